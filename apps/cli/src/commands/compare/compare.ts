import { extname } from "node:path";
import { MleeError } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import {
  COMPARISON_TESTS,
  COMPARISON_WRITERS,
  type ComparisonOptions,
  compareExperiments,
  readExperiment,
  requireComparable,
} from "@mlee/results";
import { type Command, Option } from "commander";
import { collect, nonNegativeNumber } from "../../flag-values.ts";
import { note, print, stdout } from "../../output.ts";
import { namedExperiments } from "../experiment/named-experiments.ts";
import { checkResultOutputs } from "../tables/paths.ts";

type Format = keyof typeof COMPARISON_WRITERS;

const ENDINGS: Readonly<Record<string, Format>> = {
  ".csv": "csv",
  ".md": "markdown",
  ".tex": "latex",
  ".json": "json",
};

interface CompareFlags extends Omit<ComparisonOptions, "learners"> {
  readonly learner?: readonly string[];
  readonly format?: Format;
  readonly output?: string;
  readonly deviations?: boolean;
  readonly regr?: boolean;
}

const EXAMPLES = `
Examples:
  mlee compare mlee-results --baseline c45
  mlee compare --measure AUC -o table.tex
  mlee compare --test bayes --rope 0.01
  mlee compare --test corrected-t --correction none    marks as in Weka's Experimenter`;

function compare(paths: string[], flags: CompareFlags): void {
  checkResultOutputs([flags.output], paths);
  if (flags.rope !== undefined && flags.test !== undefined && flags.test !== "bayes") {
    throw new MleeError("usage", `--rope is for --test bayes, not for ${flags.test}; leave one of them out`);
  }
  const records = namedExperiments(paths).map((prefix) =>
    readExperiment(prefix, { detail: "measures", regression: flags.regr }),
  );
  const test = flags.rope === undefined ? flags.test : "bayes";
  const comparisons = compareExperiments(records, { ...flags, test, learners: flags.learner });
  requireComparable(comparisons);
  const format = flags.format ?? ENDINGS[extname(flags.output ?? "").toLowerCase()] ?? "text";
  const text = COMPARISON_WRITERS[format](comparisons, flags.deviations ?? false);
  if (flags.output !== undefined) writeWhole(flags.output, text);
  else if (format === "csv") stdout.write(text);
  else print(text.trimEnd());
  if (format !== "csv") return;
  // A CSV file has no place for prose.
  for (const { notes, sentence } of comparisons) note([...notes, sentence].join("\n"));
}

export function define(command: Command): void {
  const test = new Option("--test <name>", "how two learners are tested on one table (default: as on the leaderboard)");
  const correction = new Option("--correction <method>", "for the number of pairs (default: holm)");
  const missing = new Option(
    "--missing <what>",
    "where a learner has no result, the mean ranks leave out the tables or the learners, or rank it last (default: whichever of the first two keeps more)",
  );
  const format = new Option("--format <name>", "by default as the ending of -o says, or else text");
  command
    .argument("[experiments...]", "output folders, result files, or their stems with the seed", ["mlee-results"])
    .option("-b, --baseline <label>", "the learner that the marks are against (default: the best by mean rank)")
    .option("-l, --learner <label>", "compare only these (repeatable)", collect)
    .option(
      "-m, --measure <name>",
      "a measure of .stats, or Traintime, Testtime or Time (default: the one that ranks the experiments)",
    )
    .addOption(test.choices(COMPARISON_TESTS))
    .option("--alpha <level>", "the significance level (default: 0.05)", nonNegativeNumber)
    .addOption(correction.choices(["holm", "none"]))
    .option(
      "--rope <width>",
      "for --test bayes, the greatest difference that does not matter (default: 0.01)",
      nonNegativeNumber,
    )
    .addOption(missing.choices(["tables", "learners", "last"]))
    .option("--deviations", "show each value's standard deviation over the folds")
    .addOption(format.choices(Object.keys(COMPARISON_WRITERS)))
    .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
    .option("-o, --output <file>", "write the table there")
    .option("--regr", "the target is numeric; needed only for files that mlee did not write")
    .addHelpText("after", EXAMPLES)
    .action(compare);
}
