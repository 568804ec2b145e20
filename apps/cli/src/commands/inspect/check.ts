import { MleeError } from "@mlee/core-data";
import { countOf, quote, withoutSecrets } from "@mlee/core-data/text";
import { writeWhole } from "@mlee/formats";
import { checkOutputs } from "@mlee/jobs";
import { type Command, Option } from "commander";
import { wholeNumber } from "../../flag-values.ts";
import { addInputOptions } from "../../input.ts";
import { print, printJson } from "../../output.ts";
import { type CheckFlags, lineOf, type Report, reportOn } from "./check-report.ts";
import { chosenSource, isFile, stemOf } from "./sources.ts";

function asText({ files, problems, stoppedEarly }: Report): string {
  const verdict = problems.length === 0 ? "No problems" : countOf(problems.length, "problem");
  const checked = files.map(({ file, rows }) => `${file} (${countOf(rows, "row")})`).join(", ");
  const caveat = stoppedEarly ? " The check stopped at its limit." : "";
  return [...problems.map(lineOf), `${verdict} in ${checked}.${caveat}`].join("\n");
}

function reportPath(source: string): string {
  const stem = stemOf(source) ?? (isFile(source) ? source.replace(/\.\w+(\.gz)?$/, "") : undefined);
  if (stem !== undefined) return `${stem}.check_metal`;
  throw new MleeError(
    "usage",
    `-o saves beside the data, but ${quote(withoutSecrets(source))} is no file; redirect the output`,
  );
}

async function check(argument: string | undefined, flags: CheckFlags): Promise<void> {
  const source = chosenSource(argument, flags.file);
  const saveTo = flags.save ? reportPath(source) : undefined;
  checkOutputs([saveTo], [source]);
  const report = await reportOn(source, flags);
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
