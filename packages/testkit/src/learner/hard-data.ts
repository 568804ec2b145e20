// Tables that are legal but leave little to learn from. Each row must still get a prediction.
import {
  cellOf,
  classesOf,
  type Dataset,
  filterRows,
  isMleeError,
  type Learner,
  numbersOf,
  sliceRows,
  targetIndex,
  withLabels,
} from "@mlee/core-data";
import { ensure, type Rule, within } from "../check.ts";
import { forEachGap, onProblem } from "../tables/problems.ts";
import { changeInputs, changeTargets, outlying, withNewLabel } from "../tables/variants.ts";
import { ensurePredicts } from "./answers.ts";

/** Smoothing and iterative fitting may fairly miss a constant target by this share, or in this share of the rows. */
const SLACK = 0.1;

function ensureCopes(learner: Learner, train: Dataset, ...tests: Dataset[]): void {
  const model = learner.fit(train);
  for (const test of tests) ensurePredicts(model, test);
  within("when printing", () => [model.describe(), model.measures(), model.diagram()]);
}

export const oneRow: Rule<Learner> = {
  demand: "It must give a model from one row, or from as few as capabilities.minRows declares.",
  verify: onProblem({}, (learner, { train, test }) => {
    const minRows = Math.max(1, learner.capabilities.minRows ?? 1);
    ensureCopes(learner, sliceRows(train, 0, minRows), test);
    within("with one row more", () => ensureCopes(learner, sliceRows(train, 0, minRows + 1), test));
  }),
};

function ensurePredictsItsTarget(learner: Learner, train: Dataset): void {
  const [expected] = numbersOf(train, targetIndex(train));
  const tolerance = classesOf(train).length > 0 ? 0 : SLACK * expected;
  const model = learner.fit(train);
  const misses = model.predict(train).values.filter((value) => !(Math.abs(value - expected) <= tolerance));
  const problem = `${misses.length} of ${train.rowCount} training rows get another prediction, such as ${misses[0]}`;
  ensure(misses.length <= SLACK * train.rowCount, problem);
  within("when printing", () => model.describe());
}

export const oneClass: Rule<Learner> = {
  demand: "When all training rows have the same target, it must predict that target.",
  verify: onProblem({ rowCount: 90 }, (learner, { train }) => {
    const only = classesOf(train).at(-1);
    // The rows of one class are alike, so that smoothing gives an empty class no fair claim to any of them.
    const isOfClass = (row: number): boolean => cellOf(train, row, targetIndex(train)) === only;
    const constant = only === undefined ? changeTargets(train, () => 25) : filterRows(train, isOfClass);
    ensurePredictsItsTarget(learner, constant);
    if (only === undefined) return;
    within("when no other class is declared", () => {
      ensurePredictsItsTarget(learner, withLabels(constant, targetIndex(constant), [only]));
    });
  }),
};

export const missingValues: Rule<Learner> = {
  demand: "It declares that it takes missing values, so it must predict every row, however many are missing.",
  appliesTo: (learner) => learner.capabilities.missing,
  verify: (learner) => forEachGap(learner, (train, tests) => ensureCopes(learner, train, ...tests)),
};

export const unseenValues: Rule<Learner> = {
  demand: "It must predict rows with labels, texts and numbers that the training rows did not have.",
  verify: onProblem({}, (learner, { train, test }) => {
    const model = learner.fit(train);
    const novel = withNewLabel(test, { used: true });
    within("with numbers far outside the training range", () => ensurePredicts(model, outlying(test)));
    within("with a label that is declared but in no training row", () => {
      ensureCopes(learner, withNewLabel(train, { used: false }), novel);
    });
    // Such a label arrives as a missing value.
    if (learner.capabilities.missing) within("with a label that is not declared", () => ensurePredicts(model, novel));
  }),
};

export const constantColumns: Rule<Learner> = {
  demand: "It must predict when inputs never vary, so that equal rows have different targets.",
  verify: onProblem({}, (learner, { train, test }) => {
    const constant = changeInputs(train, (_, { name }) => cellOf(train, 0, name));
    ensureCopes(learner, constant, constant, test);
  }),
};

export const negativeNumbers: Rule<Learner> = {
  demand: "It must predict from negative numbers, or refuse them with an MleeError.",
  verify: onProblem({}, (learner, { train, test }) => {
    const shifted = (data: Dataset): Dataset =>
      changeInputs(data, (cell) => (typeof cell === "number" ? cell - 12 : cell));
    try {
      ensureCopes(learner, shifted(train), shifted(test));
    } catch (error) {
      if (!isMleeError(error)) throw error;
    }
  }),
};
