// From a table's steps to the request of a job on that table, and the `mlee filter` commands that must run before it.
import { createHash } from "node:crypto";
import { parse } from "node:path";
import { attributeIndex, type Dataset, type Schema, type Table, targetOf, toWord } from "@mlee/core-data";
import { literalPattern } from "@mlee/core-data/text";
import type { LearningTask } from "@mlee/runner";
import { tableOf } from "../files/tables.ts";
import { commandOf } from "../request/kind.ts";
import { filterRequest } from "../tables/filter.ts";
import { type Action, type Source, type Step, stepsDoneOnce, type Workspace } from "./workspace.ts";

/** A table with its steps, as a job takes it. */
export interface TableInput {
  /** Commands that must run first, to make the file that `request` names. */
  readonly before: readonly string[];
  readonly request: Source["request"] & {
    readonly target?: string;
    readonly task?: LearningTask;
    readonly ignore?: readonly string[];
    readonly filters?: readonly string[];
  };
  /** For `JobOptions`: the content of that file, so that the job need not read it. */
  readonly tables: ReadonlyMap<string, Table>;
  /** What the request comes to, before its `filters`. */
  readonly table: Dataset;
}

/** The steps that one `mlee filter` would do, and the file that it starts from. */
interface Stage extends Pick<TableInput, "before" | "request"> {
  readonly input: Dataset;
  readonly steps: readonly Step[];
}

const MAX_NAMED = 8;

/** A safe name with a short hash of `content`, so that different commands write different files. */
export function fileNameFor(name: string, content: unknown): string {
  const stem = name.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-/, "");
  return `${stem.slice(0, 40) || "data"}-${createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 6)}`;
}

/** `1-3,7` for the sorted positions 0, 1, 2 and 6. */
export function rangeOf(positions: readonly number[]): string {
  const parts: string[] = [];
  for (let start = 0, end = 0; start < positions.length; start = ++end) {
    while (positions[end + 1] === positions[end] + 1) end++;
    parts.push(start === end ? `${positions[start] + 1}` : `${positions[start] + 1}-${positions[end] + 1}`);
  }
  return parts.join(",");
}

/** Names where a range takes them as they are, else positions. */
function attributeRange(names: readonly string[], schema: Schema): string {
  const isPlain = (name: string): boolean => /^[a-z_]\w*$/i.test(name) && !/^(?:first|last)$/i.test(name);
  if (names.length <= MAX_NAMED && names.every(isPlain)) return names.join(",");
  return rangeOf(names.map((name) => attributeIndex(schema, name)).sort((a, b) => a - b));
}

/** `--ignore 2` means the attribute of that name if there is one, and only otherwise the second. */
function ignoring(names: readonly string[], schema: Schema): readonly string[] {
  const range = attributeRange(names, schema);
  return names.length === 0 || schema.attributes.some(({ name }) => name === range) ? names : [range];
}

/** In a fold, attributes are removed by name: after a filter that learns, their positions may differ or they may be gone. */
function specOf(action: Action, input?: Schema): string {
  if (action.kind !== "remove") return "spec" in action ? action.spec : "identity";
  if (input !== undefined) return `remove attributes=${attributeRange(action.names, input)}`;
  return `remove-by-name pattern=${toWord(literalPattern(...action.names))}`;
}

/** A stage that starts from an ARFF file of the table, which needs no reading flags and keeps no record of them. */
function stageOn(file: string, table: Dataset, before: readonly string[], earlier: Stage["request"]): Stage {
  const target = table.target === undefined ? undefined : targetOf(table).name;
  const request = { data: file, target, plugins: earlier.plugins, config: earlier.config };
  return { before, request, input: { ...table, reading: undefined }, steps: [] };
}

/** Ends the stage with a command that writes `output` to a file. */
function written({ before, request, input, steps }: Stage, output: Dataset, name: string, areInFolds = false): Stage {
  const specs = steps.map(({ action }, at) => specOf(action, areInFolds ? undefined : (steps[at - 1]?.table ?? input)));
  const filtering = { ...request, filters: specs.length > 0 ? specs : ["identity"] };
  const file = `${fileNameFor(name, [before, filtering])}.arff`;
  return stageOn(file, output, [...before, commandOf(filterRequest, { ...filtering, output: file })], request);
}

/** The last stage of the steps that are done once. */
function lastStage({ source, steps }: Workspace): Stage {
  const before = source.madeBy === undefined ? [] : [source.madeBy];
  let stage: Stage = { before, request: source.request, input: source.data, steps: [] };
  for (const [at, step] of steps.slice(0, stepsDoneOnce(steps)).entries()) {
    const { action, table } = step;
    if (action.kind === "target") {
      if (stage.steps.length > 0) stage = written(stage, steps[at - 1].table, source.name);
      const task = action.task && { task: action.task };
      stage = { ...stage, request: { ...stage.request, target: action.name, ...task } };
    } else if (action.kind === "rows" && action.savedAs !== undefined) {
      stage = stageOn(action.savedAs, table, [], stage.request);
    } else stage = { ...stage, steps: [...stage.steps, step] };
  }
  return stage;
}

function inputOf({ before, request, input }: Stage, table: Dataset, source: Source): TableInput {
  const isAsOpened = input === source.data && source.madeBy === undefined;
  const facts = isAsOpened
    ? { stem: source.name, declaresTypes: source.declaresTypes }
    : { stem: parse(request.data).name };
  return { before, request, table, tables: new Map([[request.data, tableOf(input, facts)]]) };
}

/**
 * For a job that tests a model: the table before the steps that learn, and those steps as its `filters`.
 * `takesTask` is false for a request that has no `task`. A target whose type is chosen then goes through a file.
 */
export function evaluationInput(workspace: Workspace, { takesTask = true } = {}): TableInput {
  const { source, steps } = workspace;
  const once = stepsDoneOnce(steps);
  const { table } = steps[once - 1];
  let stage = lastStage(workspace);
  if (stage.steps.some(({ action }) => action.kind !== "remove") || (!takesTask && stage.request.task)) {
    stage = written(stage, table, source.name);
  }
  const removed = stage.steps.flatMap(({ action }) => (action.kind === "remove" ? action.names : []));
  const filters = steps.slice(once).map(({ action }) => specOf(action));
  const request = { ...stage.request, ignore: ignoring(removed, stage.input), filters };
  return inputOf({ ...stage, request }, table, source);
}

/** For a job that takes the table after all its steps. The request has no `ignore` and no `filters`. */
export function shownInput(workspace: Workspace, { takesTask = true } = {}): TableInput {
  const { source, steps } = workspace;
  const once = stepsDoneOnce(steps);
  const { table } = steps[steps.length - 1];
  let stage = lastStage(workspace);
  if (stage.steps.length > 0 || (!takesTask && stage.request.task))
    stage = written(stage, steps[once - 1].table, source.name);
  if (once < steps.length) stage = written({ ...stage, steps: steps.slice(once) }, table, source.name, true);
  return inputOf(stage, table, source);
}
