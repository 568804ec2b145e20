import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createSplits, trainingOrder, trainRowsOf } from "../../src/index.ts";
import { classTable, numberTable, range } from "../tables.ts";

const tested = (splits) => splits.map((split) => [...split.test]);
const ascending = (rows) => [...rows].sort((a, b) => a - b);
const spread = (counts) => Math.max(...counts) - Math.min(...counts);
const labelledIn = (letters) => range(letters.length).filter((row) => letters[row] !== "?");
const countIn = (letters, rows, letter) => [...rows].filter((row) => letters[row] === letter).length;
const anyLetters = fc
  .array(fc.constantFrom(..."aaabbc?"), { maxLength: 60, size: "max" })
  .map((more) => `aabb${more.join("")}`);

function notesOf(data, estimation, options) {
  const notes = [];
  createSplits(data, estimation, { ...options, onNote: (note) => notes.push(note) });
  return notes.join("\n");
}

describe("cross-validation", () => {
  it("tests each labelled row once, in folds that are even overall and in each class", () => {
    fc.assert(
      fc.property(anyLetters, fc.nat(), fc.oneof(fc.integer(), fc.constant("norand")), (letters, pick, seed) => {
        const labelled = labelledIn(letters);
        const folds = 2 + (pick % (labelled.length - 1));
        const data = classTable(letters);
        const splits = createSplits(data, { method: "cv", folds }, { seed });
        expect(splits.map((split) => split.fold)).toEqual(range(folds));
        expect(ascending(tested(splits).flat())).toEqual(labelled);
        expect(spread(splits.map((split) => split.test.length))).toBeLessThanOrEqual(1);
        for (const letter of "abc") {
          expect(spread(splits.map((split) => countIn(letters, split.test, letter)))).toBeLessThanOrEqual(1);
        }
        expect(ascending([...splits[0].test, ...trainRowsOf(data, splits[0])])).toEqual(labelled);
      }),
    );
  });

  it("depends on the seed and the repetition, and on nothing else", () => {
    const folds = (seed, repeats) =>
      tested(createSplits(numberTable(range(40)), { method: "cv", folds: 4, repeats }, { seed }));
    expect(folds(1, 2).slice(0, 4)).toEqual(folds(1, 1));
    expect(folds(1, 2).slice(4)).not.toEqual(folds(1, 1));
    expect(folds(2, 1)).not.toEqual(folds(1, 1));
  });

  it("takes consecutive blocks with norand", () => {
    const folds = (data) => tested(createSplits(data, { method: "cv", folds: 2 }, { seed: "norand" })).join(" ");
    expect(folds(numberTable(range(5)))).toBe("0,1,2 3,4");
    expect(folds(classTable("aaaabbbb"))).toBe("0,1,4,5 2,3,6,7");
  });
});

describe("Weka's folds", () => {
  // As listed by Weka 3.6.14 with -x 3 -p 1, on tables whose first column is the row's number.
  it("counts rows without a class when it deals, and then drops them", () => {
    const splits = createSplits(classTable("aab?acba?bacab"), { method: "weka", folds: 3 }, { seed: 1 });
    expect(tested(splits).join(" ")).toBe("5,2,1,7 11,9,12,0 6,13,4,10");
  });

  it("does not stratify numbers, and adds the repetition to the seed", () => {
    const splits = createSplits(numberTable(range(11)), { method: "weka", folds: 3, repeats: 2 }, { seed: -8 });
    expect(tested(splits.slice(3)).join(" ")).toBe("3,2,6,4 1,5,0,10 9,7,8");
  });
});

describe("the other methods", () => {
  it("holdout tests the given share of each class", () => {
    fc.assert(
      fc.property(anyLetters, fc.integer({ min: 25, max: 75 }), fc.integer(), (letters, percent, seed) => {
        const labelled = labelledIn(letters);
        const [{ test }] = createSplits(classTable(letters), { method: "holdout", fraction: percent / 100 }, { seed });
        expect(test.length).toBe(Math.round(labelled.length * (percent / 100)));
        for (const letter of "abc") {
          const due = (countIn(letters, labelled, letter) * test.length) / labelled.length;
          expect(Math.abs(countIn(letters, test, letter) - due)).toBeLessThan(1);
        }
      }),
    );
  });

  it("holdout with norand tests the last rows, and always leaves a row on each side", () => {
    const rows = (fraction) =>
      tested(createSplits(numberTable(range(5)), { method: "holdout", fraction }, { seed: "norand" }));
    expect([0.4, 0.01, 0.99].map(rows).join(" ")).toBe("3,4 4 1,2,3,4");
  });

  it("leave-one-out stores no training rows", () => {
    const splits = createSplits(classTable("a?ba"), { method: "loo" });
    expect(tested(splits)).toEqual([[0], [2], [3]]);
    expect(splits.every((split) => split.train === undefined)).toBe(true);
  });

  it("the bootstrap draws each class's size and tests the rest, about 36.8%", () => {
    const letters = "aaab".repeat(250);
    const splits = createSplits(classTable(letters), { method: "bootstrap", samples: 20 });
    for (const { train, test } of splits) {
      expect([train.length, countIn(letters, train, "b")]).toEqual([1000, 250]);
      expect(ascending([...new Set(train), ...test])).toEqual(range(1000));
    }
    expect(tested(splits).flat().length / 20_000).toBeCloseTo(Math.exp(-1), 1.7);
    expect(splits.map((split) => split.repeat)).toEqual(range(20));
  });

  it("resubstitution trains and tests on all labelled rows", () => {
    const [{ train, test }] = createSplits(classTable("a?b"), { method: "resubstitution" });
    expect([...train, ...test]).toEqual([0, 2, 0, 2]);
  });
});

