import { existsSync, readFileSync } from "node:fs";
import { isMleeError } from "@mlee/core-data";
import { type ExperimentRecord, type LearnerRecord, parseLines, readExperiment } from "@mlee/results";
import { CHARACTERISTICS_VERSION } from "../characteristics/version.ts";
import type { AdvisorBase, BaseEntry, BaseResult } from "./base.ts";

const DIGITS = 5;
const NO_MEASURES = new Set(["FormatVersion", "CharacteristicsVersion", "Seed"]);

function shortened(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(DIGITS));
}

/** undefined unless the experiment has those of this version or an earlier one. */
function readCharacteristics(prefix: string): Record<string, number> | undefined {
  const lines = existsSync(`${prefix}.dct`) ? parseLines(readFileSync(`${prefix}.dct`, "utf8")) : [];
  if (!(Number(new Map(lines).get("CharacteristicsVersion")) <= CHARACTERISTICS_VERSION)) return undefined;
  const ofTable = lines.filter(([key, text]) => !key.includes(" ") && !NO_MEASURES.has(key) && Number.isFinite(+text));
  return Object.fromEntries(ofTable.map(([key, text]) => [key, shortened(Number(text))]));
}

function resultOf({ classes }: ExperimentRecord, { label, spec, measures, tasks }: LearnerRecord): BaseResult[] {
  const error = (classes.length > 0 ? measures?.Error : measures?.NMSE) ?? NaN;
  // A program that was shown the test targets proves nothing, and predictions added by hand cannot be run again.
  if (!Number.isFinite(error) || spec === "" || spec.endsWith("--reveal-targets")) return [];
  const seconds = tasks.reduce((sum, task) => sum + task.trainSeconds + task.testSeconds, 0);
  return [{ label, spec, error: shortened(error), seconds: Number.isFinite(seconds) ? shortened(seconds) : null }];
}

/** The entry, or why there is none. */
function entryOf(prefix: string): BaseEntry | string {
  const record = readExperiment(prefix, { detail: "measures" });
  const { Filestem: name = record.name, DataHash: dataHash, SplitsHash: splitsHash = "", Preprocessing } = record.setup;
  if (dataHash === undefined) return "mlee did not write its .results file";
  if (Preprocessing !== undefined) return "its learners saw the data only through the filters of -p";
  if (record.design.method === "resubstitution") return "its learners were tested on their training rows";
  const characteristics = readCharacteristics(prefix);
  if (characteristics === undefined)
    return "it has no characteristics; its mlee run adds them if repeated without --no-dct";
  const results = record.learners.flatMap((learner) => resultOf(record, learner));
  if (results.length === 0) return "no learner has a result for every fold";
  const task = record.classes.length > 0 ? "classification" : "regression";
  return { name, task, dataHash, splitsHash, estimation: record.estimation, characteristics, results };
}

/**
 * A base of the experiments at these prefixes, as `findExperiments` of @mlee/results gives them. `onNote` hears of each
 * that is left out, and why.
 */
export function baseFromExperiments(prefixes: readonly string[], onNote?: (message: string) => void): AdvisorBase {
  const entries = prefixes.flatMap((prefix) => {
    let entry: BaseEntry | string;
    try {
      entry = entryOf(prefix);
    } catch (error) {
      if (!isMleeError(error)) throw error;
      entry = error.message;
    }
    if (typeof entry !== "string") return [entry];
    onNote?.(`left out ${prefix}: ${entry}`);
    return [];
  });
  return { credits: [], entries };
}
