import { z } from "zod";
import { goalFields } from "../goal.ts";
import { optional, required, text, texts, toggle } from "../request/field.ts";
import type { Checked, Given } from "../request/kind.ts";
import {
  data,
  dataField,
  filtersField,
  jobsField,
  preparationFields,
  readingFields,
  seedField,
  setupFields,
  taskFields,
  writingFields,
} from "../request/shared.ts";

/** A learner and its filters, by their specs or from a file. */
export const stepFields = {
  filters: filtersField("a filter to fit before the learner (repeatable)"),
  learner: optional(
    "-l, --learner <spec>",
    text,
    'the learner, as in "knn k=5" (default: auto); "mlee list" shows them all',
    { names: "learner" },
  ),
  setup: optional("--setup <file>", text, "take the learner and the filters from a saved set-up or model", {
    excludes: ["learner", "filters"],
    file: "input",
  }),
};

const trainFields = {
  data: dataField("<data>", 'a file, a C4.5 stem, a URL, or "-" for standard input'),
  ...taskFields,
  ...stepFields,
  output: optional("-o, --output <model>", text, "save the model; as XML if the name ends in .xml", { file: "output" }),
  test: optional("--test <file>", data, "evaluate on this table too", { file: "input" }),
  ...goalFields,
  group: optional(
    "--group <name>",
    text,
    "keep rows that share this attribute's value on one side of the inner splits",
    {
      excludes: ["incremental"],
    },
  ),
  time: optional("--time <name>", text, "make the inner splits go forward in this date or number", {
    excludes: ["incremental"],
  }),
  incremental: optional("--incremental", toggle, "hold one batch at a time: test on it, then learn it"),
  batch: optional("--batch <rows>", z.int().min(1), "the size of those batches (default: 100)"),
  graph: optional("--graph <file>", text, "write the tree in Graphviz's DOT language", { file: "output" }),
  seed: seedField("the seed of all random choices"),
  jobs: jobsField,
  ...preparationFields,
  ...setupFields,
  ...readingFields,
};

/** Fits one model on a whole table. */
export const trainRequest = { kind: "train", command: "train", fields: trainFields };
/** What `trainModel` takes. */
export type TrainRequest = Given<typeof trainFields>;
export type CheckedTrain = Checked<typeof trainFields>;

export const keepField = optional(
  "--keep <columns>",
  texts,
  "copy these columns of the data beside the results, as in id,3-5 or first-last",
);

const predictFields = {
  model: required("<model>", text, 'a file from "mlee train -o" or "mlee cluster -o"', { file: "input" }),
  data: required("<data>", text, 'the rows to predict, with or without the target; "-" is standard input', {
    file: "input",
  }),
  output: required(
    "-o, --output <file>",
    text.default("-"),
    'a file, in the format that its name asks for, or "-" for CSV on standard output',
    { file: "output", isTable: true },
  ),
  probabilities: optional("--probabilities", toggle, "add a column p_CLASS for each class or cluster"),
  interval: optional(
    "--interval <level>",
    z.number().gt(0).lt(1),
    "add columns lower and upper, or for classes a set, that hold the truth for this share of new rows, as in 0.9",
  ),
  keep: keepField,
  formulaGuard: writingFields.formulaGuard,
  jobs: jobsField,
  ...setupFields,
  ...readingFields,
};

/** Applies a saved model to a table. */
export const predictRequest = { kind: "predict", command: "predict", fields: predictFields };
/** What `predictTable` takes. */
export type PredictRequest = Given<typeof predictFields>;
