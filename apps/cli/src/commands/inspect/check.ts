import { countOf } from "@mlee/core-data/text";
import { problemText, writeWhole } from "@mlee/formats";
import { type CheckReport, type CheckRequest, checkData, checkOutputs, checkReportPath } from "@mlee/jobs";
import { type Command, Option } from "commander";
import { wholeNumber } from "../../flag-values.ts";
import { addInputOptions, addSource } from "../../input.ts";
import { note, print, printJson } from "../../output.ts";

interface CheckFlags extends CheckRequest {
  readonly save?: boolean;
  readonly json?: boolean;
}

function asText({ files, problems, stoppedEarly }: CheckReport): string {
  const verdict = problems.length === 0 ? "No problems" : countOf(problems.length, "problem");
  const checked = files.map(({ file, rows }) => `${file} (${countOf(rows, "row")})`).join(", ");
  const caveat = stoppedEarly ? " The check stopped at its limit." : "";
  return [...problems.map(problemText), `${verdict} in ${checked}.${caveat}`].join("\n");
}

async function check(source: string, flags: CheckFlags): Promise<void> {
  const saveTo = flags.save ? checkReportPath(source) : undefined;
  checkOutputs([saveTo], [source]);
  const report = await checkData(source, { request: flags, onNote: note });
  if (flags.json) printJson(report);
  else print(asText(report));
  if (saveTo !== undefined) writeWhole(saveTo, `${asText(report)}\n`);
  if (!report.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  addSource(command, check)
    .option("--regr", "the target must be numeric")
    .option("--limit <count>", "report at most this many problems", wholeNumber(1))
    .option("--max <count>", "look at no more than this many rows of each file", wholeNumber(1))
    .option("-o, --save", "also save the output as STEM.check_metal")
    .addOption(
      new Option("--dbg", "the same as --debug, which also names each file as it is checked").implies({ debug: true }),
    )
    .option("--json", "print JSON");
  addInputOptions(command);
}
