// How a table is laid out must not matter. Where order may fairly break a tie or steer a random draw,
// the models must be about as accurate; elsewhere they must agree.
import { compact, type Dataset, type Learner, type Model, toSparse } from "@mlee/core-data";
import { ensure, type Rule, within } from "../check.ts";
import { drawsRandomNumbers } from "../common-rules.ts";
import { ensureSame, ROUNDING } from "../difference.ts";
import { forEachTarget, onEachProblem, onProblem } from "../tables/problems.ts";
import { asView, withAwkwardNames, withInputsReversed, withLabelsRotated, withTargetAt } from "../tables/variants.ts";
import { answersOf, percent, relativeError } from "./answers.ts";

/** In relative error. Ties and draws move it far less; a lost attribute or a mixed-up class moves it more. */
const MAX_GAP = 0.35;

function ensureAsAccurate(changed: number, original: number): void {
  const errors = `${percent(changed)} of a constant guess's, against ${percent(original)} before the change`;
  ensure(Math.abs(changed - original) <= MAX_GAP, `the error is ${errors}`);
}

/** Only one attribute tells the target, so that a learner which loses sight of it has nothing to fall back on. */
function compareAccuracy(learner: Learner, change: (data: Dataset) => Dataset): void {
  const { attributes } = learner.capabilities;
  const usual = attributes.filter((type) => type === "numeric" || type === "nominal");
  for (const telling of usual.length > 0 ? usual : attributes.slice(0, 1)) {
    forEachTarget(learner, { telling, rowCount: 90 }, ({ train, test }) => {
      const changed = relativeError(learner.fit(change(train)), change(test));
      ensureAsAccurate(changed, relativeError(learner.fit(train), test));
    });
  }
}

function ensureAgree(model: Model, rows: Dataset, expected: readonly number[]): void {
  ensureSame("predictions", answersOf(model, rows), expected, ROUNDING);
}

export const targetPosition: Rule<Learner> = {
  demand: "The target may be any column: find the columns with targetIndex and inputsOf.",
  verify: onProblem({ messy: true }, (learner, { train, test }) => {
    const model = learner.fit(train);
    const isRandom = drawsRandomNumbers((run) => learner.fit(train, run));
    for (const position of new Set([0, train.attributes.length >> 1])) {
      within(`with the target as column ${position + 1}`, () => {
        const moved = learner.fit(withTargetAt(train, position));
        if (isRandom) ensureAsAccurate(relativeError(moved, test), relativeError(model, test));
        else ensureAgree(moved, test, answersOf(model, test));
      });
    }
  }),
};

export const reorderedColumns: Rule<Learner> = {
  demand: "It must learn as well from the same columns in another order.",
  verify: (learner) => compareAccuracy(learner, withInputsReversed),
};

export const reorderedLabels: Rule<Learner> = {
  demand: "It must learn as well when labels are declared in another order: a code is a name, not a quantity.",
  verify: (learner) => compareAccuracy(learner, withLabelsRotated),
};

export const awkwardNames: Rule<Learner> = {
  demand: 'It must learn as well whatever attributes and labels are called, even "__proto__": work with their codes.',
  verify: onProblem({}, (learner, { train, test }) => {
    const renamed = relativeError(learner.fit(withAwkwardNames(train)), withAwkwardNames(test));
    ensureAsAccurate(renamed, relativeError(learner.fit(train), test));
  }),
};

export const sparse: Rule<Learner> = {
  demand: "Sparse columns must give what dense ones give: read them with numbersOf, codesOf or sparseRowsOf.",
  verify: onEachProblem((learner, { train, test }) => {
    const model = learner.fit(train);
    const expected = answersOf(model, test);
    within("with sparse test rows", () => ensureAgree(model, toSparse(test), expected));
    const fromSparse = learner.fit(toSparse(train));
    within("with sparse training rows", () => ensureAgree(fromSparse, test, expected));
    within("with all rows sparse", () => ensureAgree(fromSparse, toSparse(test), expected));
  }),
};

export const views: Rule<Learner> = {
  demand: "A view must give what a copy of its rows gives: the rows that it hides are the test fold.",
  verify: onEachProblem((learner, { train, test, other }) => {
    const [trainView, testView] = [asView(train, test), asView(test, other)];
    const [model, fromView] = [learner.fit(compact(trainView)), learner.fit(trainView)];
    within("when testing on a view", () => ensureAgree(model, testView, answersOf(model, compact(testView))));
    within("when training on a view", () => {
      ensureAgree(fromView, test, answersOf(model, test));
      ensureSame("state", fromView.state, model.state, ROUNDING);
    });
  }),
};
