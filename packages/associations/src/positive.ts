// Which labels mean that a basket holds an item.
import { type Dataset, labelsOf, MleeError } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import { type Item, itemsOf } from "./items.ts";

const AFFIRMATIVE = /^(?:1|y|yes|t|true)$/i;

/** A label's position from 1, "auto", "all", or a label. */
export type Positive = number | string;

function positiveCode(labels: readonly string[], positive: Positive): number {
  if (typeof positive === "number") return Math.min(positive, labels.length) - 1;
  if (positive !== "auto") return labels.indexOf(positive);
  const affirmative = labels.findIndex((label) => AFFIRMATIVE.test(label));
  return affirmative >= 0 ? affirmative : labels.length - 1;
}

function requireLabel(data: Dataset, label: string): void {
  const labels = new Set(data.attributes.flatMap(labelsOf));
  if (labels.has(label)) return;
  throw new MleeError(
    "usage",
    `fpgrowth: positive: no attribute has the label ${quote(label)}.${didYouMean(label, labels)}`,
  );
}

/** Every label of `target` is an item, whatever `positive` says. */
export function positiveItems(data: Dataset, positive: Positive, target: number | undefined): Item[] {
  const isLabel = typeof positive === "string" && positive !== "auto" && positive !== "all";
  if (isLabel) requireLabel(data, positive);
  const hasMany = data.attributes.map((attribute) => labelsOf(attribute).length > 2);
  const isBaskets = hasMany.every((many, at) => !many || at === target);
  const takesAll = positive === "all" || (positive === "auto" && !isBaskets);
  return data.attributes.flatMap((attribute, at) => {
    if (takesAll || at === target || (hasMany[at] && !isLabel)) return itemsOf(data, at);
    const code = positiveCode(labelsOf(attribute), positive);
    return code < 0 ? [] : { attribute: at, code };
  });
}
