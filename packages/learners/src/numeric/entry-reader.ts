import { type Dataset, rowNumbers, type SparseColumn, sparseColumnOf } from "@mlee/core-data";

function gather(stored: Float64Array, view: Int32Array, values: Float64Array): Float64Array {
  for (let row = 0; row < view.length; row++) values[row] = stored[view[row]];
  return values;
}

/**
 * As `sparseColumnOf`, but dense numbers keep their zeros, and each call may overwrite what the last one returned. For a
 * fold, fresh memory for every column costs more than a linear model's fit does.
 */
export function entryReader(data: Dataset): (attribute: number) => SparseColumn {
  const { view, columns } = data;
  const rows = rowNumbers(0, data.rowCount);
  const values = new Float64Array(view?.length ?? 0);
  return (attribute) => {
    const column = columns[attribute];
    if (column.kind !== "numbers") return sparseColumnOf(data, attribute);
    return {
      kind: "sparse",
      length: rows.length,
      rows,
      values: view ? gather(column.values, view, values) : column.values,
    };
  };
}
