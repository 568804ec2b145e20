import { attributeIndex, type Dataset, labelsOf, MleeError, numbersOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { PlotColumn } from "../../../shared/region.ts";

/** An attribute's values in all rows, with the axis that holds them. */
export function plotColumnOf(table: Dataset, attribute: string): PlotColumn {
  const index = attributeIndex(table, attribute);
  const { name, type } = table.attributes[index];
  if (type === "string" || type === "relational") {
    throw new MleeError("usage", `${quote(name)} is a ${type} attribute; a plot takes numbers, dates and labels`);
  }
  const values = numbersOf(table, index);
  const labels = labelsOf(table.attributes[index]);
  let [least, most, hasMissing] = [Infinity, -Infinity, false];
  for (const value of values) {
    hasMissing ||= Number.isNaN(value);
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  if (type === "nominal") [least, most] = [-0.5, Math.max(1, labels.length) - 0.5];
  else if (least > most) [least, most] = [0, 0];
  return { axis: { index, name, type, labels, least, most, hasMissing }, values };
}
