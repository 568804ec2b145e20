import { type Schema, targetOf } from "@mlee/core-data";
import { type OrderedColumn, type OrderedEncoding, orderedColumnName } from "../numeric/ordered-encoding.ts";
import { formatEquation } from "../numeric/print.ts";
import { formatQuantity } from "../trees/core/print.ts";
import type { Condition, LeafModel } from "./leaves.ts";
import type { ModelTreeOptions } from "./options.ts";

/** The labels, in one attribute's terms, that meet all the conditions. */
function formatLabels(conditions: readonly Condition[], encoding: OrderedEncoding, labels: readonly string[]): string {
  const admits = (cellOf: (column: OrderedColumn) => number): boolean =>
    conditions.every(({ column, threshold, isAbove }) => cellOf(encoding[column]) > threshold === isAbove);
  const kept = labels.filter((_, label) => admits(({ places, from }) => Number((places as Int32Array)[label] >= from)));
  // A column holds 0, 1 and `fill`, so a threshold other than 0.5 shows that training rows lacked the value.
  const hadMissing = conditions.some(({ threshold }) => Math.abs(threshold - 0.5) > 1e-12);
  const missing = hadMissing && admits(({ fill }) => fill) ? " or missing" : "";
  return `${kept.length === 1 ? `= ${kept[0]}` : `in {${kept.join(", ")}}`}${missing}`;
}

/** What conditions on one attribute say in its own terms: `> 2 and <= 7.5`, or `in {red, blue}`. */
export function formatOutcome(conditions: readonly Condition[], encoding: OrderedEncoding, schema: Schema): string {
  const attribute = schema.attributes[encoding[conditions[0].column].attribute];
  if (attribute.type === "nominal") return formatLabels(conditions, encoding, attribute.values);
  return conditions
    .toSorted((a, b) => a.threshold - b.threshold)
    .map(({ threshold, isAbove }) => `${isAbove ? ">" : "<="} ${formatQuantity(attribute, threshold)}`)
    .join(" and ");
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
