import { z } from "zod";
import { goalFields } from "../goal.ts";
import { defaulted, grouped, optional, required, text, texts, toggle } from "../request/field.ts";
import type { Checked, Given } from "../request/kind.ts";
import {
  type Data,
  data,
  filtersField,
  preparationFields,
  readingFields,
  scriptsField,
  setupFields,
  shareOfRows,
  taskFields,
} from "../request/shared.ts";

const METHODS = ["cv", "holdout", "loo", "bootstrap", "test", "resubstitution"];
const oneMethod = { excludes: METHODS };
const oneSplit = { excludes: [...METHODS, "repeats"] };
const local = { local: true };

/** What `base` calls the advisor's base that comes with mlee. */
export const SHIPPED = "shipped";

/** What the advisor relies on. */
export const adviceFields = {
  from: optional("--from <dir>", texts, "advise from the experiments in this folder (repeatable)", local),
  base: optional(
    "--base <file>",
    texts,
    `from this base, or "${SHIPPED}", the default if there is no --from (repeatable)`,
    { local: true, file: "input" },
  ),
  tradeOff: optional(
    "--trade-off <percent>",
    z.number().min(0).max(100),
    "accuracy that ten times the speed is worth (default: 0)",
    local,
  ),
};

const tables: z.ZodType<Data | readonly string[], Data | readonly string[]> = z
  .union([texts, data])
  .describe("a path, a list of paths, a list of records or a Dataset");

const fields = {
  data: required("[data...]", tables, "files, C4.5 stems or URLs", { file: "input" }),
  ...taskFields,
  target: optional(
    "--target <name>",
    texts,
    "the attribute to predict (default: the last); repeat it for several tables",
  ),
  ...goalFields,
  ...preparationFields,
  ...grouped("Estimation", {
    cv: optional("--cv <folds>", z.int().min(2), "cross-validation (the default, with 10 folds)", oneMethod),
    holdout: optional("--holdout <fraction>", shareOfRows, "test on this share of the rows", oneMethod),
    loo: optional("--loo", toggle, "leave one out", oneSplit),
    bootstrap: optional(
      "--bootstrap <samples>",
      z.int().min(1),
      "test on the rows that each sample leaves out",
      oneSplit,
    ),
    test: optional("--test [file]", z.union([data, z.literal(true)]), "test on this file; without one, on STEM.test", {
      ...oneSplit,
      file: "input",
    }),
    resubstitution: optional("--resubstitution", toggle, "test on the training rows", oneSplit),
    repeats: optional("--repeats <n>", z.int().min(1), "repeat the cross-validation or holdout with other splits"),
    seed: defaulted(
      "-s, --seed <n>",
      z.union([z.int(), z.literal("norand")]).describe('a whole number or "norand"'),
      1,
      'the seed of all randomness; "norand" keeps the rows in order',
    ),
    group: optional("--group <name>", text, "keep rows that share this attribute's value on one side of each split"),
    time: optional(
      "--time <name>",
      text,
      "test forward in time: train only on rows that are earlier by this date or number",
      {
        excludes: ["loo", "bootstrap", "test", "resubstitution", "repeats", "splits"],
      },
    ),
    splits: optional("--splits <weka|file>", text, "Weka's folds, or those of a file in OpenML's form", {
      excludes: METHODS.slice(1),
      file: "input",
    }),
    writeSplits: optional("--write-splits <file>", text, "also write the splits in OpenML's form", {
      local: true,
      file: "output",
    }),
  }),
  ...grouped("Output", {
    outdir: optional("--outdir <dir>", text, "where the result files go (default: mlee-results)", local),
    predictions: optional(
      "--predictions <file>",
      text,
      "also write every row's out-of-fold predictions, as one table",
      { local: true, file: "output", isTable: true },
    ),
    overwrite: optional(
      "-o, --overwrite",
      toggle,
      "start afresh, in place of completing the results that are there",
      local,
    ),
    again: optional("--again", toggle, "measure again, and keep the earlier times for mlee times", {
      local: true,
      excludes: ["overwrite"],
    }),
    dct: defaulted("--no-dct", toggle, true, "do not write the data characteristics", local),
    report: defaulted("--no-report", toggle, true, "do not write the HTML report", local),
  }),
  ...grouped("Limits", {
    jobs: optional("-j, --jobs <n>", z.int().min(1), "tasks that run at once (default: one per core)", local),
    cpulimit: defaulted("-t, --cpulimit <seconds>", z.number().min(0), 43_200, "CPU time per task; 0 for no limit"),
    memory: optional(
      "--memory <megabytes>",
      z.int().min(128),
      "memory for mlee and its threads (default: 85% of the machine's)",
      local,
    ),
    limit: defaulted("--limit <n>", z.int().min(1), 20, "how many of a file's problems to list", local),
  }),
  ...grouped("A time budget", {
    budget: optional(
      "--budget <seconds>",
      z.number().gt(0),
      "try learners in the order of mlee advise, for so long in all",
      { local: true, excludes: ["again"] },
    ),
    ...adviceFields,
  }),
  ...grouped("Interface programs", {
    scripts: scriptsField,
    landmarkers: optional("--landmark <name>", texts, "run the program run_cma_NAME on the whole table (repeatable)"),
    revealTargets: optional("--reveal-targets", toggle, "give them the test rows' targets"),
    tmpdir: optional("--dt <dir>", text, "where temporary files go", local),
    keep: optional("-k, --keep", toggle, "keep the temporary files", local),
    lad: optional("--lad", toggle, "pass -d to them, and keep the temporary files", local),
    nopgm: optional("--nopgm", toggle, "pass -nopgm to them"),
  }),
  ...readingFields,
  ...setupFields,
  filters: filtersField("a filter, fitted inside each fold (repeatable)", "-p, --preprocess <spec>"),
  learners: optional("-l, --learner <spec>", texts, 'a learner, such as c45 or "knn k=5" (repeatable)', {
    names: "learner",
  }),
};

/** Compares learners on one or more tables. */
export const experimentRequest = { kind: "experiment", command: "run", fields };

/** What `runExperiment` takes. */
export type ExperimentRequest = Given<typeof fields>;
export type CheckedExperiment = Checked<typeof fields>;

/** The flags that interface programs are given besides their own. */
export function programFlagsOf({ lad, nopgm }: Partial<ExperimentRequest>): string[] {
  return [...(lad ? ["-d"] : []), ...(nopgm ? ["-nopgm"] : [])];
}
