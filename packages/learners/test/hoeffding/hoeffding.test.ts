import { filterRows, fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hoeffding } from "../../src/index.ts";
import { expectClose, fromSpec, randomRows, table } from "../numeric/tables.ts";

const classes = ["no", "yes"];

/** Rows of bits, of which the last is the class. */
function bits(count, rowAt) {
  const rows = Array.from({ length: count }, (_, row) => rowAt(row).map((bit) => classes[bit]));
  const attributes = rows[0].map((_, at) => ({ name: `b${at + 1}`, type: "nominal", values: classes }));
  return fromRows(attributes, rows, { target: attributes.length - 1 });
}

const corner = ([x, y]) => classes[Number(x > -0.3 && y > 0.1)];
const stream = (seed, count) => table(randomRows(seed, count, 3, corner), { classes });

function errorOf(model) {
  const rows = randomRows(99, 1000, 3, corner);
  return (
    model.predict(table(rows, { classes })).values.filter((code, at) => classes[code] !== rows[at][3]).length / 1000
  );
}

describe("the moment of a split", () => {
  function expectSplitAt(count, options, rowAt) {
    const leavesAfter = (rows) => hoeffding(options).fit(bits(rows, rowAt)).measures().Leaves;
    expect([leavesAfter(count - 1), leavesAfter(count)]).toEqual([1, 2]);
  }
  const telling = (row) => [row & 1, (row >> 1) & 1, row & 1];

  test("is when the bound falls below the lead of the best attribute", () => {
    // A lead of 1 bit needs n > ln(1e20) / 2 = 23.03; Gini's lead of 1/2 needs four times that, 92.1.
    expectSplitAt(24, { delta: 1e-20, gracePeriod: 4 }, telling);
    expectSplitAt(96, { delta: 1e-20, gracePeriod: 4, criterion: "gini" }, telling);
  });

  test("is when the bound falls below the tie threshold, if two attributes are equally good", () => {
    // ln(1e7) / (2 * 0.05²) = 3223.6
    expectSplitAt(3224, { gracePeriod: 4 }, (row) => [row & 1, row & 1, row & 1]);
  });

  test("waits for the grace period", () => expectSplitAt(200, {}, telling));

  test("never comes for a test that gains nothing, or that leaves a branch too light", () => {
    expect(
      hoeffding()
        .fit(bits(4000, (row) => [(row >> 1) & 1, row & 1]))
        .measures().Leaves,
    ).toBe(1);
    const rare = bits(400, (row) => Array(2).fill(Number(row % 10 === 0)));
    expect([0.05, 0.2].map((minBranchShare) => hoeffding({ minBranchShare }).fit(rare).measures().Leaves)).toEqual([
      2, 1,
    ]);
  });
});

describe("leaves", () => {
  const data = bits(
    4,
    (row) =>
      [
        [0, 0],
        [0, 0],
        [0, 0],
        [1, 1],
      ][row],
  );
  const yesFor = (options) => hoeffding(options).fit(data).predict(data).probabilities[7];

  test("predict by their class weights, or by naive Bayes once they have seen enough", () => {
    const bayes = (1 * (2 / 3)) / (1 * (2 / 3) + 3 * (1 / 5));
    const shares = [{ leafModel: "majority" }, { leafModel: "bayes" }, { leafModel: "bayes", bayesAfter: 5 }].map(
      yesFor,
    );
    expectClose(shares, [0.25, bayes, 0.25], 1e-12);
  });

  test("weigh numbers by normal densities", () => {
    // Both classes have the variance (2 + 6² / 36) / 2 = 1.5, so at 4 the log odds are (3² - 1²) / (2 * 1.5).
    const rows = table(
      [
        [0, "no"],
        [2, "no"],
        [4, "yes"],
        [6, "yes"],
      ],
      { classes },
    );
    const model = hoeffding({ leafModel: "bayes", printLeaves: true }).fit(rows);
    expect(model.predict(rows).probabilities[5]).toBeCloseTo(1 / (1 + Math.exp(-8 / 3)), 12);
    expect(model.describe()).toMatch(/x1, mean +1 +5\nx1, std. dev. +1 +1/);
  });

  test("adapt to whichever has been right more often", () => {
    // Twelve copies of a weak hint make naive Bayes sure of "yes" where "no" is twice as likely.
    const misleading = bits(190, (row) => [...Array(12).fill(Number(row % 10 < 3)), Number(row % 10 === 2)]);
    expect(hoeffding().fit(misleading).describe()).toContain("\nno (190/19)\n");
    expect(hoeffding().fit(stream(1, 190)).describe()).toContain("naive Bayes");
  });
});

