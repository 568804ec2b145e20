import { type Dataset, outOfRange } from "../data/dataset.ts";
import { compact } from "../data/storage.ts";
import { filterRows, selectRows } from "../data/views.ts";
import { appendRows } from "./append.ts";
import { type RowInput, tableOf } from "./records.ts";

/** Where `addRows` puts rows, and what they weigh. */
export interface AddRowsOptions {
  /** The position of the first new row; the end if absent. */
  readonly at?: number;
  /** One for all, or one per row; 1 if absent. */
  readonly weights?: number | ArrayLike<number>;
}

/** The numbers from `start` up to, not including, `end`. */
export function rowNumbers(start: number, end: number): Int32Array {
  const rows = new Int32Array(Math.max(0, end - start));
  for (let at = 0; at < rows.length; at++) rows[at] = start + at;
  return rows;
}

/** The data set with more rows, each checked against the attributes. It copies the table, so add many at once. */
export function addRows(data: Dataset, rows: readonly RowInput[], options: AddRowsOptions = {}): Dataset {
  const { at = data.rowCount } = options;
  if (!(Number.isInteger(at) && at >= 0 && at <= data.rowCount)) throw outOfRange("position", at, data.rowCount + 1);
  const weights = typeof options.weights === "number" ? rows.map(() => options.weights as number) : options.weights;
  const joined = appendRows(data, tableOf(data.attributes, rows, { weights }));
  if (at === data.rowCount) return joined;
  const order = rowNumbers(0, joined.rowCount);
  order.copyWithin(at + rows.length, at, data.rowCount);
  order.set(rowNumbers(data.rowCount, joined.rowCount), at);
  return compact(selectRows(joined, order));
}

/** All rows but the given ones. */
export function dropRows(data: Dataset, rows: Iterable<number>): Dataset {
  const dropped = new Uint8Array(data.rowCount);
  for (const row of rows) {
    if (!(Number.isInteger(row) && row >= 0 && row < data.rowCount)) throw outOfRange("row", row, data.rowCount);
    dropped[row] = 1;
  }
  return filterRows(data, (row) => dropped[row] === 0);
}

/** The rows from `start` up to, not including, `end`. As for an array, a negative position counts from the end. */
export function sliceRows(data: Dataset, start = 0, end = data.rowCount): Dataset {
  const clamp = (position: number): number => {
    const whole = Math.trunc(position) || 0;
    return Math.max(0, Math.min(data.rowCount, whole < 0 ? data.rowCount + whole : whole));
  };
  return selectRows(data, rowNumbers(clamp(start), clamp(end)));
}
