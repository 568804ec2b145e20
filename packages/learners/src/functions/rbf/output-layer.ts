import type { StopSignal } from "@mlee/core-data";
import { dot, factorise, solve, sumOf } from "@mlee/core-data/math";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { addOuterProduct, addRow, type SparseMatrix } from "../../numeric/sparse-matrix.ts";

/** Ridge regression of centred targets on the activations as they are: scaling them would enlarge the remote units. */
export function fitLinearOutput(
  design: SparseMatrix,
  targets: Float64Array,
  weights: Float64Array,
  ridge: number,
  signal: StopSignal,
): LinearScores {
  const size = design.columnCount;
  const total = sumOf(weights);
  const means = new Float64Array(size);
  const products = new Float64Array(size * size);
  const targetProducts = new Float64Array(size);
  for (let row = 0; row < design.rowCount; row++) {
    if (row % 1024 === 0) signal.throwIfAborted();
    addRow(design, row, weights[row] / total, means, 0);
    addRow(design, row, weights[row] * targets[row], targetProducts, 0);
    addOuterProduct(design, row, weights[row], products, size);
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) products[i * size + j] -= total * means[i] * means[j];
    products[i * size + i] += ridge;
  }
  const slopes = solve(factorise(products, size, signal), targetProducts);
  return { count: 1, coefficients: Float64Array.of(...slopes, -dot(slopes, means)) };
}
