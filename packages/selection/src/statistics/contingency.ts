import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import type { Labels } from "./labels.ts";

/** The weight of each pair of labels, row after row. The last row and the last column are for missing values. */
export interface Contingency {
  readonly cells: Float64Array;
  readonly height: number;
  readonly width: number;
}

/** `spread` shares the weight of missing values among the labels, as the known values are shared. */
export type MissingTreatment = "spread" | "separate";

const MAX_CELLS = 2 ** 25;
/** A difference of two sums of the same weights that is below this share of them is a rounding error. */
const REMNANT = 1e-12;

export function newCells(height: number, width: number): Float64Array {
  if (height * width <= MAX_CELLS) return new Float64Array(height * width);
  const problem = `two attributes have too many labels to be compared (about ${height} and ${width})`;
  throw new MleeError("unsupported", `${problem}; leave identifiers out with --ignore`);
}

export function marginsOf({ cells, height, width }: Contingency): [Float64Array, Float64Array] {
  const rowSums = new Float64Array(height);
  const columnSums = new Float64Array(width);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      rowSums[row] += cells[row * width + column];
      columnSums[column] += cells[row * width + column];
    }
  }
  return [rowSums, columnSums];
}

/** A row that lacks one value goes to that attribute's labels by their shares; one that lacks both, to the known pairs. */
function spreadMissing(table: Contingency): Contingency {
  const { cells, height, width } = table;
  const [lastRow, lastColumn] = [height - 1, width - 1];
  const [rowSums, columnSums] = marginsOf(table);
  if (rowSums[lastRow] === 0 && columnSums[lastColumn] === 0) return table;
  const knownRows = sumOf(rowSums.subarray(0, lastRow));
  const knownColumns = sumOf(columnSums.subarray(0, lastColumn));
  const spread = new Float64Array(cells.length);
  if (knownRows === 0 || knownColumns === 0) return { cells: spread, height, width };
  const lackBoth = cells[cells.length - 1];
  const knownPairs = knownRows - (columnSums[lastColumn] - lackBoth);
  const growth = knownPairs > 0 ? 1 + lackBoth / knownPairs : 1;
  for (let row = 0; row < lastRow; row++) {
    for (let column = 0; column < lastColumn; column++) {
      spread[row * width + column] =
        cells[row * width + column] * growth +
        (cells[lastRow * width + column] * rowSums[row]) / knownRows +
        (cells[row * width + lastColumn] * columnSums[column]) / knownColumns;
    }
  }
  return { cells: spread, height, width };
}

/**
 * Tabulates attributes against `fixed`, whose labels are the rows of each table.
 * A table costs the other attribute's listed entries, not the number of rows.
 */
export function tabulator(
  fixed: Labels,
  weights: Float64Array,
  missing: MissingTreatment,
): (other: Labels) => Contingency {
  const height = fixed.labelCount + 1;
  const codes = new Int32Array(weights.length);
  for (const [entry, code] of fixed.values.entries()) codes[fixed.rows[entry]] = Number.isNaN(code) ? height - 1 : code;
  const totals = new Float64Array(height);
  for (let row = 0; row < codes.length; row++) totals[codes[row]] += weights[row];
  return ({ rows, values, labelCount }) => {
    const width = labelCount + 1;
    const cells = newCells(height, width);
    for (let entry = 0; entry < rows.length; entry++) {
      const column = Number.isNaN(values[entry]) ? labelCount : values[entry];
      cells[codes[rows[entry]] * width + column] += weights[rows[entry]];
    }
    for (let code = 0; code < height; code++) {
      let unlisted = totals[code];
      for (let column = 0; column < width; column++) unlisted -= cells[code * width + column];
      if (unlisted > totals[code] * REMNANT) cells[code * width] += unlisted;
    }
    const table = { cells, height, width };
    return missing === "spread" ? spreadMissing(table) : table;
  };
}
