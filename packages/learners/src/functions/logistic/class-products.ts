// A row against the coefficients of every class, laid out as `LinearScores`. Classes go four at a time, so that an
// entry of the row is loaded once for all four; with many classes, that is most of a fit's time.
import { addRow, rowDot, type SparseMatrix } from "../../numeric/sparse-matrix.ts";

/** Sets each of `scores` to its class's linear function of the row. */
export function scoreClasses(
  design: SparseMatrix,
  row: number,
  coefficients: Float64Array,
  scores: Float64Array,
): void {
  const { starts, indices, values } = design;
  const size = design.columnCount + 1;
  let k = 0;
  for (; k + 4 <= scores.length; k += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      const value = values[entry];
      const at = k * size + indices[entry];
      first += value * coefficients[at];
      second += value * coefficients[at + size];
      third += value * coefficients[at + 2 * size];
      fourth += value * coefficients[at + 3 * size];
    }
    scores[k] = first;
    scores[k + 1] = second;
    scores[k + 2] = third;
    scores[k + 3] = fourth;
  }
  for (; k < scores.length; k++) scores[k] = rowDot(design, row, coefficients, k * size);
  for (k = 0; k < scores.length; k++) scores[k] += coefficients[(k + 1) * size - 1];
}

/** Adds the row, with the intercept's 1, to each class's part of `sums`, times that class's factor. */
export function addToClasses(design: SparseMatrix, row: number, factors: Float64Array, sums: Float64Array): void {
  const { starts, indices, values } = design;
  const size = design.columnCount + 1;
  let k = 0;
  for (; k + 4 <= factors.length; k += 4) {
    const first = factors[k];
    const second = factors[k + 1];
    const third = factors[k + 2];
    const fourth = factors[k + 3];
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      const value = values[entry];
      const at = k * size + indices[entry];
      sums[at] += first * value;
      sums[at + size] += second * value;
      sums[at + 2 * size] += third * value;
      sums[at + 3 * size] += fourth * value;
    }
  }
  for (; k < factors.length; k++) addRow(design, row, factors[k], sums, k * size);
  for (k = 0; k < factors.length; k++) sums[(k + 1) * size - 1] += factors[k];
}
