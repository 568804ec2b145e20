import {
  classesOf,
  columnOf,
  compact,
  conformInputs,
  type Dataset,
  type Filter,
  type Learner,
  type Predictions,
  type RunOptions,
  type SavedModel,
  type Schema,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import { applyChain, type ChainOptions, fitChain } from "./chain.ts";

/** A learner, and the filters that its rows pass first. */
export interface Pipeline {
  readonly filters: readonly Filter[];
  readonly learner: Learner;
}

/** Fits the filters and then the learner. The learner draws the same random numbers as it would with no filters. */
export function fitPipeline({ filters, learner }: Pipeline, train: Dataset, options: ChainOptions = {}): SavedModel {
  const chain = fitChain(filters, train, options);
  return { kind: "model", filters: chain.filters, model: learner.fit(chain.output, options) };
}

/** The columns that a fitted pipeline was trained on, with the record of how they were read. */
export function inputSchemaOf({ filters, model }: SavedModel): Schema {
  return (filters[0] ?? model).schema;
}

/** The targets are hidden first, so that no filter sees them. */
function filteredInputs(saved: SavedModel, data: Dataset): Dataset {
  return applyChain(saved.filters, conformInputs(data, inputSchemaOf(saved)));
}

/** Predicts rows that have not passed the pipeline's filters yet. */
export function predictRows(saved: SavedModel, data: Dataset, run?: Pick<RunOptions, "signal">): Predictions {
  return saved.model.predict(filteredInputs(saved, data), run);
}

/** Rows as the pipeline's learner takes them, with the targets to score them by. */
export function rowsToScore(saved: SavedModel, data: Dataset): Dataset {
  if (saved.filters.length === 0) return data;
  const [before, after] = [inputSchemaOf(saved), saved.model.schema];
  // Filters turn a class that they never saw into a missing value, but such a row must count as wrong.
  const isKept = (label: string): boolean => classesOf(after).includes(label);
  const keepsClasses =
    targetOf(before).name === targetOf(after).name && classesOf(before).length > 0 && classesOf(before).every(isKept);
  const truth = keepsClasses ? data : applyChain(saved.filters, data);
  const source = truth.attributes.findIndex(({ name }) => name === targetOf(after).name);
  const inputs = compact(filteredInputs(saved, data));
  return {
    ...inputs,
    attributes: inputs.attributes.with(targetIndex(after), truth.attributes[source]),
    columns: inputs.columns.with(targetIndex(after), columnOf(truth, source)),
  };
}
