// Columns that are nearly all missing, as when each record of a JSON file has names of its own.
import { type Column, type FlatColumn, MISSING_CODE, type PresentCells } from "./column.ts";
import { indexView } from "./view-index.ts";

/** A column is stored without its gaps if fewer than one row in so many has a value. */
const MIN_ROWS_PER_VALUE = 16;

/** The column in full, for the rows of a view. */
export function spreadCells({ length, rows, cells }: PresentCells, view: Int32Array | undefined): FlatColumn {
  const size = view?.length ?? length;
  const { kind } = cells;
  let values: Float64Array | Int32Array | unknown[];
  if (kind === "numbers") values = new Float64Array(size).fill(NaN);
  else if (kind === "codes") values = new Int32Array(size).fill(MISSING_CODE);
  else values = new Array(size).fill(null);
  const index = view && indexView(view, length);
  for (let entry = 0; entry < rows.length; entry++) {
    const [row, value] = [rows[entry], cells.values[entry]];
    if (index === undefined) values[row] = value;
    else for (let at = index.starts[row]; at < index.starts[row + 1]; at++) values[index.shown[at]] = value;
  }
  return { kind, values } as FlatColumn;
}

/**
 * A column of `length` rows with `cells` at the ascending `rows`, and all other rows missing. If those are nearly all,
 * its `values` are made only on first use; `numbersOf` and its kin do not use them.
 */
export function columnWithGaps(cells: Column, rows: ArrayLike<number>, length: number): Column {
  if (rows.length === length) return cells;
  const present = { length, rows: Int32Array.from(rows), cells: cells as FlatColumn };
  if (rows.length * MIN_ROWS_PER_VALUE >= length) return spreadCells(present, undefined);
  let full: FlatColumn | undefined;
  const column = {
    kind: cells.kind,
    get values(): FlatColumn["values"] {
      full ??= spreadCells(present, undefined);
      return full.values;
    },
  };
  // Not enumerable, so that a copy with other values does not inherit it.
  return Object.defineProperty(column, "present", { value: present }) as Column;
}
