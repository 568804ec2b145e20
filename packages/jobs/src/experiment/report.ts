// The report on experiments, with what the files beside their records add: characteristics, and the command to run again.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { listOf } from "@mlee/core-data/text";
import { type ExperimentSummary, type Report, renderReport, summariseExperiment } from "@mlee/report";
import { type ExperimentRecord, parseLines } from "@mlee/results";
import { commandOf } from "../request/kind.ts";
import { UNKNOWN_FILE } from "./from-results.ts";
import { type ExperimentRequest, experimentRequest } from "./request.ts";
import { requestOf } from "./stored-request.ts";

/** A report on more experiments than this is brief about each, which keeps it small enough to open and to send. */
const MAX_IN_FULL = 8;
/** In the first folder the run would find everything done, and compute nothing. */
const OUTDIR = "mlee-reproduced";

/** What a report needs of an experiment, with its characteristics. `count` is the number of experiments in the report. */
export function summariseWithFiles(record: ExperimentRecord, count: number): ExperimentSummary {
  const file = `${record.prefix}.dct`;
  const lines = existsSync(file) ? parseLines(readFileSync(file, "utf8")) : [];
  return {
    ...summariseExperiment(record, { brief: count > MAX_IN_FULL }),
    characteristics: Object.fromEntries(lines.filter(([key]) => !key.startsWith("Attr_"))),
  };
}

/** What the reader must know or supply before the command gives the same results. */
function caveatsOf({ data, test, splits }: ExperimentRequest, { learners }: ExperimentRecord): string[] {
  const added = learners.filter(({ spec }) => spec === "").map(({ label }) => label);
  const sources = [data, test, splits];
  return [
    sources.includes(UNKNOWN_FILE) && `A table's file is not on record; name it in place of ${UNKNOWN_FILE}.`,
    sources.includes("-") && "The data came from standard input, and has to be piped in again.",
    sources.some((source) => /^[a-z][a-z\d+]+:/i.test(String(source))) &&
      "Passwords are never recorded, nor is the query of a web address; supply what the address needs.",
    added.length > 0 && `The predictions of ${listOf(added)} were added from outside, and are not made again.`,
  ].filter((caveat) => caveat !== false);
}

/** The report, with one command for all experiments whose requests differ in their tables alone. */
export function reportOn(summaries: readonly ExperimentSummary[]): Report {
  const requests = summaries.map(({ record }) => requestOf(record));
  const keys = requests.map((request) => request && commandOf(experimentRequest, { ...request, data: [] }));
  const withCommands = summaries.map((summary, at) => {
    const request = requests[at];
    if (request === undefined) return summary;
    const data = requests.flatMap((other, index) => (keys[index] === keys[at] ? (other?.data as string) : []));
    const command = commandOf(experimentRequest, { ...request, data, outdir: OUTDIR }, { wrap: true });
    return { ...summary, rerun: { command, caveats: caveatsOf(request, summary.record) } };
  });
  return renderReport(withCommands);
}

/** The name tells which experiments are in it, so a report replaces only an earlier one on the very same. */
export function reportName(prefixes: readonly string[]): string {
  const names = prefixes.map((prefix) => basename(prefix)).sort();
  if (names.length === 1) return `${names[0]}.html`;
  const hash = createHash("sha256").update(names.join("/")).digest("hex");
  return `report-${names.length}-experiments-${hash.slice(0, 8)}.html`;
}
