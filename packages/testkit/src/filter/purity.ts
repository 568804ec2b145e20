// A fitted filter is a value, and nothing about the test rows can get into it or pass between them.
import {
  appendRows,
  cellOf,
  type Filter,
  loadModelFile,
  rowNumbers,
  saveModelFile,
  selectRows,
  sliceRows,
  targetIndex,
} from "@mlee/core-data";
import { type Rule, within } from "../check.ts";
import { ROWS_TRIED_ALONE, registryOf } from "../common-rules.ts";
import { ensureSame, ROUNDING, snapshot } from "../difference.ts";
import { onEachProblem } from "../tables/problems.ts";
import { changeTargets, outlying } from "../tables/variants.ts";
import { type Content, contentOf, outputOf } from "./outputs.ts";

export const sameSeed: Rule<Filter> = {
  demand: "The same data and seed must give the same filter: take all randomness from context.random.",
  verify: onEachProblem((filter, { train, test, other }) => {
    const first = filter.fit(train, { seed: 7 });
    const [state, output] = [snapshot(first.fitted.state), outputOf(first.fitted, test)];
    filter.fit(other);
    within("after another was fitted", () => ensureSame("output", outputOf(first.fitted, test), output));
    const second = filter.fit(train, { seed: 7 });
    ensureSame("the second state", second.fitted.state, state);
    ensureSame("the second training output", contentOf(second.output), contentOf(first.output));
  }),
};

export const inputIntact: Rule<Filter> = {
  demand: "It must not write to its data, which others share: copy an array before changing it.",
  verify: onEachProblem((filter, problem) => {
    const before = snapshot(problem);
    const { fitted } = filter.fit(problem.train);
    within("after fit", () => ensureSame("data", problem, before));
    fitted.apply(problem.test);
    within("after apply", () => ensureSame("data", problem, before));
  }),
};

export const saveAndLoad: Rule<Filter> = {
  demand: "A saved and reloaded filter must give exactly the same: keep all of it in a plain state.",
  verify: onEachProblem((filter, { train, test }) => {
    const { fitted } = filter.fit(train);
    const bytes = saveModelFile({ kind: "filters", filters: [fitted] });
    const [loaded] = loadModelFile(bytes, registryOf(filter), { kind: "filters" }).filters;
    ensureSame("the loaded filter's output", outputOf(loaded, test), outputOf(fitted, test));
  }),
};

export const applyPure: Rule<Filter> = {
  demand: "Test rows must change neither the fitted filter nor the tables that it gave before.",
  verify: onEachProblem((filter, { train, test, other }) => {
    const { fitted } = filter.fit(train);
    const state = snapshot(fitted.state);
    const earlier = fitted.apply(test);
    const content = snapshot(contentOf(earlier));
    fitted.apply(outlying(other));
    within("after it was applied to other rows", () => {
      ensureSame("state", fitted.state, state);
      ensureSame("the earlier output", contentOf(earlier), content);
    });
  }),
};

function withoutTargets({ rows, target, ...rest }: Content): unknown {
  return { ...rest, rows: rows.map((cells) => cells.filter((_, index) => index !== target)) };
}

export const testTargets: Rule<Filter> = {
  demand: "A test row's target must not reach its other columns, or a learner would read the answer there.",
  verify: onEachProblem((filter, { train, test, other }) => {
    const { fitted } = filter.fit(train);
    const expected = withoutTargets(outputOf(fitted, test));
    const swapped = changeTargets(test, (_cell, _attribute, row) => cellOf(other, row, targetIndex(other)));
    const hidden = changeTargets(test, () => null);
    ensureSame("with other targets: output", withoutTargets(outputOf(fitted, swapped)), expected);
    ensureSame("without targets: output", withoutTargets(outputOf(fitted, hidden)), expected);
  }),
};

export const batchIndependent: Rule<Filter> = {
  demand: "A row's output, and the attributes, must not depend on the other rows of the batch.",
  verify: onEachProblem((filter, { train, test, other }) => {
    const { fitted } = filter.fit(train);
    const whole = outputOf(fitted, test);
    const part = (content: Content, start: number, end?: number): Content => ({
      ...content,
      rows: content.rows.slice(start, end),
      weights: content.weights.slice(start, end),
    });
    for (const row of rowNumbers(0, ROWS_TRIED_ALONE)) {
      const alone = outputOf(fitted, selectRows(test, [row]));
      ensureSame(`row ${row + 1} alone: output`, alone, part(whole, row, row + 1), ROUNDING);
    }
    const afterOutliers = part(outputOf(fitted, appendRows(outlying(other), test)), other.rowCount);
    ensureSame("behind outlying rows: output", afterOutliers, whole, ROUNDING);
    ensureSame("for no rows: output", outputOf(fitted, sliceRows(test, 0, 0)), part(whole, 0, 0));
  }),
};
