import { writeWhole } from "@mlee/formats";
import { compareHosts, formatHostFactors, formatHostLisp, type HostComparisonOptions } from "@mlee/results";
import { type Command, Option } from "commander";
import { nonNegativeNumber } from "../../flag-values.ts";
import { note, print, printJson } from "../../output.ts";
import { addResultPaths, checkResultOutputs } from "./paths.ts";

interface TimesFlags {
  readonly host: string;
  readonly from?: string;
  readonly to?: string;
  readonly calc: HostComparisonOptions["combine"];
  readonly minTime?: number;
  readonly xlispstat?: string;
  readonly json?: boolean;
}

const EXAMPLE = `
Example:
  mlee times -host alpha alpha-results beta-results > hosts.txt
  mlee results beta-results -hostnorm hosts.txt -f %DS -f %LA -f results.Traintime`;

async function compare(paths: string[], flags: TimesFlags): Promise<void> {
  checkResultOutputs([flags.xlispstat], paths);
  const comparison = await compareHosts(paths, {
    reference: flags.host,
    from: flags.from,
    to: flags.to,
    combine: flags.calc,
    minSeconds: flags.minTime,
    onNote: (text) => note(`mlee: ${text}`),
  });
  if (flags.xlispstat !== undefined) writeWhole(flags.xlispstat, formatHostLisp(comparison));
  if (flags.json) printJson(comparison);
  else print(formatHostFactors(comparison).trimEnd());
}

export function define(command: Command): void {
  const calc = new Option("--calc <method>", "how repeated measurements are combined");
  addResultPaths(command)
    .requiredOption("--host <name>", "the reference host, whose factor is 1")
    .option("--from <YYYYMMDD>", "the first day on which the factors hold (default: any)")
    .option("--to <YYYYMMDD>", "the last day on which they hold (default: any)")
    .addOption(calc.choices(["avg", "median", "last"]).default("avg"))
    .option(
      "--min-time <seconds>",
      "pass over a learner whose folds together took less (default: 0.01)",
      nonNegativeNumber,
    )
    .option("--xlispstat <file>", "also write the factors and times there, as Lisp")
    .option("--json", "print JSON")
    .addHelpText("after", EXAMPLE)
    .action(compare);
}
