// What makes a learner of use: it learns, gives probabilities, can be stopped and shows its model.

import { appendRows, classesOf, type Dataset, filterRows, type Learner, type Model, sliceRows } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { ensure, type Rule } from "../check.ts";
import { ensureAbortGetsThrough } from "../common-rules.ts";
import { onEachProblem, onProblem } from "../tables/problems.ts";
import { outlying } from "../tables/variants.ts";
import { answersOf, percent, relativeError } from "./answers.ts";

const EASY = { rowCount: 240 };
/** A single split of the easy problem reaches 0.5. */
const MAX_RELATIVE_ERROR = 0.75;
const BATCH_ROWS = 80;

function ensureHasLearnt(model: Model, test: Dataset): void {
  const error = relativeError(model, test);
  const limit = percent(MAX_RELATIVE_ERROR);
  ensure(error <= MAX_RELATIVE_ERROR, `the error is ${percent(error)} of a constant guess's, and may be ${limit}`);
}

export const learns: Rule<Learner> = {
  demand: "It must clearly beat a constant guess on a table in which every attribute gives the target away.",
  verify: onProblem(EASY, (learner, { train, test }) => ensureHasLearnt(learner.fit(train), test)),
};

export const updateLearns: Rule<Learner> = {
  demand: "Batch by batch it must learn an easy table, and a last batch of one row must not undo that.",
  appliesTo: (learner) => learner.incremental,
  verify: onProblem(EASY, (learner, { train, test, other }) => {
    let model = learner.fit(sliceRows(other, 0, Math.max(1, learner.capabilities.minRows ?? 1)));
    for (let batch = 0; batch * BATCH_ROWS < train.rowCount; batch++) {
      model = model.update(filterRows(train, (row) => Math.floor(row / BATCH_ROWS) === batch));
    }
    ensureHasLearnt(model.update(sliceRows(other, 0, 1)), test);
  }),
};

export const probabilities: Rule<Learner> = {
  demand: "A row's probabilities must sum to 1, or all be 0 for no prediction.",
  appliesTo: (learner) => learner.capabilities.targets?.includes("nominal") ?? true,
  verify: onEachProblem((learner, { train, test }) => {
    const width = classesOf(train).length;
    if (width === 0) return;
    const answers = answersOf(learner.fit(train), appendRows(test, outlying(test)));
    for (let start = 0; start < answers.length; start += width) {
      const total = sumOf(answers.slice(start, start + width));
      ensure(total === 0 || Math.abs(total - 1) <= 1e-9, `those of row ${start / width + 1} sum to ${total}`);
    }
  }),
};

// A lazy learner does its work when it predicts, so either step may be the one that asks.
export const abort: Rule<Learner> = {
  demand: "It must call signal.throwIfAborted() as it works, and let what that throws through.",
  verify: onProblem({ messy: true }, (learner, { train, test }) => {
    const model = learner.fit(train);
    const inFit = ensureAbortGetsThrough((run) => learner.fit(train, run));
    const inPredict = ensureAbortGetsThrough((run) => model.predict(test, run));
    ensure(inFit + inPredict > 0, "it never asks the signal, in fit or in predict");
  }),
};

export const prints: Rule<Learner> = {
  demand: "It must describe its model in words; measures have one-word names, and a diagram lists parents first.",
  verify: onEachProblem((learner, { train }) => {
    const model = learner.fit(train);
    const text = model.describe();
    const standIn = `${learner.definition.name} does not print its model.`;
    ensure(text.trim() !== "" && text !== standIn, "there is no text; declare describe");
    const slip = /\bundefined\b|\bNaN\b|\[object \w+\]/.exec(text);
    ensure(slip === null, `the text holds "${slip?.[0]}"`);
    for (const [name, value] of Object.entries(model.measures())) {
      ensure(/^\w+$/.test(name) && typeof value === "number", `the measure "${name}" is ${value}`);
    }
    for (const [position, { parent }] of (model.diagram() ?? []).entries()) {
      const isInOrder = parent === undefined ? position === 0 : parent >= 0 && parent < position;
      ensure(isInOrder, `node ${position} of the diagram has the parent ${parent}`);
    }
  }),
};
