import { codesOf, type Dataset, labelsOf, sparseColumnOf } from "@mlee/core-data";

/** A label of an attribute. */
export interface Item {
  readonly attribute: number;
  readonly code: number;
}

export function itemsOf(data: Dataset, attribute: number): Item[] {
  return labelsOf(data.attributes[attribute]).map((_, code) => ({ attribute, code }));
}

export function itemName(data: Dataset, { attribute, code }: Item): string {
  return `${data.attributes[attribute].name}=${labelsOf(data.attributes[attribute])[code]}`;
}

/** The rows of each label, ascending. Those of a sparse column's first label are not listed. */
export interface LabelRows {
  readonly rows: readonly Int32Array[];
  /** For a sparse column, the rows that do not have its first label. */
  readonly notFirst: Int32Array | undefined;
}

function groupByCode(codes: ArrayLike<number>, labelCount: number, rowAt?: Int32Array): Int32Array[] {
  const next = new Int32Array(labelCount + 1);
  for (let at = 0; at < codes.length; at++) if (codes[at] >= 0) next[codes[at] + 1]++;
  for (let code = 0; code < labelCount; code++) next[code + 1] += next[code];
  const rows = new Int32Array(next[labelCount]);
  const groups = Array.from({ length: labelCount }, (_, code) => rows.subarray(next[code], next[code + 1]));
  for (let at = 0; at < codes.length; at++) if (codes[at] >= 0) rows[next[codes[at]]++] = rowAt ? rowAt[at] : at;
  return groups;
}

export function labelRowsOf(data: Dataset, attribute: number): LabelRows {
  const labelCount = labelsOf(data.attributes[attribute]).length;
  if (data.columns[attribute].kind !== "sparse") {
    return { rows: groupByCode(codesOf(data, attribute), labelCount), notFirst: undefined };
  }
  const { rows, values } = sparseColumnOf(data, attribute);
  return { rows: groupByCode(values, labelCount, rows), notFirst: rows.filter((_, entry) => values[entry] !== 0) };
}
