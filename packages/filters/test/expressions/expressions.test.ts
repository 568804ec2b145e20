import { cellsOf, fromColumns, isMleeError, isSparse, toSparse } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calculate, derive, where } from "../../src/expressions/index.ts";

const people = fromColumns(
  {
    age: [20, 60, null, 40],
    "body mass": [50, 80, 70, 0],
    sex: ["f", "m", "m", null],
    note: ["ill", "well", null, "still ill"],
    fit: ["no", "yes", "no", "yes"],
  },
  { target: "fit", types: { note: "string" } },
);
const computed = (expression) => cellsOf(derive({ expression, name: "made" }).fit(people).output, "made");
const kept = (expression) => cellsOf(where({ expression }).fit(people).output, "body mass");

describe("derive", () => {
  test.each([
    ["1+2*3", 7],
    ["10-4-3", 3],
    ["2^3^2", 512],
    ["-2^2", -4],
    ["2^-1*4", 2],
    ["rint(2.5)+rint(-3.5)", -2],
    ["pow(2,max(1,3))%5", 3],
    ["ifelse(not 1>2 and 1=1 or false, 1e1, .5)", 10],
    ["a1*[body mass]+ATT3", 1000],
  ])("%s is %d", (expression, value) => expect(computed(expression)[0]).toBe(value));

  test("missing, infinite and undefined results are missing", () => {
    expect(computed("age/a2")).toEqual([0.4, 0.75, null, null]);
    expect(computed("age^0")).toEqual([1, 1, null, 1]);
    expect(computed("sqrt(-1)")).toEqual([null, null, null, null]);
  });

  test.each([
    ["1 + * 2", /derive: expression: position 5 .*expected a number/],
    ["(1+2", /position 5 .*found the end/],
    ["2*a9", /position 3 .*no attribute 9; expected 1 to 5/],
    ["1+agee", /position 3 .*"age"/],
    ["constructor(1)", /no function "constructor"/],
    ["log(1,2)", /log takes 1 argument, got 2/],
    ["note+1", /"note" is text/],
    ["1+CLASS", /position 3 .*is the target/],
    ["a1;", /position 3 .*no meaning/],
    ["(".repeat(9000), /levels deep/],
    ["-".repeat(9000), /levels deep/],
    [`${"1+".repeat(9000)}1`, /levels deep/],
  ])("refuses expression %#", (expression, message) => expect(() => computed(expression)).toThrow(message));

  test("brackets give the value of the tree that they spell", () => {
    const operations = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4 },
        fc.integer({ min: -9, max: 9 }).map((value) => ({ text: `${value}`, value })),
        fc.tuple(tie("term"), fc.constantFrom("+", "-", "*"), tie("term")).map(([a, sign, b]) => ({
          text: `(${a.text}${sign}${b.text})`,
          value: operations[sign](a.value, b.value),
        })),
      ),
    }));
    fc.assert(fc.property(term, ({ text, value }) => computed(text)[0] === value));
  });

  test("any text is either computed or refused with a position", () => {
    const pieces = fc.constantFrom(..."a1 sex note ( ) , + - ^ < is and not regexp ' 'm' [ 2 log ifelse".split(" "));
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 7 }), (words) => {
        try {
          return computed(words.join(" ")).length === 4;
        } catch (error) {
          return isMleeError(error) && /position \d+/.test(error.message);
        }
      }),
    );
  });
});

describe("where", () => {
  test("compares numbers, labels and texts; a comparison with a missing value is false", () => {
    expect(kept("age > 30")).toEqual([80, 0]);
    expect(kept("not (ATT1 > 30)")).toEqual([50, 70]);
    expect(kept("sex != 'f'")).toEqual([80, 70]);
    expect(kept("CLASS is 'yes' & !ismissing(sex)")).toEqual([80]);
    expect(kept("note regexp 'i.*' or ismissing(note)")).toEqual([50, 70]);
  });

  test("refuses what is no condition, a label that is not declared, and a bad pattern", () => {
    expect(() => kept("age")).toThrow(/expected a condition/);
    expect(() => kept("fit is 'yess'")).toThrow(/position 8 .*no label "yess"/);
    expect(() => kept("note regexp 'a)(b'")).toThrow(/not a regular expression/);
  });
});

describe("calculate", () => {
  test("later rows get the statistics of the training rows", () => {
    const { fitted } = calculate({ expression: "(A-MEAN)/SD+COUNT" }).fit(fromColumns({ x: [0, 2, 4, null] }));
    expect(cellsOf(fitted.apply(fromColumns({ x: [8, null] })), "x")).toEqual([6, null]);
  });

  test("a constant column scales to 0, and other attributes can be read", () => {
    expect(cellsOf(calculate().fit(fromColumns({ x: [3, 3] })).output, "x")).toEqual([0, 0]);
    const { output } = calculate({ expression: "A+a1", attributes: "2" }).fit(people);
    expect(cellsOf(output, 1)).toEqual([70, 140, null, 40]);
  });

  test("sparse stays sparse if 0 stays 0", () => {
    const { output } = calculate({ expression: "A/MAX" }).fit(toSparse(fromColumns({ x: [0, 4, 2] })));
    expect([isSparse(output), cellsOf(output, "x")]).toEqual([true, [0, 1, 0.5]]);
  });
});
