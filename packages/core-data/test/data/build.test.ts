import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import {
  attributeIndex,
  bagsOf,
  cellsOf,
  classesOf,
  createDataset,
  fromRows,
  inputsOf,
  schemaOf,
  targetOf,
  toRows,
  weightsOf,
  withTarget,
  withWeights,
} from "../../src/index.ts";
import { date, faultOf, nominal, numeric, single, text, upTo, weather } from "../tables.ts";

describe("fromRows", () => {
  it("stores numbers, codes and texts, with null, undefined and NaN as missing", () => {
    const data = fromRows(
      [numeric("x"), nominal("on", "false", "true"), text("note")],
      [
        [1.5, true, "?"],
        [null, undefined, NaN],
      ],
    );
    expect(data.columns).toEqual([
      { kind: "numbers", values: Float64Array.of(1.5, NaN) },
      { kind: "codes", values: Int32Array.of(1, -1) },
      { kind: "texts", values: ["?", null] },
    ]);
  });

  it("takes a date as a Date of any realm, as milliseconds or as ISO 8601 in UTC", () => {
    const cells = [
      new Date(5),
      runInNewContext("new Date(6)"),
      7,
      "1970-01-02",
      "1970-01-01 00:01",
      "1970-01-01T01:00:00.5+01:00",
    ];
    expect(cellsOf(single(date("d"), cells), 0)).toEqual([5, 6, 7, 86_400_000, 60_000, 500]);
  });

  it.each([new Date(NaN), "2021-02-30", "2021-13-01", "2021-01-01T25:00", "1/2/2021"])(
    "refuses the date %s",
    (cell) => {
      expect(faultOf(() => single(date("d"), [cell]))).toMatch(/^row 1, attribute "d": expected a Date, epoch/);
    },
  );

  it("takes a nested table as rows or as a data set, and keeps its weights", () => {
    const bag = { name: "bag", type: "relational", attributes: [numeric("x")] };
    const bags = bagsOf(single(bag, [[[1], [2]], single(numeric("x"), [3], { weights: [4] }), null]), 0);
    expect(bags.map((each) => each && toRows(each))).toEqual([[[1], [2]], [[3]], null]);
    expect([...weightsOf(bags[1])]).toEqual([4]);
  });

  it.each([
    [[numeric("x")], [[1], ["two"]], 'row 2, attribute "x": expected a number, got "two"'],
    [[nominal("c", "a", "b")], [["z"]], 'row 1, attribute "c": expected "a" or "b", got "z"'],
    [[text("t")], [[{}]], 'row 1, attribute "t": expected text, got an object'],
    [[numeric("x")], [[1, 2]], "row 1: expected 1 value, found 2"],
    [[text("t")], ["a"], 'row 1: expected 1 value, found "a" in place of an array'],
    [[numeric("x"), text("x")], [], 'two attributes are named "x"; rename one'],
    [
      [{ name: "r", type: "relational", attributes: [text("x"), text("x")] }],
      [],
      'two attributes are named "x"; rename one',
    ],
    [[nominal("c", "a", "a")], [], 'attribute "c" lists the value "a" twice'],
    [[nominal("c", 0, 1)], [[0]], 'attribute "c": values must be a list of texts, got [0, 1]'],
    [
      [{ name: "x", type: "real" }],
      [],
      'attribute "x": type must be numeric, nominal, string, date or relational, got "real"',
    ],
    [["x"], [], 'an attribute must be an object with a name and a type, got "x"'],
  ])("says where and what is wrong (%#)", (attributes, rows, message) => {
    expect(faultOf(() => fromRows(attributes, rows))).toBe(message);
  });
});

describe("createDataset", () => {
  const column = { kind: "numbers", values: Float64Array.of(1, 2) };

  it("checks the number, kinds and lengths of columns", () => {
    expect(faultOf(() => createDataset({ attributes: [], columns: [column] }))).toBe("expected 0 columns, got 1");
    expect(faultOf(() => createDataset({ attributes: [text("t")], columns: [column] }))).toMatch(/cannot be held/);
    const parts = { attributes: [numeric("x")], columns: [column], rowCount: 3 };
    expect(faultOf(() => createDataset(parts))).toBe('column "x" has 2 rows, expected 3');
  });

  it("has rows without columns", () => {
    expect(toRows(createDataset({ attributes: [], columns: [], rowCount: 2 }))).toEqual([[], []]);
  });
});

describe("weights", () => {
  const data = single(numeric("x"), [1, 2]);

  it("are stored as a Float64Array, and not at all if each is 1", () => {
    expect(withWeights(data, [0, 2]).weights).toEqual(Float64Array.of(0, 2));
    expect(withWeights(data, [1, 1]).weights).toBeUndefined();
  });

  it.each([-1, NaN, Infinity])("may not be %d", (weight) => {
    expect(faultOf(() => withWeights(data, [1, weight]))).toBe(
      `the weight of row 2 must be a number of at least 0, got ${weight}`,
    );
  });

  it("come one per row", () => {
    expect(faultOf(() => withWeights(data, [1]))).toBe("expected 2 weights, one per row, got 1");
  });
});

describe("schemas", () => {
  it("tell the target from the inputs", () => {
    const data = withTarget(weather, "outlook");
    expect([targetOf(data).name, classesOf(data), inputsOf(data)]).toEqual([
      "outlook",
      ["sunny", "overcast", "rainy"],
      [1, 2, 3],
    ]);
    expect(Object.keys(schemaOf(data))).toEqual(["relation", "attributes", "target"]);
    expect(faultOf(() => targetOf(withTarget(data, undefined)))).toMatch(/^"weather" has no target/);
  });

  it("find an attribute, or suggest one", () => {
    expect(attributeIndex(weather, "humidity")).toBe(2);
    expect(faultOf(() => attributeIndex(weather, "humidty"))).toBe(
      'there is no attribute "humidty". Did you mean "humidity"?',
    );
    expect(faultOf(() => attributeIndex(weather, 4))).toBe("there is no attribute at position 4; expected 0 to 3");
    expect(faultOf(() => attributeIndex(weather, "toString"))).toMatch(/The attributes are "outlook"/);
  });

  it("find every name of a wide table", () => {
    const attributes = upTo(200).map((index) => numeric(`a${index}`));
    expect(attributes.map(({ name }) => attributeIndex({ attributes }, name))).toEqual(upTo(200));
  });
});
