import { codesOf, textsOf } from "../data/cells.ts";
import { type Column, MISSING_CODE } from "../data/column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { ranksOf } from "../data/ranks.ts";
import { mapSparse } from "../data/recode.ts";
import { sparseColumnOf } from "../data/sparse.ts";
import { compact } from "../data/storage.ts";
import { MleeError } from "../errors.ts";
import { formatDate } from "../text/dates.ts";
import { parseDecimal } from "../text/decimal.ts";
import { quote } from "../text/phrases.ts";
import { identityOf, putColumn } from "./put-column.ts";

interface Labelled {
  readonly labels: string[];
  readonly column: Column;
}

function labelTexts(texts: readonly (string | null)[]): Labelled {
  const codes = new Map<string, number>();
  const values = Int32Array.from(texts, (text) => {
    if (text === null) return MISSING_CODE;
    if (!codes.has(text)) codes.set(text, codes.size);
    return codes.get(text) as number;
  });
  return { labels: [...codes.keys()], column: { kind: "codes", values } };
}

/** `data` must have no view: ranks cover the rows that a view hides too. */
function labelQuantities(data: Dataset, index: number): Labelled {
  const { codes, distinct } = ranksOf(data, index);
  const dates = data.attributes[index].type === "date" ? Array.from(distinct, formatDate) : undefined;
  // Dates less than a millisecond apart would share a label.
  const labels = dates !== undefined && new Set(dates).size === dates.length ? dates : Array.from(distinct, String);
  const stored = data.columns[index];
  if (stored.kind !== "sparse" || distinct[0] !== 0) return { labels, column: { kind: "codes", values: codes } };
  const values = Float64Array.from(stored.rows, (row) => (codes[row] === MISSING_CODE ? NaN : codes[row]));
  return { labels, column: { ...stored, values } };
}

function cannotConvert(data: Dataset, index: number, wanted: string): MleeError {
  return new MleeError("usage", `relational attribute ${quote(data.attributes[index].name)} cannot be made ${wanted}`);
}

/** Makes an attribute's values its labels: numbers and dates in ascending order, strings in order of appearance. */
export function toNominal(data: Dataset, attribute: AttributeRef): Dataset {
  const index = attributeIndex(data, attribute);
  const before = data.attributes[index];
  if (before.type === "nominal") return data;
  if (before.type === "relational") throw cannotConvert(data, index, "nominal");
  const shown = compact(data);
  const { labels, column } =
    before.type === "string" ? labelTexts(textsOf(shown, index)) : labelQuantities(shown, index);
  return putColumn(shown, index, { ...identityOf(before), type: "nominal", values: labels }, column);
}

function labelNumbers(data: Dataset, index: number, labels: readonly string[]): Column {
  const numbers = labels.map(parseDecimal);
  const codes = codesOf(data, index);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    values[row] = codes[row] === MISSING_CODE ? NaN : numbers[codes[row]];
    if (codes[row] === MISSING_CODE || !Number.isNaN(values[row])) continue;
    const place = `row ${row + 1}, attribute ${quote(data.attributes[index].name)}`;
    throw new MleeError("input", `${place}: expected a number, got ${quote(labels[codes[row]])}`);
  }
  const staysSparse = data.columns[index].kind === "sparse" && numbers[0] === 0;
  return staysSparse
    ? mapSparse(sparseColumnOf(data, index), (code) => numbers[code] ?? NaN)
    : { kind: "numbers", values };
}

/** Makes an attribute numeric. Labels and strings must spell numbers; dates become epoch milliseconds. */
export function toNumeric(data: Dataset, attribute: AttributeRef): Dataset {
  const index = attributeIndex(data, attribute);
  const before = data.attributes[index];
  const after = { ...identityOf(before), type: "numeric" } as const;
  switch (before.type) {
    case "numeric":
      return data;
    case "date":
      return { ...data, attributes: data.attributes.with(index, after) };
    case "string":
      return toNumeric(toNominal(data, index), index);
    case "nominal":
      return putColumn(data, index, after, labelNumbers(data, index, before.values));
    case "relational":
      throw cannotConvert(data, index, "numeric");
  }
}

/** Makes an attribute a string attribute, with each cell spelt as `toNominal` would label it. */
export function toText(data: Dataset, attribute: AttributeRef): Dataset {
  const index = attributeIndex(data, attribute);
  const before = data.attributes[index];
  if (before.type === "string") return data;
  if (before.type === "relational") throw cannotConvert(data, index, "a string");
  const labelled = toNominal(data, index);
  const column = { kind: "texts", values: textsOf(labelled, index) } as const;
  return putColumn(labelled, index, { ...identityOf(before), type: "string" }, column);
}
