// The ways to change a table. Each keeps the steps in an order that can be evaluated without leaking.

import {
  attributeIndex,
  briefSpec,
  type Dataset,
  MleeError,
  parseSpec,
  type Registry,
  shareColumns,
  targetOf,
  unlessMleeError,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type LearningTask, prepareData, taskOf } from "@mlee/runner";
import { perform, replay } from "./replay.ts";
import {
  type Action,
  type Source,
  type Step,
  shownTable,
  stepsDoneOnce,
  type TargetAction,
  type Workspace,
} from "./workspace.ts";

const REMEDY = "undo that step first, or save the table and open the file";

/** Where the steps that depend on learning start. */
export function firstLearntStep({ steps }: Workspace): number {
  const first = steps.findIndex(({ nature }) => nature === "learnt");
  return first < 0 ? steps.length : first;
}

/** What `mlee run` would take the attribute for. The task is spelt out wherever the attribute's type does not tell it. */
function targetAction(data: Dataset, name: string, declaresTypes: boolean, task?: LearningTask): TargetAction {
  const { type } = data.attributes[attributeIndex(data, name)];
  const isEvident = task === "classification" ? type === "nominal" : type === "numeric" && declaresTypes;
  if (task !== undefined) return { kind: "target", name, task: isEvident ? undefined : task };
  if (type !== "numeric" || declaresTypes) return { kind: "target", name };
  // A table that cannot be learnt from may still be looked at.
  const prepared = unlessMleeError(() => prepareData(data, { target: name, declaresTypes, keepText: true }));
  return { kind: "target", name, ...(prepared && { task: taskOf(prepared) }) };
}

/** The first step makes the table's own target, or else its last attribute, the target. */
export function openWorkspace(registry: Registry, given: Source): Workspace {
  const source = { ...given, data: shareColumns(given.data) };
  const { attributes, target = attributes.length - 1 } = source.data;
  if (target < 0) throw new MleeError("input", "the table has no attributes", { file: source.request.data });
  const action = targetAction(source.data, attributes[target].name, source.declaresTypes);
  return { source, steps: [perform(registry, action, source.data)] };
}

function append(registry: Registry, workspace: Workspace, action: Action): Workspace {
  return { ...workspace, steps: [...workspace.steps, perform(registry, action, shownTable(workspace))] };
}

/** Puts a defining step before those that learn, and fits them anew. */
export function insertDefining(registry: Registry, workspace: Workspace, action: Action): Workspace {
  const planned: Pick<Step, "action" | "nature">[] = [...workspace.steps];
  return replay(registry, workspace, planned.toSpliced(firstLearntStep(workspace), 0, { action, nature: "defining" }));
}

/** `workspace` has no step that learns. An earlier choice is replaced, unless a filter or a saved selection builds on it. */
function withTargetStep(registry: Registry, workspace: Workspace, name: string, task?: LearningTask): Workspace {
  const { source, steps } = workspace;
  const last = steps.findLastIndex(({ action }) => action.kind === "target");
  const isBuiltOn = steps.slice(last).some(({ action }) => action.kind === "filter" || "savedAs" in action);
  if (isBuiltOn) return insertDefining(registry, workspace, targetAction(shownTable(workspace), name, true, task));
  const action = targetAction(steps[last - 1]?.table ?? source.data, name, last > 0 || source.declaresTypes, task);
  return replay(registry, workspace, steps.with(last, { ...steps[last], action }));
}

/** The choice goes before the steps that learn, which are then fitted again. */
export function chooseTarget(registry: Registry, workspace: Workspace, name: string, task?: LearningTask): Workspace {
  attributeIndex(shownTable(workspace), name);
  const learnt = firstLearntStep(workspace);
  const start = { ...workspace, steps: workspace.steps.slice(0, learnt) };
  if (!shownTable(start).attributes.some((attribute) => attribute.name === name)) {
    const problem = `${quote(name)} comes from a step that learns from the data, so it would differ from fold to fold`;
    throw new MleeError("usage", `${problem}; to predict it, save the table and open the file`);
  }
  // The later steps are judged anew: one that binned this attribute as an input now defines the classes.
  let changed = withTargetStep(registry, start, name, task);
  for (const { action } of workspace.steps.slice(learnt)) {
    changed =
      action.kind === "filter" ? applyFilter(registry, changed, action.spec) : append(registry, changed, action);
  }
  return changed;
}

/** Adds a step that removes inputs. */
export function removeAttributes(registry: Registry, workspace: Workspace, names: readonly string[]): Workspace {
  const table = shownTable(workspace);
  if (names.some((name) => attributeIndex(table, name) === table.target)) {
    throw new MleeError("usage", `${quote(targetOf(table).name)} is the target; choose another before removing it`);
  }
  return append(registry, workspace, { kind: "remove", names });
}

/** A filter that drops the target leaves the last attribute in that role, as it would be in the next command. */
function withSomeTarget(registry: Registry, workspace: Workspace): Workspace {
  const table = shownTable(workspace);
  if (table.target !== undefined) return workspace;
  return append(registry, workspace, { kind: "target", name: table.attributes[table.attributes.length - 1].name });
}

/** Adds a filter. One that defines the problem goes before the steps that learn. */
export function applyFilter(registry: Registry, workspace: Workspace, spec: string): Workspace {
  const { steps } = workspace;
  const filter = parseSpec(registry, "filter", spec).algorithm;
  const { name } = filter.definition;
  const action: Action = { kind: "filter", spec: briefSpec(filter) };
  const learnt = firstLearntStep(workspace);
  const isAfterLearning = learnt < steps.length;
  const position = steps.length - stepsDoneOnce(steps);
  const step = perform(registry, action, shownTable(workspace), { position, isAfterLearning });
  if (step.table.target === undefined && (isAfterLearning || step.nature === "learnt")) {
    const problem = `${name} would remove the target ${quote(targetOf(shownTable(workspace)).name)}`;
    throw new MleeError("usage", `${problem}; choose another target first`);
  }
  if (step.nature !== "defining") return { ...workspace, steps: [...steps, step] };
  if (!isAfterLearning) return withSomeTarget(registry, insertDefining(registry, workspace, action));
  // It changes the target, which is done once. It can go first only if it would meet the same attributes there.
  const namesOf = ({ attributes }: Dataset): string => JSON.stringify(attributes.map((attribute) => attribute.name));
  if (namesOf(steps[learnt - 1].table) === namesOf(shownTable(workspace)))
    return insertDefining(registry, workspace, action);
  throw new MleeError(
    "usage",
    `${name} changes the target, so it must come before any step that learns from the data; ${REMEDY}`,
  );
}
