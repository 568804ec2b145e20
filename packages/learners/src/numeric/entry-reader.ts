import { type Dataset, rowNumbers, type SparseColumn, sparseColumnOf } from "@mlee/core-data";

/** Returns how many there are. Every row is written and only some advance, since a branch could not be predicted. */
function listEntries(stored: Float64Array, view: Int32Array, rows: Int32Array, values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < view.length; row++) {
    const value = stored[view[row]];
    rows[count] = row;
    values[count] = value;
    count += +(value !== 0);
  }
  return count;
}

/**
 * As `sparseColumnOf`, but each call may overwrite what the last one returned. For a fold of a dense table, fresh
 * memory for every column costs more than a linear model's fit does.
 */
export function entryReader(data: Dataset): (attribute: number) => SparseColumn {
  const { view = rowNumbers(0, data.rowCount), columns } = data;
  const rows = new Int32Array(view.length);
  const values = new Float64Array(rows.length);
  return (attribute) => {
    const column = columns[attribute];
    if (column.kind !== "numbers") return sparseColumnOf(data, attribute);
    const count = listEntries(column.values, view, rows, values);
    return { kind: "sparse", length: view.length, rows: rows.subarray(0, count), values: values.subarray(0, count) };
  };
}
