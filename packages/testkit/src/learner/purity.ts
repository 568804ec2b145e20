// A model is a value: it follows from the data and the seed, and nothing changes it.
import {
  appendRows,
  type Learner,
  loadModelFile,
  rowNumbers,
  saveModelFile,
  selectRows,
  sliceRows,
} from "@mlee/core-data";
import { type Rule, within } from "../check.ts";
import { ROWS_TRIED_ALONE, registryOf } from "../common-rules.ts";
import { ensureSame, ROUNDING, snapshot } from "../difference.ts";
import { onEachProblem } from "../tables/problems.ts";
import { outlying } from "../tables/variants.ts";
import { answersOf, numbersIn } from "./answers.ts";

export const sameSeed: Rule<Learner> = {
  demand: "The same data and seed must give the same model: take all randomness from context.random.",
  verify: onEachProblem((learner, { train, test, other }) => {
    const first = learner.fit(train, { seed: 7 });
    const [state, answers] = [snapshot(first.state), answersOf(first, test)];
    learner.fit(other);
    within("after another model was fitted", () => ensureSame("predictions", answersOf(first, test), answers));
    const second = learner.fit(train, { seed: 7 });
    ensureSame("the second state", second.state, state);
    ensureSame("the second model's predictions", answersOf(second, test), answers);
  }),
};

export const inputIntact: Rule<Learner> = {
  demand: "It must not write to its data, which other learners share: copy an array before sorting or scaling it.",
  verify: onEachProblem((learner, problem) => {
    const before = snapshot(problem);
    const model = learner.fit(problem.train);
    within("after fit", () => ensureSame("data", problem, before));
    model.predict(problem.test);
    within("after predict", () => ensureSame("data", problem, before));
    if (learner.incremental) model.update(problem.other);
    within("after update", () => ensureSame("data", problem, before));
  }),
};

export const saveAndLoad: Rule<Learner> = {
  demand: "A saved and reloaded model must predict and print exactly the same: keep all of it in a plain state.",
  verify: onEachProblem((learner, { train, test }) => {
    const model = learner.fit(train);
    const bytes = saveModelFile({ kind: "model", filters: [], model });
    const loaded = loadModelFile(bytes, registryOf(learner), { kind: "model" }).model;
    ensureSame("the loaded model's predictions", answersOf(loaded, test), answersOf(model, test));
    ensureSame("the loaded model's text", loaded.describe(), model.describe());
  }),
};

export const predictPure: Rule<Learner> = {
  demand: "Predicting must change neither the state nor the predictions that were returned before.",
  verify: onEachProblem((learner, { train, test, other }) => {
    const model = learner.fit(train);
    const state = snapshot(model.state);
    const earlier = model.predict(test);
    const answers = numbersIn(earlier);
    model.predict(outlying(other));
    within("after predicting other rows", () => {
      ensureSame("state", model.state, state);
      ensureSame("the earlier predictions", numbersIn(earlier), answers);
    });
  }),
};

export const batchIndependent: Rule<Learner> = {
  demand: "A row's prediction must not depend on the other rows of its batch, or on its place among them.",
  verify: onEachProblem((learner, { train, test, other }) => {
    const model = learner.fit(train);
    const answers = answersOf(model, test);
    const width = answers.length / test.rowCount;
    for (const row of rowNumbers(0, ROWS_TRIED_ALONE)) {
      const inBatch = answers.slice(row * width, (row + 1) * width);
      ensureSame(`row ${row + 1} alone: prediction`, answersOf(model, selectRows(test, [row])), inBatch, ROUNDING);
    }
    const afterOutliers = answersOf(model, appendRows(outlying(other), test)).slice(other.rowCount * width);
    ensureSame("behind outlying rows: predictions", afterOutliers, answers, ROUNDING);
    within("in a batch of no rows", () => model.predict(sliceRows(test, 0, 0)));
  }),
};

export const updatePure: Rule<Learner> = {
  demand: "Updating must give a new model and leave the old one as it was: copy what you add to.",
  appliesTo: (learner) => learner.incremental,
  verify: onEachProblem((learner, { train, test, other }) => {
    const model = learner.fit(train);
    const state = snapshot(model.state);
    const updated = model.update(other);
    ensureSame("the old state", model.state, state);
    const answers = answersOf(updated, test);
    model.update(outlying(other));
    within("after a second update of the old model", () => {
      ensureSame("the first update's predictions", answersOf(updated, test), answers);
    });
  }),
};