describe("a stream", () => {
  test("teaches a known concept", () => {
    const model = hoeffding({ leafModel: "majority" }).fit(stream(1, 10_000));
    expect(errorOf(model)).toBeLessThan(0.03);
    expect(model.diagram()[0].label).toBe("x2");
    expect(model.describe()).not.toContain("x3");
  });

  test("that is sorted by class keeps its first class, and is learnt well when shuffled", () => {
    const rows = randomRows(1, 6000, 3, corner).sort((a, b) => a[3].localeCompare(b[3]));
    const sorted = table(rows, { classes });
    // Always saying "no" gets 29% wrong.
    expect(errorOf(hoeffding().fit(sorted))).toBeLessThan(0.25);
    expect(errorOf(hoeffding({ shuffle: true }).fit(sorted))).toBeLessThan(0.05);
  });

  test("gives the same tree however it is cut into batches", () => {
    const data = stream(2, 1500);
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 1499 }), { maxLength: 6 });
    const property = fc.property(cuts, fc.constantFrom(128, 0.02), (ends, maxMegabytes) => {
      const learner = hoeffding({ gracePeriod: 10, tie: 1, maxMegabytes });
      const bounds = [0, ...ends.toSorted((a, b) => a - b), 1500];
      const [first, ...rest] = bounds
        .slice(1)
        .map((end, at) => filterRows(data, (row) => row >= bounds[at] && row < end));
      expect(rest.reduce((model, batch) => model.update(batch), learner.fit(first)).state).toEqual(
        learner.fit(data).state,
      );
    });
    fc.assert(property, { numRuns: 10 });
  });

  test("copies only the leaves that a batch reaches", () => {
    const model = hoeffding({ tie: 1 }).fit(stream(3, 2000));
    const { nodes } = model.update(stream(4, 1)).state;
    expect(nodes.length).toBeGreaterThan(4);
    expect(nodes.filter((node, at) => node !== model.state.nodes[at])).toHaveLength(1);
  });

  test("stays within its memory", () => {
    const noise = table(
      randomRows(5, 12_000, 20, (_, random) => classes[random.int(2)]),
      { classes },
    );
    const model = hoeffding({ gracePeriod: 20, tie: 1, maxMegabytes: 0.05 }).fit(noise);
    const arrays = model.state.nodes.flatMap((node) => [node.classWeights ?? [], node.evidence?.statistics ?? []]);
    expect(8 * arrays.reduce((total, array) => total + array.length, 0)).toBeLessThan(0.05 * 2 ** 20);
    expect(model.measures().ActiveLeaves).toBeLessThan(model.measures().Leaves);
    expect(() => hoeffding({ maxMegabytes: 0.001 }).fit(noise)).toThrow(/needs maxMegabytes=1 /);
  });
});

test("takes Weka's flags", () => {
  const spec = "weka.classifiers.trees.HoeffdingTree -L 2 -S 1 -E 1.0E-7 -H 0.05 -M 0.01 -G 200.0 -N 0.0";
  expect(fromSpec(hoeffding, spec).options).toEqual(hoeffding().options);
  expect(fromSpec(hoeffding, "vfdt -L 0 -S 0").options).toMatchObject({ leafModel: "majority", criterion: "gini" });
});
