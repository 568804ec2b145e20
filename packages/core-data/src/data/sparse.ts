import { numbersOf } from "./cells.ts";
import { type SparseColumn, sparseValueAt } from "./column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "./dataset.ts";
import { indexView } from "./view-index.ts";

/** Compressed rows: row `r` has the entries from `starts[r]` up to, not including, `starts[r + 1]`. */
export interface SparseRows {
  readonly starts: Int32Array;
  /** Positions in the list of attributes asked for, ascending within a row. */
  readonly indices: Int32Array;
  /** Numbers or codes; NaN is missing. */
  readonly values: Float64Array;
}

/** Whether any column is stored without its zeros. */
export function isSparse(data: Dataset): boolean {
  return data.columns.some((column) => column.kind === "sparse");
}

function nonZeroEntries(dense: Float64Array): SparseColumn {
  let count = 0;
  for (let row = 0; row < dense.length; row++) if (dense[row] !== 0) count++;
  const rows = new Int32Array(count);
  const values = new Float64Array(count);
  for (let row = 0, entry = 0; row < dense.length; row++) {
    if (dense[row] === 0) continue;
    rows[entry] = row;
    values[entry++] = dense[row];
  }
  return { kind: "sparse", length: dense.length, rows, values };
}

function gatherSparse(column: SparseColumn, view: Int32Array): SparseColumn {
  const { starts, shown } = indexView(view, column.length);
  let count = 0;
  for (const stored of column.rows) count += starts[stored + 1] - starts[stored];
  const rows = new Int32Array(count);
  let entry = 0;
  for (const stored of column.rows) {
    for (let at = starts[stored]; at < starts[stored + 1]; at++) rows[entry++] = shown[at];
  }
  rows.sort();
  const values = new Float64Array(count);
  for (entry = 0; entry < count; entry++) values[entry] = sparseValueAt(column, view[rows[entry]]);
  return { kind: "sparse", length: view.length, rows, values };
}

/** The entries of a numeric, date or nominal attribute that are not 0, by row of this data set. Read-only. */
export function sparseColumnOf(data: Dataset, attribute: AttributeRef): SparseColumn {
  const column = data.columns[attributeIndex(data, attribute)];
  if (column.kind !== "sparse") return nonZeroEntries(numbersOf(data, attribute));
  return data.view === undefined ? column : gatherSparse(column, data.view);
}

/** The given attributes row by row, without their zeros. */
export function sparseRowsOf(data: Dataset, attributes: readonly number[]): SparseRows {
  const columns = attributes.map((attribute) => sparseColumnOf(data, attribute));
  const starts = new Int32Array(data.rowCount + 1);
  for (const { rows } of columns) for (let entry = 0; entry < rows.length; entry++) starts[rows[entry] + 1]++;
  for (let row = 0; row < data.rowCount; row++) starts[row + 1] += starts[row];
  const indices = new Int32Array(starts[data.rowCount]);
  const values = new Float64Array(indices.length);
  const next = starts.slice(0, data.rowCount);
  for (const [index, column] of columns.entries()) {
    for (let entry = 0; entry < column.rows.length; entry++) {
      const at = next[column.rows[entry]]++;
      indices[at] = index;
      values[at] = column.values[entry];
    }
  }
  return { starts, indices, values };
}
