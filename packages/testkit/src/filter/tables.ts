// A filter gives a sound table, whatever legal table it is given and however that is stored.
import {
  compact,
  type Dataset,
  type Filter,
  sliceRows,
  targetOf,
  toSparse,
  weightsOf,
  withTarget,
} from "@mlee/core-data";
import { ensure, type Rule, within } from "../check.ts";
import { ensureAbortGetsThrough } from "../common-rules.ts";
import { ensureSame, ROUNDING } from "../difference.ts";
import { forEachGap, onEachProblem, onProblem } from "../tables/problems.ts";
import { asView, outlying, withNewLabel, withTargetAt } from "../tables/variants.ts";
import { contentOf, ensureWellFormed, outputOf } from "./outputs.ts";

function ensureCopes(filter: Filter, train: Dataset, ...tests: Dataset[]): void {
  const { fitted, output } = filter.fit(train);
  ensureWellFormed(output);
  for (const test of tests) ensureWellFormed(fitted.apply(test));
}

/** All that a filter makes of two tables. */
function outputsOf(filter: Filter, train: Dataset, test: Dataset): unknown {
  const { fitted, output } = filter.fit(train);
  return { train: contentOf(output), test: outputOf(fitted, test) };
}

export const wellFormed: Rule<Filter> = {
  demand: "Its output must be a sound table, with the same attributes for training and test rows.",
  verify: onEachProblem((filter, { train, test }) => {
    const { fitted, output } = filter.fit(train);
    const later = fitted.apply(test);
    for (const table of [output, later]) ensureWellFormed(table);
    ensureSame("the test rows' attributes", later.attributes, output.attributes);
    ensureSame("the test rows' target", later.target, output.target);
  }),
};

export const keepsTestRows: Rule<Filter> = {
  demand: "Each test row must come out, with its weight: change rows in applyToTraining only.",
  verify: onEachProblem((filter, { train, test }) => {
    const output = filter.fit(train).fitted.apply(test);
    ensure(output.rowCount === test.rowCount, `${test.rowCount} rows went in and ${output.rowCount} came out`);
    ensureSame("weights", weightsOf(output), weightsOf(test));
  }),
};

// No more is asked, since options may fairly name columns by their positions.
export const targetPosition: Rule<Filter> = {
  demand: "The target may be any column, and must stay the target as long as it is kept.",
  verify: onProblem({}, (filter, { train }) => {
    const { name } = targetOf(train);
    for (const position of new Set([0, train.attributes.length >> 1, train.attributes.length - 1])) {
      within(`with the target as column ${position + 1}`, () => {
        const { output } = filter.fit(withTargetAt(train, position));
        const kept = output.attributes.findIndex((attribute) => attribute.name === name);
        if (kept >= 0) ensureSame("the position of the output's target", output.target, kept);
      });
    }
  }),
};

export const noTarget: Rule<Filter> = {
  demand: "It declares no capabilities.targets, so it must take a table without a target.",
  appliesTo: (filter) => filter.capabilities.targets === undefined,
  verify: onProblem({}, (filter, { train, test }) => {
    if (!filter.capabilities.attributes.includes(targetOf(train).type)) return;
    ensureCopes(filter, withTarget(train, undefined), withTarget(test, undefined));
  }),
};

export const sparse: Rule<Filter> = {
  demand: "Sparse columns must give the cells that dense ones give: read them with numbersOf or sparseColumnOf.",
  verify: onEachProblem((filter, { train, test }) => {
    const fromSparse = outputsOf(filter, toSparse(train), toSparse(test));
    ensureSame("output", fromSparse, outputsOf(filter, train, test), ROUNDING);
  }),
};

export const views: Rule<Filter> = {
  demand: "A view must give what a copy of its rows gives: the rows that it hides are the test fold.",
  verify: onEachProblem((filter, { train, test, other }) => {
    const [trainView, testView] = [asView(train, test), asView(test, other)];
    const fromCopies = outputsOf(filter, compact(trainView), compact(testView));
    ensureSame("output", outputsOf(filter, trainView, testView), fromCopies, ROUNDING);
    ensureSame("state", filter.fit(trainView).fitted.state, filter.fit(compact(trainView)).fitted.state, ROUNDING);
  }),
};

export const oneRow: Rule<Filter> = {
  demand: "It must give sound tables when fitted on one row, or on as few as capabilities.minRows declares.",
  verify: onProblem({}, (filter, { train, test }) => {
    ensureCopes(filter, sliceRows(train, 0, Math.max(1, filter.capabilities.minRows ?? 1)), test);
  }),
};

export const missingValues: Rule<Filter> = {
  demand: "It declares that it takes missing values, so it must give sound tables however many are missing.",
  appliesTo: (filter) => filter.capabilities.missing,
  verify: (filter) => forEachGap(filter, (train, tests) => ensureCopes(filter, train, ...tests)),
};

export const unseenValues: Rule<Filter> = {
  demand: "It must give sound tables for labels, texts and numbers that the training rows did not have.",
  verify: onProblem({}, (filter, { train, test }) => {
    const novel = withNewLabel(test, { used: true });
    ensureCopes(filter, withNewLabel(train, { used: false }), novel, outlying(test));
  }),
};

// Most filters make one pass, and so need not ask the signal at all.
export const abort: Rule<Filter> = {
  demand: "If fitting calls context.signal.throwIfAborted(), it must let what that throws through.",
  verify: onProblem({ messy: true }, (filter, { train }) => {
    ensureAbortGetsThrough((run) => filter.fit(train, run));
  }),
};
