// The history of the Data page as the words of commands.
import { attributeIndex, type Dataset, type Schema, targetOf, toWord } from "@mlee/core-data";
import type { WorkbenchSetup } from "../contract.ts";
import { markOf, repeated } from "../shell.ts";
import { type Action, type Step, stepsDoneOnce, type Workspace } from "./workspace.ts";

type Words = readonly string[];

/** A table as a command gets it. */
export interface CommandInput {
  /** Commands that must run first, to make the file. Join them and yours with `shellLine`. */
  readonly before: readonly Words[];
  /** The file or URL, and the flags that read it. */
  readonly data: Words;
  /** `--target`, and where needed `--task` and `--ignore`. */
  readonly task: Words;
  /** The table that all this comes to. */
  readonly table: Dataset;
}

export interface EvaluationInput extends CommandInput {
  /** The specs for `-p`. `table` has not passed them. */
  readonly filters: readonly string[];
}

/** The steps that one `mlee filter` would do. */
interface Stage {
  before: Words[];
  data: Words;
  target: Words;
  input: Schema;
  steps: Step[];
}

const MAX_NAMED = 8;

export function fileStemOf(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_]+/gu, "-")
      .replace(/^-/, "")
      .slice(0, 40) || "data"
  );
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
function ignoreWords(names: readonly string[], schema: Schema): Words {
  if (names.length === 0) return [];
  const range = attributeRange(names, schema);
  return repeated("--ignore", schema.attributes.some(({ name }) => name === range) ? names : [range]);
}

/** In a fold, attributes are removed by name: after a filter that learns, their positions may differ or they may be gone. */
function specOf(action: Action, input: Schema | undefined): string {
  if (action.kind !== "remove") return "spec" in action ? action.spec : "identity";
  if (input !== undefined) return `remove attributes=${attributeRange(action.names, input)}`;
  const pattern = action.names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  return `remove-by-name pattern=${toWord(pattern)}`;
}

function targetWords(table: Schema): Words {
  return ["--target", targetOf(table).name];
}

function filterWords(stage: Stage, setup: WorkbenchSetup, areInFolds = false): Words {
  const specs = stage.steps.map(({ action }, at) =>
    specOf(action, areInFolds ? undefined : (stage.steps[at - 1]?.table ?? stage.input)),
  );
  return ["filter", ...stage.data, ...stage.target, ...specs.flatMap((spec) => ["-F", spec]), ...setup.flags];
}

/** Runs the stage into a file, and starts the next from there. */
function written(stage: Stage, name: string, words: Words): Stage {
  const file = `${fileStemOf(name)}-${markOf(...stage.before, words)}.arff`;
  const input = stage.steps.at(-1)?.table ?? stage.input;
  const target = input.target === undefined ? [] : targetWords(input);
  return { before: [...stage.before, [...words, "-o", file]], data: [file], target, input, steps: [] };
}

function lastStage({ source, steps }: Workspace, setup: WorkbenchSetup): Stage {
  const before = source.madeBy === undefined ? [] : [source.madeBy];
  let stage: Stage = { before, data: [source.location, ...source.flags], target: [], input: source.data, steps: [] };
  for (const step of steps.slice(0, stepsDoneOnce(steps))) {
    const { action, table } = step;
    if (action.kind === "target") {
      if (stage.steps.length > 0) stage = written(stage, source.name, filterWords(stage, setup));
      stage.target = [...targetWords(table), ...(action.task === undefined ? [] : ["--task", action.task])];
    } else if (action.kind === "rows" && action.savedAs !== undefined) {
      stage = { before: [], data: [action.savedAs], target: targetWords(table), input: table, steps: [] };
    } else stage.steps.push(step);
  }
  return stage;
}

function stageInput({ before, data, target }: Stage, table: Dataset): CommandInput {
  return { before, data, task: target, table };
}

/** For `mlee run`, `train` and whatever else tests a learner: the table before the steps that learn, and those steps. */
export function evaluationInput(workspace: Workspace, setup: WorkbenchSetup): EvaluationInput {
  const { source, steps } = workspace;
  const once = stepsDoneOnce(steps);
  const { table } = steps[once - 1];
  const filters = steps.slice(once).map(({ action }) => specOf(action, undefined));
  const stage = lastStage(workspace, setup);
  if (stage.steps.some(({ action }) => action.kind !== "remove")) {
    return { ...stageInput(written(stage, source.name, filterWords(stage, setup)), table), filters };
  }
  const ignored = stage.steps.flatMap(({ action }) => (action.kind === "remove" ? action.names : []));
  return { ...stageInput(stage, table), task: [...stage.target, ...ignoreWords(ignored, stage.input)], filters };
}

/** For commands that take the table as the Data page shows it. `task` is then `--target`, and at times `--task`. */
export function shownInput(workspace: Workspace, setup: WorkbenchSetup): CommandInput {
  const { source, steps } = workspace;
  let stage = lastStage(workspace, setup);
  if (stage.steps.length > 0) stage = written(stage, source.name, filterWords(stage, setup));
  stage.steps = steps.slice(stepsDoneOnce(steps));
  if (stage.steps.length > 0) stage = written(stage, source.name, filterWords(stage, setup, true));
  return stageInput(stage, steps[steps.length - 1].table);
}
