// How strongly the rows and the columns of a contingency table go together.
import { sumOf } from "@mlee/core-data/math";
import { type Contingency, marginsOf } from "./contingency.ts";

/** Below this many bits, information is a rounding error. Calling it 0 lets such attributes tie. */
const NO_INFORMATION = 1e-12;

function entropyOf(weights: Float64Array): number {
  const total = sumOf(weights);
  let entropy = 0;
  for (let at = 0; at < weights.length; at++) {
    if (weights[at] > 0) entropy -= (weights[at] / total) * Math.log2(weights[at] / total);
  }
  return entropy;
}

/** In bits: the entropies of the two margins, and the information that they share. */
export function informationOf(table: Contingency): { rows: number; columns: number; shared: number } {
  const [rowSums, columnSums] = marginsOf(table);
  const rows = entropyOf(rowSums);
  const columns = entropyOf(columnSums);
  const shared = rows + columns - entropyOf(table.cells);
  return { rows, columns, shared: shared > NO_INFORMATION ? shared : 0 };
}

export function informationGainOf(table: Contingency): number {
  return informationOf(table).shared;
}

/** The attribute's labels are the columns. */
export function gainRatioOf(table: Contingency): number {
  const { columns, shared } = informationOf(table);
  return shared === 0 ? 0 : shared / columns;
}

export function symmetricalUncertaintyOf(table: Contingency): number {
  const { rows, columns, shared } = informationOf(table);
  return shared === 0 ? 0 : (2 * shared) / (rows + columns);
}

/** Pearson's statistic, with no correction for continuity. */
export function chiSquaredOf(table: Contingency): number {
  const [rowSums, columnSums] = marginsOf(table);
  const total = sumOf(rowSums);
  let statistic = 0;
  for (let row = 0; row < table.height; row++) {
    for (let column = 0; column < table.width; column++) {
      const expected = rowSums[row] * (columnSums[column] / total);
      if (expected > 0) statistic += (table.cells[row * table.width + column] - expected) ** 2 / expected;
    }
  }
  return statistic > total * NO_INFORMATION ? statistic : 0;
}
