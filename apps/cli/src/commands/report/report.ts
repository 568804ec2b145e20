import { mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { writeWhole } from "@mlee/formats";
import { reportName, reportOn, STANDARD_STREAM, summariseWithFiles } from "@mlee/jobs";
import type { ExperimentSummary, NamedChart } from "@mlee/report";
import { readExperiment } from "@mlee/results";
import type { Command } from "commander";
import { note, stdout } from "../../output.ts";
import { namedExperiments } from "../experiment/named-experiments.ts";
import { checkResultOutputs } from "../tables/paths.ts";

interface ReportFlags {
  readonly output?: string;
  readonly svg?: string;
  readonly regr?: boolean;
}

/** One experiment that cannot be read does not keep the others from their report. */
function summarise(prefixes: readonly string[], { regr }: ReportFlags): ExperimentSummary[] {
  return prefixes.flatMap((prefix) => {
    try {
      return summariseWithFiles(readExperiment(prefix, { regression: regr }), prefixes.length);
    } catch (error) {
      if (!isMleeError(error) || prefixes.length === 1) throw error;
      note(`Left out: ${error.message}`);
      process.exitCode = 1;
      return [];
    }
  });
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw new MleeError("input", `cannot be made a folder (${messageOf(cause).split(",")[0]})`, {
      file: folder,
      cause,
    });
  }
}

function saveCharts(charts: readonly NamedChart[], prefixes: readonly string[], folder: string): void {
  makeFolder(folder);
  checkResultOutputs(
    charts.map(({ fileName }) => join(folder, fileName)),
    prefixes,
  );
  for (const { fileName, svg } of charts) writeWhole(join(folder, fileName), `${svg}\n`);
  note(`Saved ${countOf(charts.length, "chart")} in ${folder}`);
}

function saveReport(html: string, prefixes: readonly string[], output = `${dirname(prefixes[0])}/`): void {
  const isFolder = /[\\/]$/.test(output);
  makeFolder(isFolder ? output : dirname(output));
  const file = statSync(output, { throwIfNoEntry: false })?.isDirectory() ? join(output, reportName(prefixes)) : output;
  checkResultOutputs([file], prefixes);
  writeWhole(file, html);
  note(`The report is ${file}`);
}

function report(paths: string[], flags: ReportFlags): void {
  const { output, svg } = flags;
  const summaries = summarise(namedExperiments(paths), flags);
  const { html, charts } = reportOn(summaries);
  const prefixes = summaries.map(({ record }) => record.prefix);
  if (svg !== undefined) saveCharts(charts, prefixes, svg);
  if (output === STANDARD_STREAM) stdout.write(html);
  else if (output !== undefined || svg === undefined) saveReport(html, prefixes, output);
}

export function define(command: Command): void {
  command
    .argument("[experiments...]", "output folders, result files, or their stems with the seed, as in iris_1")
    .option("-o, --output <file>", "where the report goes; - for standard output (default: beside the results)")
    .option("--svg <folder>", "save each chart there as a file; without -o, only those")
    .option("--regr", "the target is numeric; needed only for files that mlee did not write")
    .action(report);
}
