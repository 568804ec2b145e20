// What a filter declares about itself must be true, since it decides where the filter is fitted.
import {
  type Dataset,
  type Filter,
  type FittedFilter,
  selectAttributes,
  sliceRows,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { ensure, type Rule } from "../check.ts";
import { ensureSame } from "../difference.ts";
import { onEachProblem } from "../tables/problems.ts";
import { outlying } from "../tables/variants.ts";
import { contentOf, outputOf } from "./outputs.ts";

function fittedOnOutliers(filter: Filter, rows: Dataset): FittedFilter {
  return filter.fit(sliceRows(outlying(rows), 0, Math.max(1, filter.capabilities.minRows ?? 1))).fitted;
}

function targetContent(data: Dataset): unknown {
  return contentOf(selectAttributes(data, data.target === undefined ? [] : [data.target]));
}

export const streams: Rule<Filter> = {
  demand: "It declares that it streams, so its output must not depend on the rows that it was fitted on.",
  appliesTo: (filter) => filter.streams,
  verify: onEachProblem((filter, { train, other }) => {
    const output = outputOf(fittedOnOutliers(filter, other), train);
    ensureSame("fitted on other rows: output", output, contentOf(filter.fit(train).output));
  }),
};

export const learnsNothing: Rule<Filter> = {
  demand:
    "It declares that it does not learn, so it must add no rows, and treat later rows alike whatever it was fitted on.",
  appliesTo: (filter) => !filter.learns && !filter.streams,
  verify: onEachProblem((filter, { train, test, other }) => {
    const { fitted, output } = filter.fit(train);
    ensure(output.rowCount <= train.rowCount, `${train.rowCount} rows went in and ${output.rowCount} came out`);
    ensureSame("fitted on other rows: output", outputOf(fittedOnOutliers(filter, other), test), outputOf(fitted, test));
  }),
};

export const keepsRows: Rule<Filter> = {
  demand: "It declares that it keeps the rows, so each training row must stay in its place, with its weight.",
  appliesTo: (filter) => filter.keepsRows,
  verify: onEachProblem((filter, { train }) => {
    // Distinct weights show where each row went.
    const weights = weightsOf(train).map((_, row) => 1 + row / train.rowCount);
    const marked = filter.capabilities.weights ? withWeights(train, weights) : train;
    const { fitted, output } = filter.fit(marked);
    ensureSame("the training rows' weights", weightsOf(output), weightsOf(marked));
    ensureSame("the training rows' targets", targetContent(output), targetContent(fitted.apply(marked)));
  }),
};

export const keepsTarget: Rule<Filter> = {
  demand: "It declares that it keeps the target, so the target's name, labels and values must come out unchanged.",
  appliesTo: (filter) => filter.keepsTarget,
  verify: onEachProblem((filter, { train, test }) => {
    ensureSame("the target", targetContent(filter.fit(train).fitted.apply(test)), targetContent(test));
  }),
};
