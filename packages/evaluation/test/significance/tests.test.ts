import { normalBelow } from "@mlee/core-data/math";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bayesianCorrelatedTTest,
  correctedTTest,
  differenceTest,
  friedmanTest,
  holmAdjust,
  mcNemarTest,
  nemenyiTest,
  pairedTTest,
  signTest,
  wilcoxonTest,
} from "../../src/index.ts";
import { normalRangeTail } from "../../src/significance/distributions.ts";
import { expectRelative } from "./relative.ts";

// Student's sleep data (1908), which has a zero difference and a tie.
const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
const PAIRED = [pairedTTest, (a, b) => correctedTTest(a, b, 1 / 9), wilcoxonTest, signTest];

test("the sleep data has its known figures", () => {
  expectRelative(pairedTTest(first, second).statistic, -4.062127683382037);
  expectRelative(pairedTTest(first, second).p, 0.00283289019738427);
  expectRelative(correctedTTest(first, second, 1 / 9).statistic, -4.062127683382037 / Math.sqrt(1 + 10 / 9));
  expect(wilcoxonTest(first, second)).toEqual({ statistic: 0, p: 2 / 2 ** 9 });
  expectRelative(signTest(first, second).p, 2 / 2 ** 9);
});

test("McNemar's test is the binomial sum", () => {
  expectRelative(mcNemarTest(2, 8).p, (2 * (1 + 10 + 45)) / 1024);
  expectRelative(mcNemarTest(1000, 0).p, 2 ** -999);
  expect([mcNemarTest(0, 0).p, mcNemarTest(7, 7).p, mcNemarTest(7, 8).p]).toEqual([1, 1, 1]);
  expect(() => mcNemarTest(1.5, 2)).toThrow(/two counts/);
});

test("equal samples do not differ, and too few give no answer", () => {
  for (const paired of PAIRED) {
    expect(paired(first, first).p).toBe(1);
    expect(paired([0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2], [0.3, 0.3, 0.3]).p).toBe(1);
    expect(paired([], []).p).toBeNaN();
    expect(paired([...first, NaN], [...second, 1])).toEqual(paired(first, second));
    expect(() => paired([1], [1, 2])).toThrow(/one length/);
  }
  expect(PAIRED.map((paired) => paired([1], [2]).p)).toEqual([NaN, NaN, 1, 1]);
  expect(pairedTTest([2, 3, 4], [1, 2, 3])).toEqual({ statistic: Infinity, p: 0 });
});

test("error rates tie as the counts behind them do", () => {
  const counts = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 1, maxLength: 70 });
  fc.assert(
    fc.property(counts, (pairs) => {
      const sides = (scale) => [0, 1].map((side) => pairs.map((pair) => pair[side] / scale));
      expect(wilcoxonTest(...sides(15))).toEqual(wilcoxonTest(...sides(1)));
      for (const paired of PAIRED) expect(paired(...sides(15).reverse()).p).toBe(paired(...sides(15)).p);
    }),
  );
});

test("the Bayesian test without a region is the corrected t-test, and a constant difference is certain", () => {
  const { below, within, above } = bayesianCorrelatedTTest(first, second, 1 / 9, 0);
  expectRelative(2 * above, correctedTTest(first, second, 1 / 9).p);
  expect([below + above, within]).toEqual([1, 0]);
  expect(bayesianCorrelatedTTest(first, first, 1 / 9, 0.01)).toEqual({ below: 0, within: 1, above: 0 });
  expect(bayesianCorrelatedTTest([2, 3], [1, 2], 1, 0.5)).toEqual({ below: 0, within: 0, above: 1 });
  expect(bayesianCorrelatedTTest([1], [2], 1, 0.5)).toEqual({ below: NaN, within: NaN, above: NaN });
});

test("Holm's adjustment steps down, and never falls", () => {
  expect(holmAdjust([0.04, 0.01, NaN, 0.03, 0.6])).toEqual([0.09, 0.04, NaN, 0.09, 0.6]);
});

test("Friedman's test at its edges", () => {
  const rows = (count, row) => Array.from({ length: count }, () => row);
  expect(friedmanTest(rows(4, [1, 1, 1]))).toMatchObject({ meanRanks: [2, 2, 2], p: 1, imanDavenport: { p: 1 } });
  expect(friedmanTest(rows(1, [3, 1, Infinity]))).toMatchObject({ meanRanks: [2, 1, 3], p: NaN });
  // The second data set repeats the first's order in 1 of 3! cases, and with a tie in 1 of 3.
  expectRelative(friedmanTest(rows(2, [1, 2, 3])).imanDavenport.p, 1 / 6);
  expectRelative(friedmanTest(rows(3, [1, 1, 3])).imanDavenport.p, 1 / 9);
  expect(() => friedmanTest([[1, NaN]])).toThrow(/a number for each/);
});

