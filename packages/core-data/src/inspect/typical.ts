import { requireWholeNumber } from "../check-count.ts";
import { isQuantity } from "../data/attribute.ts";
import { numbersOf } from "../data/cells.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { attributeStatistics, type LabelCount } from "./statistics.ts";

/** The weighted mean of a quantity, or the label with the most weight (the first of equals); null if there is neither. */
export function meanOrMode(data: Dataset, attribute: AttributeRef): number | string | null {
  const { mean, labels } = attributeStatistics(data, attribute);
  let mode: LabelCount | undefined;
  for (const label of labels) if (label.weight > (mode?.weight ?? 0)) mode = label;
  return mode?.label ?? (Number.isNaN(mean) ? null : mean);
}

/** The `k`-th smallest known value of a numeric or date attribute, counting from 1. */
export function kthSmallest(data: Dataset, attribute: AttributeRef, k: number): number {
  const declared = data.attributes[attributeIndex(data, attribute)];
  const owner = `attribute ${quote(declared.name)}`;
  if (!isQuantity(declared)) throw new MleeError("usage", `${owner} is ${declared.type}, expected numeric or date`);
  const known = numbersOf(data, attribute).filter((value) => !Number.isNaN(value));
  if (known.length === 0) throw new MleeError("input", `${owner} has no values`);
  requireWholeNumber(`${owner}: k`, k, 1, known.length);
  return known.sort()[k - 1];
}
