import { codesOf } from "./cells.ts";
import { type Column, MISSING_CODE, type SparseColumn } from "./column.ts";
import type { Dataset } from "./dataset.ts";
import { sparseColumnOf } from "./sparse.ts";

/** A sparse column with `convert` applied to each listed value, NaN too. It must keep 0 as 0, for the rows that are not listed. */
export function mapSparse(column: SparseColumn, convert: (value: number) => number): SparseColumn {
  const converted = column.values.map((value) => convert(value));
  if (!converted.includes(0)) return { ...column, values: converted };
  const rows = column.rows.filter((_, entry) => converted[entry] !== 0);
  return { ...column, rows, values: converted.filter((value) => value !== 0) };
}

/** A nominal column in which code `c` has become `newCodes[c]`. Sparse stays sparse if the first label stays first. */
export function recodeColumn(data: Dataset, index: number, newCodes: readonly number[]): Column {
  if (data.columns[index].kind === "sparse" && newCodes[0] === 0) {
    return mapSparse(sparseColumnOf(data, index), (code) =>
      newCodes[code] === MISSING_CODE ? NaN : (newCodes[code] ?? NaN),
    );
  }
  const codes = codesOf(data, index);
  const values = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    values[row] = codes[row] === MISSING_CODE ? MISSING_CODE : newCodes[codes[row]];
  }
  return { kind: "codes", values };
}
