import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../src/index.ts";

const draws = (count, draw) => Array.from({ length: count }, () => draw());

/** Pearson's statistic against equal chances of `kinds` outcomes. */
function chiSquared(outcomes, kinds) {
  const counts = new Map();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const expected = outcomes.length / kinds;
  return [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

describe("createRandom", () => {
  it("is seedrandom's Alea stream of the seed as text", () => {
    expect(draws(5, createRandom(42).next)).toEqual(draws(5, seedrandom.alea("42")));
  });

  it("draws whole numbers and permutations evenly", () => {
    const random = createRandom(1);
    // The 99.9% point of chi-squared with 5 degrees of freedom.
    expect(
      chiSquared(
        draws(6000, () => random.int(6)),
        6,
      ),
    ).toBeLessThan(20.52);
    expect(
      chiSquared(
        draws(6000, () => random.shuffle([1, 2, 3]).join()),
        6,
      ),
    ).toBeLessThan(20.52);
  });

  it("draws from the standard normal distribution", () => {
    const values = draws(20_000, createRandom(1).normal);
    const shareBelow = (limit) => values.filter((value) => value < limit).length / values.length;
    for (const [limit, share] of [
      [-1.96, 0.025],
      [0, 0.5],
      [1, 0.8413],
    ])
      expect(Math.abs(shareBelow(limit) - share)).toBeLessThan(0.01);
  });

  it("derives streams from the seed and the labels, not from what was drawn", () => {
    const used = createRandom(1);
    draws(3, used.next);
    expect(used.derive("fold", 2).next()).toBe(createRandom(1).derive("fold", 2).next());
    const streams = [used.derive(1, 12), used.derive(11, 2), createRandom(2).derive(1, 12), createRandom(1)];
    expect(new Set(streams.map((stream) => stream.next())).size).toBe(4);
  });
});
