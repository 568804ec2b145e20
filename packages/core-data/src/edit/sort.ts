import { textsOf } from "../data/cells.ts";
import { MISSING_CODE } from "../data/column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { ranksOf } from "../data/ranks.ts";
import { selectRows } from "../data/views.ts";
import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { rowNumbers } from "./rows.ts";

/** An attribute to sort by, ascending unless it says otherwise. */
export type SortKey = AttributeRef | { readonly attribute: AttributeRef; readonly descending?: boolean };

/** Per row a place from 0 up to `count`, or `MISSING_CODE`. */
function placesOf(data: Dataset, index: number): { codes: Int32Array; count: number } {
  const { name, type } = data.attributes[index];
  if (type === "relational") throw new MleeError("usage", `cannot sort by the relational attribute ${quote(name)}`);
  if (type !== "string") {
    const { codes, distinct } = ranksOf(data, index);
    return { codes, count: distinct.length };
  }
  const texts = textsOf(data, index);
  const places = new Map([...new Set(texts)].sort().map((text, place) => [text, place]));
  const codes = Int32Array.from(texts, (text) => (text === null ? MISSING_CODE : (places.get(text) as number)));
  return { codes, count: places.size };
}

/** `rows` in the order of one key. A counting sort, so ties keep their order. */
export function orderBy(data: Dataset, rows: Int32Array, key: SortKey): Int32Array {
  const { attribute, descending = false } = typeof key === "object" ? key : { attribute: key };
  const { codes, count } = placesOf(data, attributeIndex(data, attribute));
  const bucketOf = (row: number): number => {
    if (codes[row] === MISSING_CODE) return count;
    return descending ? count - 1 - codes[row] : codes[row];
  };
  const next = new Int32Array(count + 2);
  for (const row of rows) next[bucketOf(row) + 1]++;
  for (let bucket = 0; bucket < count; bucket++) next[bucket + 1] += next[bucket];
  const ordered = new Int32Array(rows.length);
  for (const row of rows) ordered[next[bucketOf(row)]++] = row;
  return ordered;
}

/**
 * The rows in the order of the first key, then of the next. Ties keep their order, and missing values come last.
 * Labels sort as they are declared, and strings by their UTF-16 code units, which is the same on every machine.
 */
export function sortRows(data: Dataset, ...keys: SortKey[]): Dataset {
  const order = keys.reduceRight((rows, key) => orderBy(data, rows, key), rowNumbers(0, data.rowCount));
  return selectRows(data, order);
}
