import { labelsOf, type Schema, targetOf } from "@mlee/core-data";
import { type OrderedColumn, type OrderedEncoding, orderedColumnName } from "../numeric/ordered-encoding.ts";
import { formatEquation } from "../numeric/print.ts";
import { formatQuantity } from "../trees/core/print.ts";
import type { LeafModel } from "./leaves.ts";
import type { ModelTreeOptions } from "./options.ts";

/** One side of a test of an encoded column, in the attribute's own terms: `<= 7.5`, or `in {red, blue}`. */
export function formatOutcome(column: OrderedColumn, threshold: number, isAbove: boolean, schema: Schema): string {
  const { places, from, fill } = column;
  const attribute = schema.attributes[column.attribute];
  if (places === undefined) return `${isAbove ? ">" : "<="} ${formatQuantity(attribute, threshold)}`;
  const labels = labelsOf(attribute).filter((_, label) => places[label] >= from === isAbove);
  // The column holds 0, 1 and `fill`, so only a threshold other than 0.5 can have been chosen for the missing values.
  const missing = threshold !== 0.5 && fill > threshold === isAbove ? " or missing" : "";
  return `${labels.length === 1 ? `= ${labels[0]}` : `in {${labels.join(", ")}}`}${missing}`;
}

/** `165/12.9%`: the rows that the model was fitted on, and its relative error. */
export function formatCoverage({ rowCount, error }: LeafModel): string {
  return `${rowCount}/${(100 * error).toFixed(1)}%`;
}

export function formatModel({ equation }: LeafModel, encoding: OrderedEncoding, schema: Schema): string {
  const names = Array.from(equation.columns, (column) => orderedColumnName(encoding[column], schema));
  const terms = names.map((name, term) => [equation.coefficients[term], name] as const);
  return formatEquation(targetOf(schema).name, terms, equation.intercept);
}

export function formatTitle(shape: "tree" | "rules", { prune, smooth, leafModel }: ModelTreeOptions): string {
  const kind = leafModel === "linear" ? "model" : "regression";
  return `M5 ${prune ? "pruned" : "unpruned"} ${kind} ${shape}${smooth ? ", smoothed" : ""}`;
}
