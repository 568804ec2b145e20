/**
 * The dual of a support vector machine, in one form for classes and numbers, with a signed multiplier b per row:
 * minimise b'Kb / 2 - targets'b + epsilon * sum |b|, where the b sum to 0 and each lies within its bounds.
 * For classes the targets are 1 and -1, epsilon is 0, and a multiplier has its target's sign.
 */
export interface Dual {
  readonly targets: Float64Array;
  readonly epsilon: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How far a row may violate the optimality conditions, in units of the output. */
  readonly tolerance: number;
}

/** The machine's output for x is `bias` plus the sum of multiplier * kernel(row, x). */
export interface DualSolution {
  readonly multipliers: Float64Array;
  readonly bias: number;
  readonly converged: boolean;
}

/** `costs` bound the multipliers: C times each row's weight. */
export function classificationDual(signs: Float64Array, costs: Float64Array, tolerance: number): Dual {
  const lower = costs.map((cost, row) => (signs[row] < 0 ? -cost : 0));
  const upper = costs.map((cost, row) => (signs[row] > 0 ? cost : 0));
  return { targets: signs, epsilon: 0, lower, upper, tolerance };
}

export function regressionDual(targets: Float64Array, costs: Float64Array, epsilon: number, tolerance: number): Dual {
  return { targets, epsilon, lower: costs.map((cost) => -cost), upper: costs, tolerance };
}

/** How fast the objective falls as a multiplier rises, given target - output; -Infinity at its upper bound. */
export function gainUp(dual: Dual, row: number, multiplier: number, residual: number): number {
  if (multiplier >= dual.upper[row]) return -Infinity;
  return multiplier >= 0 ? residual - dual.epsilon : residual + dual.epsilon;
}

/** How fast the objective rises as a multiplier falls; Infinity at its lower bound. */
export function costDown(dual: Dual, row: number, multiplier: number, residual: number): number {
  if (multiplier <= dual.lower[row]) return Infinity;
  return multiplier > 0 ? residual - dual.epsilon : residual + dual.epsilon;
}

/** Where a rising multiplier must stop: at 0, where the objective has a corner, or else at its bound. */
export function ceilingOf(dual: Dual, row: number, multiplier: number): number {
  return multiplier < 0 ? 0 : dual.upper[row];
}

export function floorOf(dual: Dual, row: number, multiplier: number): number {
  return multiplier > 0 ? 0 : dual.lower[row];
}

/**
 * At the optimum the bias is at least every row's `gainUp` and at most every row's `costDown`, with residuals that
 * leave the bias out. This gives the highest of the former and the lowest of the latter.
 */
export function biasBounds(dual: Dual, multipliers: Float64Array, residuals: Float64Array): [number, number] {
  let minBias = -Infinity;
  let maxBias = Infinity;
  for (let row = 0; row < multipliers.length; row++) {
    minBias = Math.max(minBias, gainUp(dual, row, multipliers[row], residuals[row]));
    maxBias = Math.min(maxBias, costDown(dual, row, multipliers[row], residuals[row]));
  }
  return [minBias, maxBias];
}
