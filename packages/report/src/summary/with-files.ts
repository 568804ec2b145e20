// What a report takes from the files beside a record: the characteristics, and the flags that a run left in its log.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import type { ExperimentRecord } from "@mlee/results";
import { parseLines } from "@mlee/results";
import { type ExperimentSummary, summariseExperiment } from "./experiment.ts";

type Flag = NonNullable<ExperimentSummary["flags"]>[number];

/** A report on more experiments than this is brief about each, which keeps it small enough to open and to send. */
const MAX_IN_FULL = 8;

/** What learners print is indented in the log, and so cannot pass for such a line. */
const FLAGS_LINE = /^\S+ flags: (\[.*\])$/gm;

/** Logs flags that the report's command needs beyond what .results says. Call it while the run holds the files. */
export function recordFlags({ prefix }: ExperimentRecord, flags: readonly Flag[]): void {
  if (flags.length > 0)
    appendFileSync(`${prefix}.log`, `${new Date().toISOString()} flags: ${JSON.stringify(flags)}\n`);
}

function parseFlags(list: string): Flag[] {
  try {
    return JSON.parse(list)
      .map((words: unknown[]) => words.slice(0, 2).map(String))
      .filter((flag: Flag) => flag.length > 0);
  } catch {
    // A crash has cut the line short, or someone has edited it.
    return [];
  }
}

/** Those of all runs that added to the experiment, each once. They agree on the data, or a run would have been refused. */
function loggedFlags(log: string): Flag[] {
  const all = [...log.matchAll(FLAGS_LINE)].flatMap(([, list]) => parseFlags(list));
  return [...new Map(all.map((flag) => [JSON.stringify(flag), flag])).values()];
}

function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

/** A summary with what the .dct and .log files add. `count` is the number of experiments in the report. */
export function summariseWithFiles(record: ExperimentRecord, count: number): ExperimentSummary {
  return {
    ...summariseExperiment(record, { brief: count > MAX_IN_FULL }),
    characteristics: Object.fromEntries(
      parseLines(textOf(`${record.prefix}.dct`)).filter(([key]) => !key.startsWith("Attr_")),
    ),
    flags: loggedFlags(textOf(`${record.prefix}.log`)),
  };
}
