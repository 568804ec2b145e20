import { countOf } from "@mlee/core-data/text";
import { problemText, writeWhole } from "@mlee/formats";
import { type CheckReport, type CheckRequest, checkData, checkOutputs, checkReportPath } from "@mlee/jobs";
import { type Command, Option } from "commander";
import { wholeNumber } from "../../flag-values.ts";
import { addInputOptions } from "../../input.ts";
import { note, print, printJson } from "../../output.ts";
import { chosenSource } from "./sources.ts";

interface CheckFlags extends CheckRequest {
  readonly file?: string;
  readonly save?: boolean;
  readonly json?: boolean;
}

function asText({ files, problems, stoppedEarly }: CheckReport): string {
  const verdict = problems.length === 0 ? "No problems" : countOf(problems.length, "problem");
  const checked = files.map(({ file, rows }) => `${file} (${countOf(rows, "row")})`).join(", ");
  const caveat = stoppedEarly ? " The check stopped at its limit." : "";
  return [...problems.map(problemText), `${verdict} in ${checked}.${caveat}`].join("\n");
}

async function check(argument: string | undefined, flags: CheckFlags): Promise<void> {
  const source = chosenSource(argument, flags.file);
  const saveTo = flags.save ? checkReportPath(source) : undefined;
  checkOutputs([saveTo], [source]);
  const report = await checkData(source, { request: flags, onNote: note });
  if (flags.json) printJson(report);
  else print(asText(report));
  if (saveTo !== undefined) writeWhole(saveTo, `${asText(report)}\n`);
  if (!report.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .argument("[data]", 'a file, a C4.5 stem, a URL, or "-" for standard input')
    .option("-f, --file <data>", "the same as the argument")
    .option("--regr", "the target must be numeric")
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--limit <count>", "report at most this many problems", wholeNumber(1))
    .option("--max <count>", "look at no more than this many rows of each file", wholeNumber(1))
    .option("-o, --save", "also save the output as STEM.check_metal")
    .addOption(
      new Option("--dbg", "the same as --debug, which also names each file as it is checked").implies({ debug: true }),
    )
    .option("--json", "print JSON");
  addInputOptions(command).action(check);
}
