// MLEE_SIMULATIONS=200 runs every design that many times, and prints the rates that docs/statistics.md gives.
import { c45, knn, linear, nb, reptree } from "@mlee/learners";
import { expect, test } from "vitest";
import { rates } from "./worlds.ts";

const FULL = Number(process.env.MLEE_SIMULATIONS ?? 0);
const cv = { method: "cv", folds: 10 };
const tree = c45({ prune: false });

/** 5%, and three standard errors for the luck of the simulation itself. */
const bound = (experiments) => 0.05 + 3 * Math.sqrt((0.05 * 0.95) / experiments);

test.each([
  ["two stable learners", { learner: nb(), count: 2, estimation: cv }, 100],
  ["two unstable learners", { learner: tree, count: 2, estimation: cv }, 100],
  ["two learners on two folds", { learner: nb(), count: 2, estimation: { method: "cv", folds: 2 }, rows: 30 }, 300],
  [
    "two trees on a large test set",
    { learner: tree, count: 2, estimation: { method: "holdout", fraction: 0.95 }, rows: 600 },
    100,
  ],
  ["two trees by leave-one-out", { learner: tree, count: 2, estimation: { method: "loo" }, rows: 30 }, 100],
  ["six learners", { learner: nb(), count: 6, estimation: { method: "holdout", fraction: 0.33 } }, 150],
])("%s that are equally good are seldom told apart", (_, world, experiments) => {
  const { tested, anyWorse } = rates({ rows: 100, ...world }, experiments);
  expect(tested).toBe(1);
  expect(anyWorse).toBeLessThan(bound(experiments));
});

test("a real gap is found", () => {
  expect(rates({ learner: nb(), count: 2, rows: 300, estimation: cv, gap: 1 }, 30).firstWins).toBeGreaterThan(0.8);
});

const DESIGNS = [
  ["10-fold", { estimation: cv }],
  ["10-fold, 5 times", { estimation: { ...cv, repeats: 5 } }],
  ["30-fold", { estimation: { method: "cv", folds: 30 } }],
  ["2-fold", { estimation: { method: "cv", folds: 2 } }],
  ["holdout 33%", { estimation: { method: "holdout", fraction: 1 / 3 } }],
  ["holdout 33%, 10 times", { estimation: { method: "holdout", fraction: 1 / 3, repeats: 10 } }],
  ["test set of 1800", { estimation: { method: "holdout", fraction: 0.9 }, rows: 2000 }],
  ["leave-one-out, 50 rows", { estimation: { method: "loo" }, rows: 50 }],
  ["bootstrap, 10 samples", { estimation: { method: "bootstrap", samples: 10 } }],
  ["10-fold, groups", { estimation: cv, isGrouped: true }],
  ["10-fold, weights", { estimation: cv, isWeighted: true }],
  ["10-fold, numbers", { estimation: cv, isNumeric: true }],
  ["holdout 33%, numbers", { estimation: { method: "holdout", fraction: 1 / 3 }, isNumeric: true }],
];

test.each(FULL > 0 ? DESIGNS : [])("in full: %s", { timeout: 0 }, (name, design) => {
  const [stable, unstable] = design.isNumeric ? [linear(), reptree()] : [nb(), tree];
  const run = (learner, count, gap) => rates({ rows: 200, learner, count, gap, ...design }, FULL);
  const equals = [stable, unstable, knn()].map((learner) => run(learner, 6));
  const [ofTwo, ofSix, worse] = ["pairWinner", "anyWinner", "anyWorse"].map((key) => equals.map((found) => found[key]));
  const columns = [ofTwo, ofSix, worse, [run(stable, 2, 1).firstWins]];
  const cells = columns.map((shares) => shares.map((share) => (100 * share).toFixed(1)).join(" / "));
  process.stdout.write(`| ${name} | ${cells.join(" | ")} |\n`);
  expect(Math.max(...ofTwo)).toBeLessThan(bound(3 * FULL));
  expect(Math.max(...worse)).toBeLessThan(bound(FULL));
});