test("Nemenyi's critical values are those of the studentised range", () => {
  // R: qtukey(0.95, k, Inf) / sqrt(2).
  for (const [k, q] of [
    [2, 1.96],
    [4, 2.569],
    [10, 3.164],
    [20, 3.544],
  ]) {
    const { criticalDifference } = nemenyiTest(Array(k).fill(1), 14);
    expect(criticalDifference / Math.sqrt((k * (k + 1)) / (6 * 14))).toBeCloseTo(q, 3);
  }
  const { criticalDifference } = nemenyiTest([1, 2, 3], 10, 0.1);
  expectRelative(nemenyiTest([1, 1 + criticalDifference, 3], 10).p[0][1], 0.1);
  // Far out, only one pair can be that far apart.
  expectRelative(normalRangeTail(30, 7), 21 * 2 * normalBelow(-30 / Math.SQRT2));
  expectRelative(normalRangeTail(1, 2), 2 * normalBelow(-Math.SQRT1_2));
});

describe("the leaderboard's test", () => {
  /** A split in which the rows with a 1 are wrong. */
  const split = (wrong, weights) => ({
    classCount: 2,
    actual: new Float64Array(wrong.length),
    predicted: Float64Array.from(wrong),
    weights: weights && Float64Array.from(weights),
  });
  const withErrors = (count, size = 20) => split(Array.from({ length: size }, (_, row) => Number(row < count)));
  const once = (testTrainRatio) => ({ testTrainRatio, timesTested: 1 });

  const numbers = (predicted) => [
    { classCount: 0, actual: new Float64Array(predicted.length), predicted: Float64Array.from(predicted) },
  ];

  test("a plain gap shows on two folds, but one row more in each is no evidence", () => {
    const test = (ours, theirs) =>
      differenceTest(...[ours, theirs].map((counts) => counts.map((count) => withErrors(count, 100))), once(1));
    expect(test([30, 34], [2, 4]).p).toBeLessThan(0.001);
    expect(test([3, 5], [2, 4])).toEqual({ p: expect.closeTo(0.5, 12), mcNemarP: expect.closeTo(0.5, 12) });
  });

  test("one failed model does not decide, however many rows it has", () => {
    const side = (counts) => counts.map((count) => withErrors(count, 2000));
    expect(differenceTest(side([900, 9, 9, 9, 9]), side([9, 9, 9, 9, 9]), once(1 / 4)).p).toBeGreaterThan(0.2);
  });

  test("a huge error neither hides a gap nor makes one", () => {
    const errors = (size) => Array.from({ length: 200 }, (_, row) => size * Math.sin(row * size + 1));
    const p = (ours, theirs) => differenceTest(numbers(ours), numbers(theirs), once(0.1)).p;
    expect(p(errors(3).with(0, 1e4), errors(1))).toBeLessThan(0.001);
    expect(p(errors(1.01).with(0, 1e4), errors(1))).toBeGreaterThan(0.2);
    // Worse in most rows, but better in the mean through the other's one error: neither is shown to be better.
    expect(p(errors(3), errors(1).with(0, 1e4))).toBeGreaterThan(0.2);
  });

  test("copies of rows in a block add no evidence", () => {
    const side = (count, copies) => {
      const blocks = Int32Array.from({ length: 20 * copies }, (_, row) => row % 20);
      return [{ ...split(Array.from(blocks, (block) => Number(block < count))), blocks }];
    };
    const p = (copies) => differenceTest(side(9, copies), side(2, copies), once(0.5)).p;
    expectRelative(p(5), p(1));
  });

  test("on one split it is the t-test over the rows, widened for the training rows", () => {
    const wrong = (count) => withErrors(count, 40);
    const expected = correctedTTest(wrong(12).predicted, wrong(2).predicted, 0.5 / 40).p;
    expectRelative(differenceTest([wrong(12)], [wrong(2)], once(0.5)).p, expected);
  });

  test("the unit of the weights does not matter, and a weight of 0 is no row", () => {
    const [ours, theirs, weights] = [
      [1, 1, 1, 0, 1, 1],
      [0, 0, 1, 1, 0, 0],
      [1, 2, 3, 1, 5, 0],
    ];
    const p = (scale, length) => {
      const side = (wrong) => [
        split(
          wrong.slice(0, length),
          weights.slice(0, length).map((weight) => weight * scale),
        ),
      ];
      return differenceTest(side(ours), side(theirs), once(0.5)).p;
    };
    expectRelative(p(1000, 6), p(1, 5));
  });

  test("a heavy row is one row of evidence", () => {
    const weights = [500, ...Array(19).fill(1)];
    const side = (count) => [split(withErrors(count).predicted, weights)];
    expect(differenceTest(side(1), side(0), once(0.1)).p).toBeGreaterThan(0.05);
  });
});