describe("groups", () => {
  it.each([
    { method: "cv", folds: 3 },
    { method: "holdout", fraction: 0.3 },
    { method: "holdout", fraction: 0.99 },
    { method: "loo" },
    { method: "bootstrap", samples: 2 },
  ])("never straddle a split of $method, and leave no side empty", (estimation) => {
    const ids = fc.array(fc.nat(8), { minLength: 64, maxLength: 64 });
    fc.assert(
      fc.property(anyLetters, ids, fc.integer(), (letters, drawn, seed) => {
        const data = classTable(letters);
        const groups = Int32Array.from(letters, (_, row) => (row < 3 ? row : drawn[row]));
        for (const split of createSplits(data, estimation, { seed, groups })) {
          const train = trainRowsOf(data, split);
          const trained = new Set(train.map((row) => groups[row]));
          expect(split.test.some((row) => trained.has(groups[row]))).toBe(false);
          expect(Math.min(train.length, split.test.length)).toBeGreaterThan(0);
          expect(ascending([...new Set(train), ...split.test])).toEqual(labelledIn(letters));
        }
      }),
      { numRuns: 40 },
    );
  });

  it("are stratified where that is possible", () => {
    const letters = "aaaaaaaaabbb".repeat(10);
    const groups = Int32Array.from(letters, (_, row) => Math.floor(row / 3));
    const splits = [
      ...createSplits(classTable(letters), { method: "cv", folds: 5, repeats: 2 }, { groups }),
      ...createSplits(classTable(letters), { method: "holdout", fraction: 0.2 }, { groups }),
    ];
    for (const { test } of splits) expect([test.length, countIn(letters, test, "b")]).toEqual([24, 6]);
    expect(tested(splits.slice(0, 5))).not.toEqual(tested(splits.slice(5, 10)));
  });

  it("treats each row without a group as a group of its own", () => {
    const groups = Int32Array.of(7, -1, 7, -1);
    expect(tested(createSplits(classTable("abab"), { method: "loo" }, { groups }))).toEqual([[0, 2], [1], [3]]);
    expect(notesOf(classTable("abab"), { method: "loo" }, { groups })).toMatch(/group is missing in 2 rows/);
  });
});

it("notes rare classes, missing targets and a single class, and is otherwise silent", () => {
  const cv = { method: "cv", folds: 4 };
  expect(notesOf(classTable("aaaabbb"), cv)).toMatch(/class "b" \(3 rows\)/);
  expect(notesOf(classTable("aaaabbbb???"), cv)).toMatch(/^3 rows with a missing target .* 8 labelled rows$/);
  expect(notesOf(classTable("aaaa"), cv)).toMatch(/only one class, "a"/);
  expect(notesOf(classTable("aaaabbbb"), cv)).toBe("");
});

it.each([
  ["aab?", { method: "cv", folds: 4 }, {}, /4 folds from 3 labelled rows/],
  ["aabb", { method: "cv", folds: 3 }, { groups: Int32Array.of(0, 0, 1, 1) }, /3 folds from 2 groups/],
  ["aabb", { method: "loo" }, { groups: new Int32Array(4) }, /only 1 group/],
  ["aabb", { method: "loo" }, { groups: new Int32Array(3) }, /expected 4 group numbers/],
  ["aabb", { method: "weka", folds: 2 }, { groups: Int32Array.of(0, 0, 1, 1) }, /cannot keep groups/],
  ["aabb", { method: "cv", folds: 1 }, {}, /at least 2, got 1/],
  ["aabb", { method: "holdout", fraction: 33 }, {}, /between 0 and 1/],
  ["aabb", { method: "cv", folds: 2, repeats: 2 }, { seed: "norand" }, /would be the same/],
  ["aabb", { method: "bootstrap", samples: 2 }, { seed: "norand" }, /needs a number as the seed/],
  ["aabb", { method: "weka", folds: 2 }, { seed: 0.5 }, /seed must be a whole number/],
  ["aabb", { method: "kfold" }, {}, /got "kfold"/],
  ["abc", { method: "bootstrap", samples: 1 }, {}, /no class has 2 rows/],
  ["??", { method: "resubstitution" }, {}, /no row has a value/],
])("refuses %s with %j", (letters, estimation, options, message) => {
  expect(() => createSplits(classTable(letters), estimation, options)).toThrow(message);
});

it("training rows keep their order if they are the test rows, also when those are listed twice", () => {
  const data = classTable("ab".repeat(20));
  const orderFor = (test) => [
    ...trainingOrder(data, { repeat: 0, fold: 0, train: Int32Array.from(range(40)), test }, 1),
  ];
  expect(orderFor(Int32Array.from(range(40)))).toEqual(range(40));
  expect(orderFor(Int32Array.of(0))).not.toEqual(range(40));
});
