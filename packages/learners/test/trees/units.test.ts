import { createRandom } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as learners from "../../src/index.ts";
import { largestGap, outputOf, tableOf } from "./tables.ts";

const { c45, adaboost, bagging } = learners;
const NAMES = "stump oner c45 cart reptree randomtree forest gbm hoeffding ltree m5 m5rules part ripper c45rules mars";
const ROUND_AS_WEKA = /stump|oner|c45|part|ltree|adaboost/;
const cases = [
  ...Object.entries(learners)
    .filter(([name]) => NAMES.split(" ").includes(name))
    .map(([name, define]) => [name, define()]),
  ["c45 outside the kernel", c45({ reducedError: true })],
  ["adaboost", adaboost({ base: c45() })],
  ["bagging", bagging()],
].flatMap(([name, learner]) =>
  ["nominal", "numeric"]
    .filter((type) => learner.capabilities.targets.includes(type))
    .map((type) => [name, type, learner]),
);

/** Three numbers, one of them with gaps, a label and the target. `units` has a factor for each number and the target. */
function tableIn(units, seed, type, steps) {
  const random = createRandom(seed);
  const rows = Array.from({ length: 520 }, () => {
    const [a, b, c] = [0, 1, 2].map(() => random.int(steps) / steps);
    const label = random.int(3);
    const signal = Number(a > 0.4) + Number(b > 0.3) + c / 4 + label / 5 + random.next() / 2;
    const target = type === "numeric" ? signal * units[3] : signal > 2 ? "high" : "low";
    return [a * units[0], b * units[1], random.next() < 0.1 ? null : c * units[2], `v${label}`, target];
  });
  return tableOf(rows);
}

const unit = fc.constantFrom(1e-12, 1e-7, 1e-4, 2.54, 1e6, 1e15);

test.each(cases)("%s predicts a %s target alike in any units", (name, type, learner) => {
  // On a coarse grid many values lie just halfway between two others.
  const steps = ROUND_AS_WEKA.test(name) ? 2 ** 30 : 50;
  const predictions = (units, seed) =>
    outputOf(learner.fit(tableIn(units, seed, type, steps)), tableIn(units, seed + 1, type, steps)).map((value) =>
      type === "numeric" ? value / units[3] : value,
    );
  fc.assert(
    fc.property(fc.tuple(unit, unit, unit, unit), fc.nat(), (units, seed) => {
      expect(largestGap(predictions(units, seed), predictions([1, 1, 1, 1], seed))).toBeLessThan(1e-6);
    }),
    {
      numRuns: 4,
      examples: [
        [Array(4).fill(1e-9), 1],
        [Array(4).fill(1e12), 1],
      ],
      endOnFailure: true,
    },
  );
});

test("with mergeClose, as in Weka, no threshold lies between values within 0.00001", () => {
  const data = tableOf([..."ab".repeat(10)].map((label, at) => [(at % 2) * 9e-6, label]));
  for (const reducedError of [false, true]) {
    const leaves = (mergeClose) => c45({ mergeClose, reducedError }).fit(data).measures().Leaves;
    expect([leaves(undefined), leaves(true)]).toEqual([2, 1]);
  }
});
