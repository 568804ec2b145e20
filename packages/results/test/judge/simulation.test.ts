// MLEE_SIMULATIONS=120 runs every design about that many times, and prints the rates that docs/statistics.md gives.
import { c45, forest, gbm, knn, linear, logistic, nb, reptree } from "@mlee/learners";
import { expect, test } from "vitest";
import { rates, simulate, WORLDS } from "./worlds.ts";

const FULL = Number(process.env.MLEE_SIMULATIONS ?? 0);
const tree = c45({ prune: false });

const experiments = (world, learner, count) =>
  Array.from({ length: count }, (_, at) => simulate(world, learner, at + 1));

test.each([
  ["2-fold", tree, undefined, 40],
  ["10-fold, groups", tree, undefined, 15],
  ["10-fold, skewed numbers", linear(), undefined, 15],
  ["10-fold, a class of 5% in 400 rows", nb(), "F1", 10],
])("%s: equal learners are seldom told apart", (name, learner, measure, count) => {
  // So few experiments leave room for their own luck.
  expect(rates(experiments(WORLDS[name], learner, count), measure).pairWinner).toBeLessThan(0.09);
});

test("a real gap is found, also on two folds", () => {
  expect(rates(experiments(WORLDS["2-fold"], nb(), 20)).gapFound).toBeGreaterThan(0.6);
});

test.each(FULL > 0 ? Object.entries(WORLDS) : [])("in full: %s", { timeout: 0 }, (name, world) => {
  const classifiers = world.hasOthers ? [logistic(), gbm(), forest()] : [nb(), tree, knn()];
  const learners = world.isNumeric ? [linear(), reptree(), knn()] : classifiers;
  const count = Math.round(FULL * (world.effort ?? 1));
  const runs = learners.map((learner) => experiments(world, learner, count));
  for (const measure of world.measures ?? [world.isNumeric ? "RMSE" : "Error"]) {
    const found = runs.map((own) => rates(own, measure));
    const cells = Object.keys(found[0]).map((key) => found.map((own) => (100 * own[key]).toFixed(1)).join(" / "));
    process.stdout.write(`| ${name} | ${measure} | ${count} | ${cells.join(" | ")} |\n`);
    for (const { pairWinner, winner, worse } of found)
      expect(Math.max(pairWinner, winner, worse)).toBeLessThanOrEqual(0.05);
  }
});
