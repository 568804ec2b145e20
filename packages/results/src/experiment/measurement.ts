// A .results file is a list of measurements. Each starts with a FormatVersion line.

import { MleeError } from "@mlee/core-data";
import { tryParseJson } from "@mlee/core-data/text";
import { checkFormatVersion, formatLines, type LineValue, parseLines } from "../lines/lines.ts";
import { type FoldId, foldName, parseFoldName } from "./files.ts";

/** How a task has ended. `unsupported` is no failure: the learner cannot handle the data. */
export type TaskStatus = "ok" | "failed" | "timeout" | "unsupported";

/** The result of one learner on one fold. */
export interface TaskRecord extends FoldId {
  readonly label: string;
  readonly status: TaskStatus;
  readonly reason?: string;
  readonly host?: string;
  /** The version of Node that ran it. */
  readonly nodeVersion?: string;
  /** `Traintime`, `Testtime` and what the learner reported. Names are one word. */
  readonly figures: readonly (readonly [name: string, value: number])[];
}

export interface Measurement {
  /** The lines that are about no task, in order. */
  readonly setup: Map<string, string>;
  /** Each learner's full spec, by label. */
  readonly specs: Map<string, string>;
  /** By `taskKey`. */
  readonly tasks: Map<string, TaskRecord>;
}

/** Set-up lines that have one qualifier. Any other such line is a mean over folds, which is written anew each time. */
const QUALIFIED_SETUP = new Set(["StandIn", "Landmarker"]);
/** A learner cannot report a figure under these names. */
const RESERVED = new Set(["FormatVersion", "Status", "Reason", "Host", "NodeVersion", "Spec", ...QUALIFIED_SETUP]);
/** Each fold has several files, so no run comes near this. */
const MAX_FOLDS = 2_000_000;
const TASK_KEY = /^(\S+) (\S+ \d+ \d+)$/;

/** The qualifiers of a task's lines. */
export function taskKey(label: string, { repeat, fold }: FoldId): string {
  return `${label} ${repeat} ${fold}`;
}

/** The name of a reported figure, as one word that is not a reserved name. */
export function figureName(reported: string): string {
  const word = reported.trim().replace(/[\s:\p{Cc}]+/gu, "_");
  return RESERVED.has(word) || word === "" ? `Reported${word}` : word;
}

function toTask(key: string, lines: ReadonlyMap<string, string>): TaskRecord {
  const [label, repeat, fold] = key.split(" ");
  return {
    label,
    repeat: Number(repeat),
    fold: Number(fold),
    status: (lines.get("Status") ?? "failed") as TaskStatus,
    reason: lines.get("Reason"),
    host: lines.get("Host"),
    nodeVersion: lines.get("NodeVersion"),
    figures: [...lines].filter(([name]) => !RESERVED.has(name)).map(([name, value]) => [name, Number(value)]),
  };
}

function checkFoldCounts(setup: ReadonlyMap<string, string>, file: string): void {
  const counts = ["Folds", "Repeats"].map((name) => setup.get(name) ?? "1");
  if (counts.every((count) => /^\d+$/.test(count)) && Number(counts[0]) * Number(counts[1]) <= MAX_FOLDS) return;
  const expected = `whole numbers that give at most ${MAX_FOLDS} folds`;
  throw new MleeError("input", `the lines "Folds:" and "Repeats:" must hold ${expected}`, { file });
}

function parseMeasurement(text: string, file: string): Measurement {
  const setup = new Map<string, string>();
  const specs = new Map<string, string>();
  const taskLines = new Map<string, Map<string, string>>();
  for (const [key, value] of parseLines(text)) {
    const task = TASK_KEY.exec(key);
    const [name, qualifier] = key.split(" ");
    if (task !== null) taskLines.set(task[2], (taskLines.get(task[2]) ?? new Map()).set(task[1], value));
    else if (name === "Spec" && qualifier !== undefined) specs.set(qualifier, value);
    else if (!specs.has(qualifier) || QUALIFIED_SETUP.has(name)) setup.set(key, value);
  }
  const version = setup.get("FormatVersion");
  if (version !== undefined) checkFormatVersion(file, version);
  checkFoldCounts(setup, file);
  return { setup, specs, tasks: new Map([...taskLines].map(([key, lines]) => [key, toTask(key, lines)])) };
}

