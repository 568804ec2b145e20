// Carries out steps as the commands that are shown for them would.
import {
  attributeIndex,
  type Dataset,
  dropAttributes,
  MleeError,
  parseSpec,
  type Registry,
  shareColumns,
  toNominal,
  toNumeric,
  withTarget,
} from "@mlee/core-data";
import { type FittedChain, fitChain } from "@mlee/pipeline";
import { definesRows, natureOf } from "./filter-nature.ts";
import { type Action, type Step, stepsDoneOnce, type TargetAction, type Workspace } from "./workspace.ts";

/** The default of the commands. */
const SEED = 1;

type Planned = Pick<Step, "action" | "nature">;

function withChosenTarget(data: Dataset, { name, task }: TargetAction): Dataset {
  const targeted = withTarget(data, name);
  const index = attributeIndex(data, name);
  if (task === undefined) return targeted;
  return task === "classification" ? toNominal(targeted, index) : toNumeric(targeted, index);
}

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

function fit(registry: Registry, spec: string, input: Dataset, position: number): FittedChain {
  return fitChain([parseSpec(registry, "filter", spec).algorithm], input, { seed: SEED, start: position });
}

/** `isAfterLearning`: whether an earlier step learns from the rows, so that this one cannot be done once. */
export function perform(
  registry: Registry,
  action: Action,
  input: Dataset,
  { position = 0, isAfterLearning = false } = {},
): Step {
  if (action.kind === "target") {
    return { action, nature: "defining", keepsRows: true, table: shareColumns(withChosenTarget(input, action)) };
  }
  if (action.kind === "remove") {
    // After a filter that chooses attributes is fitted anew, some of them may be gone already.
    const present = new Set(input.attributes.map(({ name }) => name));
    const table = dropAttributes(
      input,
      action.names.filter((name) => present.has(name)),
    );
    return { action, nature: "fixed", keepsRows: true, table };
  }
  const chain = fit(registry, action.spec, input, position);
  const { filter } = chain.filters[0];
  if (chain.output.attributes.length === 0) {
    throw new MleeError("usage", `${filter.definition.name} would leave no attribute; change its options`);
  }
  const { nature, keepsRows } = natureOf(filter, input, chain);
  // A condition on learnt values, such as on marks of outliers, is itself learnt.
  const learns = isAfterLearning && action.kind === "filter" && definesRows(filter);
  return { action, nature: learns ? "learnt" : nature, keepsRows, table: shareColumns(chain.output) };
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
  let table = rows;
  for (const [at, { action }] of steps.slice(0, stepsDoneOnce(steps)).entries()) {
    const has = (name: string): boolean => table.attributes.some((attribute) => attribute.name === name);
    if (action.kind === "target" && has(action.name)) table = withChosenTarget(table, action);
    if (action.kind === "remove") table = dropAttributes(table, action.names.filter(has));
    if (action.kind === "filter") {
      table = fit(registry, action.spec, steps[at - 1]?.table ?? source.data, positionOf(steps, at)).filters[0].apply(
        table,
      );
    }
  }
  return table;
}
