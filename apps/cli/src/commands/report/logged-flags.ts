// .results says what an experiment is, but not all of how it was asked for: how the file was read, which columns were
// left out, where a plugin lies. A run puts those flags into its log, for the command that a report shows.
import { isAbsolute, join } from "node:path";
import type { ExperimentSummary } from "@mlee/report";
import { recordFlags } from "@mlee/report/internal";
import type { ExperimentRecord } from "@mlee/results";
import { readOptionsOf } from "../../input/index.ts";
import { taskOptionsOf } from "../../setup/task-options.ts";
import type { RunFlags } from "../experiment/run-options.ts";

type Flag = NonNullable<ExperimentSummary["flags"]>[number];

/** A URL may hold a password anywhere, so the reader is asked to name the file again. */
function withoutUrl<T>(file: string | T): string | T {
  return typeof file === "string" && /^[a-z][a-z\d+]+:/i.test(file) ? "FILE" : file;
}

function testFile({ test, source }: RunFlags): RunFlags["test"] {
  const isPlaced = typeof test !== "string" || source === undefined || test === "-" || isAbsolute(test);
  return isPlaced || withoutUrl(test) !== test ? withoutUrl(test) : join(source, test);
}

function flagsOf(flags: RunFlags, { learners }: ExperimentRecord): Flag[] {
  const { onNote: _, ...reading } = readOptionsOf(flags);
  const { query, table, keys, maxLabels, holdout, scripts, config, landmark } = flags;
  const hasTimedOut = learners.some(({ tasks }) => tasks.some(({ status }) => status === "timeout"));
  const values = {
    ...reading,
    ...taskOptionsOf(flags),
    ...{ query, table, keys, maxLabels, holdout, scripts, config, landmark },
    test: testFile(flags),
    splits: withoutUrl(flags.splits),
    plugin: flags.plugin?.map(withoutUrl),
    cpulimit: hasTimedOut ? flags.cpulimit : undefined,
  };
  return Object.entries(values).flatMap(([key, given]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return [given ?? []].flat().map((value): Flag => {
      if (typeof value === "boolean") return [value ? `--${name}` : `--no-${name}`];
      return [`--${name}`, String(value)];
    });
  });
}

/** Call it while the run still holds the experiment's files. */
export function logFlags(flags: RunFlags, record: ExperimentRecord): void {
  recordFlags(record, flagsOf(flags, record));
}
