// A model behind its fitted filters.
import {
  classesOf,
  columnOf,
  compact,
  conform,
  type Dataset,
  dropAttributes,
  type Filter,
  type Learner,
  MleeError,
  type Predictions,
  type Random,
  type SavedModel,
  type Schema,
  targetIndex,
  targetOf,
  toNumeric,
} from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import { fitChain } from "./chain.ts";

/** A learner, and the filters that its rows pass first. */
export interface Pipeline {
  readonly filters: readonly Filter[];
  readonly learner: Learner;
}

/** Whether free text is of any use to it: the `keepText` of `prepareData`. */
export function takesText({ filters, learner }: Pipeline): boolean {
  return filters.length > 0 || learner.capabilities.attributes.includes("string");
}

/** Each step has a stream of its own, so that adding a filter does not change what the learner draws. */
export function fitPipeline({ filters, learner }: Pipeline, train: Dataset, random: Random): SavedModel {
  const chain = fitChain(filters, train, random);
  return { kind: "model", filters: chain.filters, model: learner.fit(chain.output, { random }) };
}

/** What a table must look like before it passes the filters. */
export function inputSchemaOf({ filters, model }: SavedModel): Schema {
  return (filters[0] ?? model).schema;
}

/** The rows after the model's filters, each in its place. */
export function filtered({ filters }: SavedModel, data: Dataset): Dataset {
  let rows = data;
  for (const fitted of filters) {
    rows = fitted.apply(rows);
    if (rows.rowCount !== data.rowCount) {
      const made = `made ${countOf(rows.rowCount, "row")} of ${data.rowCount}`;
      throw new MleeError("unsupported", `${fitted.filter.definition.name} ${made}; a filter must keep each test row`);
    }
  }
  return rows;
}

/** No filter sees the targets of the rows that are to be predicted. */
function inputsFor(saved: SavedModel, data: Dataset): Dataset {
  const schema = inputSchemaOf(saved);
  const target = data.attributes.findIndex(({ name }) => name === targetOf(schema).name);
  // Dropped, not blanked, so that it may be of any type.
  return filtered(saved, conform(target < 0 ? data : dropAttributes(data, [target]), schema));
}

/** What the model says about rows that have not passed its filters yet. */
export function predictionsOf(saved: SavedModel, data: Dataset): Predictions {
  return saved.model.predict(inputsFor(saved, data));
}

/** Rows as the model takes them, with the targets to score them by. */
export function rowsToScore(saved: SavedModel, data: Dataset): Dataset {
  if (saved.filters.length === 0) return data;
  const [before, after] = [inputSchemaOf(saved), saved.model.schema];
  // Filters turn a class that they never saw into a missing value, but such a row must count as wrong.
  const isKept = (label: string): boolean => classesOf(after).includes(label);
  const keepsClasses =
    targetOf(before).name === targetOf(after).name && classesOf(before).length > 0 && classesOf(before).every(isKept);
  const truth = keepsClasses ? data : filtered(saved, data);
  const source = truth.attributes.findIndex(({ name }) => name === targetOf(after).name);
  const inputs = compact(inputsFor(saved, data));
  return {
    ...inputs,
    attributes: inputs.attributes.with(targetIndex(after), truth.attributes[source]),
    columns: inputs.columns.with(targetIndex(after), columnOf(truth, source)),
  };
}

/** Further rows of a table that was prepared as `schema`. `conform` makes labels of numbers, but no numbers of labels. */
export function withTargetOf(schema: Schema, data: Dataset): Dataset {
  const { name, type } = targetOf(schema);
  if (data.attributes.some((attribute) => attribute.name === name)) {
    return type === "numeric" ? toNumeric(data, name) : data;
  }
  const problem = `${quote(data.relation)} has no column ${quote(name)} to test against`;
  throw new MleeError("input", `${problem}; "mlee predict" takes a table without the target`);
}
