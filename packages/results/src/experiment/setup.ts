import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { formatValue, type LineValue, RESULTS_VERSION } from "../lines/lines.ts";
import type { FoldId } from "./files.ts";
import { foldLines, type Measurement } from "./measurement.ts";

/** What a run is about to do. */
export interface ExperimentSetup {
  /** Lines for .results. `Target`, `Attributes`, `DBSize`, `DataHash`, `Estimation`, `SplitsHash` and `Preprocessing` must agree with those on record. */
  readonly lines: Readonly<Record<string, LineValue>>;
  /** None for a numeric target. */
  readonly classes: readonly string[];
  readonly folds: readonly FoldId[];
  /** Each learner's full spec, by label. */
  readonly specs: ReadonlyMap<string, string>;
}

/** The lines that make results comparable, the most telling first, with what a difference in each means. */
const IDENTITY: readonly (readonly [key: string, cause: string, isReadable: boolean])[] = [
  ["Target", "the target has changed", true],
  ["Type_data", "the task has changed", true],
  ["DBSize", "the data has changed: its number of rows", true],
  ["Attributes", "the data has changed: its number of attributes", true],
  ["DataHash", "the data has changed", false],
  ["Estimation", "the splits have changed: the estimation", true],
  ["SplitsHash", "the splits have changed", false],
  ["Preprocessing", "the preprocessing has changed", true],
  ["DecidedBy", "its predictions were made for other costs or another measure's threshold", true],
];

export function newMeasurement({ lines, classes, folds }: ExperimentSetup): Measurement {
  const setup = new Map<string, string>([["FormatVersion", String(RESULTS_VERSION)]]);
  for (const [key, value] of Object.entries(lines)) if (value !== undefined) setup.set(key, formatValue(value));
  for (const [key, value] of foldLines(folds)) setup.set(key, value);
  if (classes.length > 0) setup.set("Classes", JSON.stringify(classes));
  return { setup, specs: new Map(), tasks: new Map() };
}

/** The words of a spec that the other lacks; all of them if they differ only in their order or number. */
function wordsApart(spec: string, other: string): string {
  const others = new Set(other.split(" "));
  const own = spec.split(" ").filter((word) => !others.has(word));
  return own.join(" ") || spec;
}

function conflictOf(recorded: Measurement, wanted: ExperimentSetup): string | undefined {
  if (!recorded.setup.has("FormatVersion")) return "another program wrote this file";
  const { setup } = newMeasurement(wanted);
  for (const [key, cause, isReadable] of IDENTITY) {
    const [was, is] = [recorded.setup.get(key) ?? "none", setup.get(key) ?? "none"];
    if (was !== is) return isReadable ? `${cause} (was ${was}, is now ${is})` : cause;
  }
  // Some file systems do not tell capitals from small letters.
  const labels = new Map([...recorded.specs.keys()].map((label) => [label.toLowerCase(), label]));
  for (const [label, spec] of wanted.specs) {
    const taken = labels.get(label.toLowerCase());
    if (taken === undefined) continue;
    const [was, is] = [recorded.specs.get(taken) ?? "", formatValue(spec)];
    if (taken !== label) return `the label ${quote(label)} is too like ${quote(taken)}, which is on record`;
    if (was === is) continue;
    const change = `were "${wordsApart(was, is)}", are now "${wordsApart(is, was)}"`;
    return `the options of ${label} have changed (${change}; as=NAME keeps both)`;
  }
  return undefined;
}

/** Refuses to mix a run with results that it cannot be compared with. */
export function requireSameExperiment(file: string, recorded: Measurement, wanted: ExperimentSetup): void {
  const conflict = conflictOf(recorded, wanted);
  if (conflict === undefined) return;
  const advice = "Use another --outdir to keep the earlier results, or -o to overwrite them.";
  throw new MleeError("usage", `holds an earlier run, and ${conflict}. ${advice}`, { file });
}
