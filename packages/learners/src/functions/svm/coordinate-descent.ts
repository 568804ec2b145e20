// For the linear kernel: dual coordinate descent (Hsieh et al. 2008; Ho and Lin 2012). It keeps the weight vector in
// place of a kernel matrix, so a step costs one row's entries. Those papers penalise the bias; here the condition that
// the multipliers sum to 0 is kept by an augmented Lagrangian, so the optimum is the one that SMO finds.

import { type Context, rowNumbers } from "@mlee/core-data";
import { type SparseMatrix, sumOf } from "@mlee/core-data/math";
import { addRow, rowDot, squaredLengths } from "../../numeric/sparse-matrix.ts";
import { ceilingOf, costDown, type Dual, type DualSolution, floorOf, gainUp } from "./dual.ts";

/** The work is limited to this many passes over all rows, or this many steps if that is more. */
const MAX_PASSES = 2000;
const MAX_STEPS = 5_000_000;
/** The penalty on the multipliers' sum, as a share of the rows' mean squared length. */
const STIFFNESS = 0.1;
/** Resting rows are looked at again when the violation has fallen to this share of what it was among all rows. */
const WAKING_SHARE = 0.1;
/** Or after the work of this many whole passes: the active rows alone may be unable to bring the sum to 0. */
const MAX_REST_PASSES = 5;

interface Descent {
  readonly dual: Dual;
  readonly design: SparseMatrix;
  readonly lengths: Float64Array;
  readonly stiffness: number;
  readonly multipliers: Float64Array;
  readonly coefficients: Float64Array;
  /** The first `activeCount` rows are visited. */
  readonly order: Int32Array;
  activeCount: number;
  /** The Lagrange multiplier of the sum. The bias in use is this plus `stiffness * total`. */
  bias: number;
  total: number;
}

/** Visits the active rows, and rests those that are held at a stop by more than `margin`. Returns the worst violation. */
function sweep(descent: Descent, margin: number): number {
  const { dual, design, lengths, stiffness, multipliers, coefficients, order, bias } = descent;
  let worst = 0;
  for (let i = 0; i < descent.activeCount; i++) {
    const row = order[i];
    const multiplier = multipliers[row];
    const residual = dual.targets[row] - rowDot(design, row, coefficients, 0) - bias - stiffness * descent.total;
    const up = gainUp(dual, row, multiplier, residual);
    const down = -costDown(dual, row, multiplier, residual);
    const violation = Math.max(up, down);
    if (violation < -margin) {
      order[i--] = order[--descent.activeCount];
      order[descent.activeCount] = row;
    }
    if (violation <= 0) continue;
    if (violation > worst) worst = violation;
    const step = violation / (lengths[row] + stiffness);
    const moved =
      up > down
        ? Math.min(multiplier + step, ceilingOf(dual, row, multiplier))
        : Math.max(multiplier - step, floorOf(dual, row, multiplier));
    multipliers[row] = moved;
    descent.total += moved - multiplier;
    addRow(design, row, moved - multiplier, coefficients, 0);
  }
  return worst;
}

/** Also gives the weight vector: the sum of multiplier * row. */
export function solveLinear(
  dual: Dual,
  design: SparseMatrix,
  { random, signal }: Context,
): DualSolution & { coefficients: Float64Array } {
  const { rowCount } = design;
  const lengths = squaredLengths(design);
  const descent: Descent = {
    dual,
    design,
    lengths,
    stiffness: (STIFFNESS * sumOf(lengths)) / rowCount || 1,
    multipliers: new Float64Array(rowCount),
    coefficients: new Float64Array(design.columnCount),
    order: rowNumbers(0, rowCount),
    activeCount: rowCount,
    bias: 0,
    total: 0,
  };
  let converged = false;
  let margin = Infinity;
  let goal = 0;
  let wakeAt = 0;
  for (let steps = Math.max(MAX_STEPS, MAX_PASSES * rowCount); steps > 0 && !converged; ) {
    signal.throwIfAborted();
    steps -= descent.activeCount + 1;
    const isWhole = descent.activeCount === rowCount;
    random.shuffle(descent.order.subarray(0, descent.activeCount));
    const worst = sweep(descent, margin);
    const drift = descent.stiffness * descent.total;
    descent.bias += drift;
    margin = Math.max(worst, Math.abs(drift));
    converged = isWhole && margin <= dual.tolerance;
    if (isWhole) {
      goal = Math.max(dual.tolerance, WAKING_SHARE * margin);
      wakeAt = steps - MAX_REST_PASSES * rowCount;
    } else if (margin <= goal || steps <= wakeAt) descent.activeCount = rowCount;
  }
  const { multipliers, coefficients, bias } = descent;
  return { multipliers, coefficients, bias, converged };
}
