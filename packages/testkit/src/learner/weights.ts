// A weight of 2 need not equal two copies of a row: neighbours are counted, and samples are drawn, by rows.
// And a learner may fairly ignore either the classes' sizes or the attributes, so it can show in two ways that it leans.

import { appendRows, classesOf, type Dataset, type Learner, type Model, withWeights } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { ensure, type Rule } from "../check.ts";
import { onProblem } from "../tables/problems.ts";
import { changeTargets } from "../tables/variants.ts";
import { answersOf, percent, relativeError } from "./answers.ts";

const HEAVY = 5;
const LIGHT = 0.25;
const MIN_SHIFT = 0.25;

/** How much `score` falls when the weight moves from the rows of `first` to those of `second`. */
function shiftOf(learner: Learner, first: Dataset, second: Dataset, score: (model: Model) => number): number {
  const both = appendRows(first, second);
  const scoreWith = (firstWeight: number, secondWeight: number): number => {
    const rowWeights = new Float64Array(both.rowCount).fill(secondWeight).fill(firstWeight, 0, first.rowCount);
    return score(learner.fit(withWeights(both, rowWeights)));
  };
  return scoreWith(HEAVY, LIGHT) - scoreWith(LIGHT, HEAVY);
}

/** Between two constant targets. The score is the mean probability of the first class, or the mean prediction. */
function shiftOfLevel(learner: Learner, train: Dataset): number {
  const classes = classesOf(train);
  const [high, low] = [classes[0] ?? 1, classes[1] ?? 0].map((target) => changeTargets(train, () => target));
  const isFirstOfRow = (_: number, at: number): boolean => at % Math.max(1, classes.length) === 0;
  return shiftOf(learner, high, low, (model) => sumOf(answersOf(model, train).filter(isFirstOfRow)) / train.rowCount);
}

/** Between the right targets and wrong ones. */
function shiftOfAccuracy(learner: Learner, train: Dataset): number {
  const classes = classesOf(train);
  const wrong = changeTargets(train, (cell) =>
    typeof cell === "number" ? -cell : classes[(classes.indexOf(cell as string) + 1) % classes.length],
  );
  return shiftOf(learner, wrong, train, (model) => relativeError(model, train));
}

export const weights: Rule<Learner> = {
  demand: "It declares that it takes weights, so where equal rows disagree it must lean towards the heavier.",
  appliesTo: (learner) => learner.capabilities.weights,
  verify: onProblem({}, (learner, { train }) => {
    const shift = shiftOfLevel(learner, train);
    const leans = shift >= MIN_SHIFT || shiftOfAccuracy(learner, train) >= MIN_SHIFT;
    ensure(leans, `swapping weights of 20 to 1 moves the predictions only ${percent(shift)} of the way`);
  }),
};
