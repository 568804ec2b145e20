// Carries out steps as the commands that stand for them would.
import {
  type Dataset,
  dropAttributes,
  type Filter,
  MleeError,
  parseSpec,
  type Registry,
  shareColumns,
} from "@mlee/core-data";
import { type FittedChain, fitChain } from "@mlee/pipeline";
import { withChosenTarget } from "../tables/filter.ts";
import { hasSameInputs, hasSameTarget } from "./same-cells.ts";
import { type Action, type Nature, type Step, stepsDoneOnce, type Workspace } from "./workspace.ts";

type Planned = Pick<Step, "action" | "nature">;

/**
 * A filter's random numbers depend on its position in its command. A command starts after each choice of the target,
 * after a saved selection, and with the filters of the folds.
 */
function positionOf(steps: readonly Planned[], at: number): number {
  const once = stepsDoneOnce(steps);
  if (at >= once) return at - once;
  const endsCommand = ({ action }: Planned): boolean => action.kind === "target" || "savedAs" in action;
  return at - 1 - steps.slice(0, at).findLastIndex(endsCommand);
}

/** With the default seed, as in the commands. */
function fit(registry: Registry, spec: string, input: Dataset, position: number): FittedChain {
  return fitChain([parseSpec(registry, "filter", spec).algorithm], input, { start: position });
}

function has({ attributes }: Dataset, name: string): boolean {
  return attributes.some((attribute) => attribute.name === name);
}

/** Some may be gone already, after a filter that chooses attributes was fitted again. */
function without(table: Dataset, names: readonly string[]): Dataset {
  const present = new Set(table.attributes.map(({ name }) => name));
  const dropped = names.filter((name) => present.has(name));
  return dropAttributes(table, dropped);
}

/** A filter from an older copy of core-data declares nothing, and is taken to learn. */
function natureOf(
  { learns = true, keepsRows, keepsTarget }: Filter,
  input: Dataset,
  output: Dataset,
  isAfterLearning: boolean,
): Nature {
  // Rows that a fixed rule drops are not to be tested either. A rule on learnt values, such as marks of outliers, is not fixed.
  if (!keepsRows) return learns || isAfterLearning ? "learnt" : "defining";
  if (keepsTarget || hasSameTarget(input, output)) return learns ? "learnt" : "fixed";
  // One that changes the target and nothing else, such as by binning it, defines the classes.
  return learns && !hasSameInputs(input, output) ? "learnt" : "defining";
}

/** `isAfterLearning`: whether an earlier step learns from the rows, so that this one cannot be done once. */
export function perform(
  registry: Registry,
  action: Action,
  input: Dataset,
  { position = 0, isAfterLearning = false } = {},
): Step {
  if (action.kind === "target") {
    const table = shareColumns(withChosenTarget(input, { target: action.name, task: action.task }));
    return { action, nature: "defining", keepsRows: true, table };
  }
  if (action.kind === "remove")
    return { action, nature: "fixed", keepsRows: true, table: without(input, action.names) };
  const { filters, output } = fit(registry, action.spec, input, position);
  const { filter } = filters[0];
  if (output.attributes.length === 0) {
    throw new MleeError("usage", `${filter.definition.name} would leave no attribute; change its options`);
  }
  const nature = natureOf(filter, input, output, isAfterLearning);
  return { action, nature, keepsRows: filter.keepsRows, table: shareColumns(output) };
}

/** The workspace with these steps. Those at the start that stand as they did are not done again. */
export function replay(registry: Registry, earlier: Workspace, planned: readonly Planned[]): Workspace {
  const steps: Step[] = [];
  let isUnchanged = true;
  for (const [at, { action, nature }] of planned.entries()) {
    const position = positionOf(planned, at);
    const old = earlier.steps[at];
    isUnchanged &&= old?.action === action && (action.kind !== "filter" || positionOf(earlier.steps, at) === position);
    const input = steps.at(-1)?.table ?? earlier.source.data;
    steps.push(isUnchanged ? old : { ...perform(registry, action, input, { position }), nature });
  }
  return { source: earlier.source, steps };
}

/** Other rows, such as those of a test file, after the steps that are done once. None of them is dropped. */
export function applyOnceSteps(registry: Registry, { source, steps }: Workspace, rows: Dataset): Dataset {
  return steps.slice(0, stepsDoneOnce(steps)).reduce((table, { action }, at) => {
    if (action.kind === "remove") return without(table, action.names);
    if (action.kind === "target" && has(table, action.name)) return perform(registry, action, table).table;
    if (action.kind !== "filter") return table;
    const [fitted] = fit(registry, action.spec, steps[at - 1]?.table ?? source.data, positionOf(steps, at)).filters;
    return fitted.apply(table);
  }, rows);
}
