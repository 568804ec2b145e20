import { createContext } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestFirst, greedy, ranker } from "../../src/index.ts";
import { table } from "../tables.ts";

const { signal } = createContext();
const schemaOf = (inputs) => table(Array(inputs + 1).fill("numeric"), []);
const maskOf = (subset) => subset.reduce((mask, attribute) => mask | (1 << attribute), 0);

/** `merits` is indexed by a subset's bit mask. */
function judgeOf(merits, asked = []) {
  const look = (mask) => {
    asked.push(mask);
    return merits[mask];
  };
  return {
    merit: (subset) => look(maskOf(subset)),
    meritsAround: (subset, changes) => changes.map((change) => look(maskOf(subset) ^ (1 << change))),
  };
}

const landscapes = fc.uniqueArray(fc.integer({ min: -500, max: 500 }), { minLength: 32, maxLength: 32 });

test("a patient best-first search judges every subset once, and finds the best", () => {
  fc.assert(
    fc.property(landscapes, fc.constantFrom("forward", "backward", "both"), (merits, direction) => {
      const asked = [];
      const found = bestFirst({ direction, patience: 100 }).search(judgeOf(merits, asked), schemaOf(5), signal);
      expect(maskOf(found.chosen)).toBe(merits.indexOf(Math.max(...merits)));
      expect(asked.toSorted((a, b) => a - b)).toEqual([...merits.keys()]);
      expect(found.subsetsJudged).toBe(32);
    }),
  );
});

test("greedy search ends where no single step helps, as best-first search without patience does", () => {
  fc.assert(
    fc.property(landscapes, fc.constantFrom("forward", "backward"), (merits, direction) => {
      const { chosen, merit } = greedy({ direction }).search(judgeOf(merits), schemaOf(5), signal);
      const steps = [0, 1, 2, 3, 4].filter((attribute) => chosen.includes(attribute) === (direction === "backward"));
      expect(merit).toBe(merits[maskOf(chosen)]);
      for (const step of steps) expect(merits[maskOf(chosen) ^ (1 << step)]).toBeLessThan(merit);
      expect(bestFirst({ direction, patience: 1 }).search(judgeOf(merits), schemaOf(5), signal).chosen).toEqual(chosen);
    }),
  );
});

test("only best-first search crosses a valley", () => {
  const judge = judgeOf([0, -1, -2, 5]);
  expect(greedy().search(judge, schemaOf(2), signal).chosen).toEqual([]);
  expect(greedy({ start: "a0" }).search(judge, schemaOf(2), signal).chosen).toEqual([0, 1]);
  expect(bestFirst().search(judge, schemaOf(2), signal).chosen).toEqual([0, 1]);
});

test("among equal merits the smaller subset wins, unless the search is conservative", () => {
  const judge = judgeOf([0, 1, 0, 1]);
  for (const search of [greedy, bestFirst]) {
    for (const direction of ["forward", "backward"]) {
      expect(search({ direction }).search(judge, schemaOf(2), signal).chosen).toEqual([0]);
    }
  }
  expect(greedy({ conservative: true }).search(judge, schemaOf(2), signal).chosen).toEqual([0, 1]);
});

test.each(["forward", "backward"])("a greedy ranking goes on past the best subset, %s", (direction) => {
  const found = greedy({ direction, rank: true }).search(judgeOf([0, 2, 3, 1]), schemaOf(2), signal);
  expect(found.ranking).toEqual([
    { attribute: 1, merit: 3 },
    { attribute: 0, merit: 1 },
  ]);
});

test("the ranker keeps ties in order, and cuts by count, threshold and range", () => {
  const chosen = (options) => ranker(options).search(Float64Array.of(0, 2, 0, 1, 9), schemaOf(4)).chosen;
  expect(chosen({})).toEqual([1, 3, 0, 2]);
  expect(chosen({ top: 3 })).toEqual([1, 3, 0]);
  expect(chosen({ top: 30, threshold: 0 })).toEqual([1, 3]);
  expect(chosen({ ignore: "2,a2" })).toEqual([3, 0]);
  expect(() => chosen({ ignore: "9" })).toThrow(/ranker: ignore: .*no attribute 9/);
});
