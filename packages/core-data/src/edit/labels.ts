import type { NominalAttribute } from "../data/attribute.ts";
import { checkAttributes } from "../data/check-attributes.ts";
import { MISSING_CODE } from "../data/column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { recodeColumn } from "../data/recode.ts";
import { MleeError } from "../errors.ts";
import { listOf, quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";
import { putColumn } from "./put-column.ts";
import { mapCells } from "./set-cells.ts";

function nominalAt(data: Dataset, index: number): NominalAttribute {
  const attribute = data.attributes[index];
  if (attribute.type === "nominal") return attribute;
  const problem = `attribute ${quote(attribute.name)} is ${attribute.type}, so it has no labels`;
  throw new MleeError("usage", `${problem}; toNominal gives it some`);
}

/** Declares `values`, and gives the cells of old label `i` the label `outcomes[i]`, if that is among them. */
function relabel(data: Dataset, index: number, values: readonly string[], outcomes: readonly string[]): Dataset {
  const attribute = { ...nominalAt(data, index), values };
  checkAttributes([attribute]);
  const positions = new Map(values.map((label, code) => [label, code]));
  const newCodes = outcomes.map((label) => positions.get(label) ?? MISSING_CODE);
  if (newCodes.every((code, old) => code === old))
    return { ...data, attributes: data.attributes.with(index, attribute) };
  return putColumn(data, index, attribute, recodeColumn(data, index, newCodes));
}

/** The data set with these labels for an attribute: it adds, reorders and drops. Cells of a dropped label go missing. */
export function withLabels(data: Dataset, attribute: AttributeRef, labels: readonly string[]): Dataset {
  const index = attributeIndex(data, attribute);
  return relabel(data, index, [...labels], nominalAt(data, index).values);
}

/** The data set with labels, or a string attribute's texts, renamed from `{ old: "new" }`. Equal names merge. */
export function renameLabels(data: Dataset, attribute: AttributeRef, names: Readonly<Record<string, string>>): Dataset {
  const index = attributeIndex(data, attribute);
  const rename = (label: string): string => (Object.hasOwn(names, label) ? names[label] : label);
  if (data.attributes[index].type === "string") {
    return mapCells(data, index, (cell) => (typeof cell === "string" ? rename(cell) : cell));
  }
  const { name, values } = nominalAt(data, index);
  const known = new Set(values);
  const unknown = Object.keys(names).find((label) => !known.has(label));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, values) || ` Its labels are ${listOf(values.map(quote)) || "none"}.`;
    throw new MleeError("usage", `attribute ${quote(name)} has no label ${quote(unknown)}.${hint}`);
  }
  const outcomes = values.map(rename);
  return relabel(data, index, [...new Set(outcomes)], outcomes);
}
