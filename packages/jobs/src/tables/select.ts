import type { Dataset } from "@mlee/core-data";
import { prepareData } from "@mlee/runner";
import { chooseAttributes, chooseAttributesPerFold, type PerFoldSelection, type Selection } from "@mlee/selection";
import { z } from "zod";
import { openData } from "../files/tables.ts";
import { configure, type JobOptions, startJob } from "../job.ts";
import { optional, text } from "../request/field.ts";
import type { Asked, Given } from "../request/kind.ts";
import { dataField, readingFields, seedField, setupFields, taskFields } from "../request/shared.ts";

const DEFAULT_FOLDS = 10;

const fields = {
  data: dataField("<data>", "the table"),
  ...taskFields,
  evaluator: optional(
    "-E, --evaluator <spec>",
    text,
    'as in info-gain, relieff, cfs or "wrapper learner=nb"; see "mlee list evaluators"',
    { names: "evaluator" },
  ),
  search: optional(
    "-S, --search <spec>",
    text,
    "ranker, greedy or best-first (default: the one that suits the evaluator)",
    { names: "selector" },
  ),
  top: optional("--top <count>", z.int().min(1), "keep the best so many"),
  cv: optional("--cv <folds>", z.int().min(2), "choose in each fold, and say how often each attribute was chosen"),
  splits: optional("--splits <kind>", z.enum(["weka"]), "use the folds of Weka's cross-validation"),
  seed: seedField("for the folds and for samples"),
  ...setupFields,
  ...readingFields,
};

/** Ranks the attributes, or chooses a subset of them. */
export const selectRequest = { kind: "select", command: "select", fields };
/** What `selectColumns` takes. */
export type SelectRequest = Given<typeof fields>;

/** What was chosen: on all rows, or with `cv` in each fold. */
export interface SelectResult {
  /** The table that the positions in `found` count. */
  readonly data: Dataset;
  /** For each attribute of `data`, its place in the file, from 1. */
  readonly numbers: readonly number[];
  readonly found: Selection | PerFoldSelection;
}

/** Ranks the attributes, or chooses a subset of them, as `mlee select` does. */
export async function selectColumns(request: Asked<SelectRequest>, options: JobOptions = {}): Promise<SelectResult> {
  const job = await startJob(selectRequest, request, options);
  const { evaluator, search, top, cv, splits, seed } = job.request;
  const method = {
    evaluator: evaluator === undefined ? undefined : configure(job, "evaluator", evaluator),
    search: search === undefined ? undefined : configure(job, "selector", search),
    top,
  };
  const table = await openData(job.request.data, job);
  const whole = await table.read();
  const data = prepareData(whole, { ...job.request, declaresTypes: table.declaresTypes, onNote: job.onNote });
  const places = new Map(whole.attributes.map(({ name }, at) => [name, at + 1]));
  const run = { seed, signal: job.signal };
  const found =
    cv === undefined && splits === undefined
      ? chooseAttributes(data, method, run)
      : chooseAttributesPerFold(data, method, { ...run, folds: cv ?? DEFAULT_FOLDS, wekaFolds: splits === "weka" });
  return { data, numbers: data.attributes.map(({ name }, at) => places.get(name) ?? at + 1), found };
}
