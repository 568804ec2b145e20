import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, nonNegativeNumber, shareOfRows, specOption, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags } from "../../input/index.ts";
import { addCatalogueOptions, type CatalogueFlags } from "../../setup/catalogue.ts";
import { addTaskOptions, type TaskFlags } from "../../setup/task-options.ts";
import { addBudgetOptions, type BudgetFlags } from "../advise/flags.ts";
import { addQueueOptions, type QueueFlags } from "../queue/flags.ts";

export interface RunFlags extends InputFlags, TaskFlags, CatalogueFlags, BudgetFlags, QueueFlags {
  readonly filestem?: readonly string[];
  readonly source?: string;
  readonly learner?: readonly string[];
  readonly preprocess?: readonly string[];
  readonly landmark?: readonly string[];
  readonly seed: number | "norand";
  readonly cv?: number;
  readonly holdout?: number;
  readonly loo?: boolean;
  readonly bootstrap?: number;
  readonly test?: string | true;
  readonly resubstitution?: boolean;
  readonly repeats?: number;
  readonly group?: string;
  readonly splits?: string;
  readonly writeSplits?: string;
  readonly outdir?: string;
  readonly overwrite?: boolean;
  readonly again?: boolean;
  readonly dct: boolean;
  readonly report: boolean;
  readonly json?: boolean;
  readonly jobs?: number;
  readonly cpulimit: number;
  readonly memory?: number;
  readonly limit: number;
  readonly nocheckformat?: boolean;
  readonly revealTargets?: boolean;
  readonly keep?: boolean;
  readonly dt?: string;
  readonly lad?: boolean;
  readonly nopgm?: boolean;
  readonly verbose?: boolean;
  readonly debug?: boolean;
}

const METHODS = ["cv", "holdout", "loo", "bootstrap", "test", "resubstitution"];

function seed(text: string): number | "norand" {
  if (text === "norand") return text;
  if (/^[+-]?\d{1,15}$/.test(text)) return Number(text) + 0;
  throw new InvalidArgumentError('Expected a whole number or "norand".');
}

/** One way to estimate the error, which rules out the others. */
function method(flags: string, help: string): Option {
  const option = new Option(flags, help);
  return option.conflicts(METHODS.filter((name) => name !== option.attributeName()));
}

function addEstimationOptions(command: Command): void {
  command
    .optionsGroup("Estimation:")
    .addOption(method("--cv <folds>", "cross-validation (the default, with 10 folds)").argParser(wholeNumber(2)))
    .addOption(method("--holdout <fraction>", "test on this share of the rows").argParser(shareOfRows))
    .addOption(method("--loo", "leave one out").conflicts("repeats"))
    .addOption(
      method("--bootstrap <samples>", "test on the rows that each sample leaves out")
        .argParser(wholeNumber(1))
        .conflicts("repeats"),
    )
    .addOption(method("--test [file]", "test on this file; without one, on STEM.test").conflicts("repeats"))
    .addOption(method("--resubstitution", "test on the training rows").conflicts("repeats"))
    .option("--repeats <n>", "repeat the cross-validation or holdout with other splits", wholeNumber(1))
    .option("-s, --seed <n>", 'the seed of all randomness; "norand" keeps the rows in order', seed, 1)
    .option("--group <name>", "keep rows that share this attribute's value on one side of each split")
    .addOption(
      new Option("--splits <weka|file>", "Weka's folds, or those of a file in OpenML's form").conflicts(
        METHODS.slice(1),
      ),
    )
    .option("--write-splits <file>", "also write the splits in OpenML's form");
}

export function addRunOptions(command: Command): Command {
  command
    .argument("[data...]", "files, C4.5 stems or URLs")
    .option("-f, --filestem <stem>", "the same as an argument", collect)
    .option("--source <dir>", "the folder in which to look for the data")
    .addOption(
      specOption("learner", "-l, --learner", 'a learner, such as c45 or "knn k=5" (repeatable)').argParser(collect),
    )
    .addOption(
      specOption("filter", "-p, --preprocess", "a filter, fitted inside each fold (repeatable)").argParser(collect),
    )
    .option("--landmark <name>", "run the program run_cma_NAME on the whole table (repeatable)", collect);
  addCatalogueOptions(addTaskOptions(command));
  addEstimationOptions(command);
  command
    .optionsGroup("Output:")
    .option("--outdir <dir>", "where the result files go (default: mlee-results)")
    .option("-o, --overwrite", "start afresh, in place of completing the results that are there")
    .addOption(new Option("--again", "measure again, and keep the earlier times for mlee times").conflicts("overwrite"))
    .option("--no-dct", "do not write the data characteristics")
    .option("--no-report", "do not write the HTML report")
    .option("--json", "print the leaderboard as JSON")
    .option("-v, --verbose", "show all that goes into the log")
    .option("-d, --debug", "as -v and -k, and show the stack trace of an error")
    .optionsGroup("Limits:")
    .option("-j, --jobs <n>", "tasks that run at once (default: one per core)", wholeNumber(1))
    .option("-t, --cpulimit <seconds>", "CPU time per task; 0 for no limit", nonNegativeNumber, 43_200)
    .option(
      "--memory <megabytes>",
      "memory for mlee and its threads (default: 85% of the machine's)",
      wholeNumber(128),
    );
  addBudgetOptions(command)
    .optionsGroup("Interface programs:")
    .option("--reveal-targets", "give them the test rows' targets")
    .option("--dt <dir>", "where temporary files go")
    .option("-k, --keep", "keep the temporary files")
    .option("--lad", "pass -d to them, and keep the temporary files")
    .option("--nopgm", "pass -nopgm to them")
    .optionsGroup("Reading the data:")
    .option("--limit <n>", "how many of a file's problems to list", wholeNumber(1), 20)
    .option("--nocheckformat", "stop at a file's first problem, in place of listing them");
  return addQueueOptions(addInputOptions(command));
}