export function parseMeasurements(text: string, file: string): Measurement[] {
  return text.split(/^(?=FormatVersion:)/m).map((block) => parseMeasurement(block, file));
}

function inGrid(folds: number, repeats: number): FoldId[] {
  return Array.from({ length: folds * repeats }, (_, at) => ({ repeat: Math.floor(at / folds), fold: at % folds }));
}

/** The set-up lines that `foldsOf` reads. Only folds from a split file can be so irregular that they need a list. */
export function foldLines(folds: readonly FoldId[]): [string, string][] {
  const repeats = new Set(folds.map((fold) => fold.repeat)).size;
  const perRepeat = Math.ceil(folds.length / repeats);
  const names = folds.map(foldName).join(" ");
  const counts: [string, string][] = [
    ["Repeats", String(repeats)],
    ["Folds", String(perRepeat)],
  ];
  return names === inGrid(perRepeat, repeats).map(foldName).join(" ") ? counts : [...counts, ["FoldList", names]];
}

export function foldsOf({ setup }: Measurement): FoldId[] {
  const list = setup.get("FoldList");
  return list?.split(" ").map(parseFoldName) ?? inGrid(Number(setup.get("Folds")), Number(setup.get("Repeats")));
}

/** The classes in the order of the columns of .prob files; none for a numeric target. */
export function recordedClasses({ setup }: Measurement, file: string): string[] {
  const classes = tryParseJson(setup.get("Classes") ?? "[]");
  if (Array.isArray(classes)) return classes.map(String);
  throw new MleeError("input", 'the line "Classes:" must hold a JSON list of the classes', { file });
}

function* learnerLines(label: string, tasks: readonly TaskRecord[]): Generator<[string, LineValue]> {
  const totals = new Map<string, { sum: number; count: number }>();
  for (const task of tasks) {
    const key = taskKey(label, task);
    yield [`Status ${key}`, task.status];
    if (task.reason !== undefined) yield [`Reason ${key}`, task.reason];
    if (task.host !== undefined) yield [`Host ${key}`, task.host];
    if (task.nodeVersion !== undefined) yield [`NodeVersion ${key}`, task.nodeVersion];
    for (const [name, value] of task.figures) {
      yield [`${name} ${key}`, value];
      const { sum, count } = totals.get(name) ?? { sum: 0, count: 0 };
      if (task.status === "ok") totals.set(name, { sum: sum + value, count: count + 1 });
    }
  }
  for (const [name, { sum, count }] of totals) yield [`${name} ${label}`, Number((sum / count).toPrecision(15))];
}

/** Tasks are written by learner and fold, so the text does not depend on the order in which they ended. */
export function* measurementTexts(measurements: readonly Measurement[]): Generator<string> {
  for (const measurement of measurements) {
    const { setup, specs, tasks } = measurement;
    const folds = foldsOf(measurement);
    yield formatLines(setup);
    yield formatLines([...specs].map(([label, spec]) => [`Spec ${label}`, spec]));
    for (const label of specs.keys()) {
      const own = folds.flatMap((fold) => tasks.get(taskKey(label, fold)) ?? []);
      for (const line of learnerLines(label, own)) yield formatLines([line]);
    }
  }
}

/** All measurements as one, in which a later line wins over an earlier. */
export function mergeMeasurements(measurements: readonly Measurement[]): Measurement {
  return {
    setup: new Map(measurements.flatMap(({ setup }) => [...setup])),
    specs: new Map(measurements.flatMap(({ specs }) => [...specs])),
    tasks: new Map(measurements.flatMap(({ tasks }) => [...tasks])),
  };
}
