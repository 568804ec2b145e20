// Sequential minimal optimisation (Platt 1998), with the second-order choice of pairs of Fan, Chen and Lin (2005).
import { rowNumbers, type StopSignal } from "@mlee/core-data";
import { biasBounds, ceilingOf, costDown, type Dual, type DualSolution, floorOf, gainUp } from "./dual.ts";
import type { KernelCache } from "./kernel-cache.ts";

/** Stands in for the curvature along two rows that are equal. */
const MIN_CURVATURE = 1e-12;
const ROUNDING = 1e-12;
/** Between two choices of the rows that are worth looking at. */
const STEPS_PER_ROUND = 500;
/** Badly scaled data may never converge. */
const MAX_STEPS = 10_000_000;

interface Progress {
  readonly dual: Dual;
  readonly cache: KernelCache;
  readonly multipliers: Float64Array;
  /** Target - output, without the bias. Within a round, only those of the active rows are up to date. */
  readonly residuals: Float64Array;
}

/** The row whose multiplier gains most by rising, or -1. */
function bestRiser({ dual, multipliers, residuals }: Progress, active: Int32Array): number {
  let best = -1;
  let highest = -Infinity;
  for (let i = 0; i < active.length; i++) {
    const row = active[i];
    const gain = gainUp(dual, row, multipliers[row], residuals[row]);
    if (gain <= highest) continue;
    highest = gain;
    best = row;
  }
  return best;
}

/** The row that, falling as `riser` rises, would lower the objective most; -1 if the active rows are optimal. */
function bestFaller({ dual, cache, multipliers, residuals }: Progress, active: Int32Array, riser: number): number {
  const gain = gainUp(dual, riser, multipliers[riser], residuals[riser]);
  const { diagonal } = cache;
  const products = cache.row(riser);
  let best = -1;
  let highest = 0;
  let widest = 0;
  for (let i = 0; i < active.length; i++) {
    const row = active[i];
    const gap = gain - costDown(dual, row, multipliers[row], residuals[row]);
    if (!(gap > 0)) continue;
    if (gap > widest) widest = gap;
    const curvature = Math.max(diagonal[riser] + diagonal[row] - 2 * products[row], MIN_CURVATURE);
    if (gap * gap <= highest * curvature) continue;
    highest = (gap * gap) / curvature;
    best = row;
  }
  return widest > dual.tolerance ? best : -1;
}

function movePair(
  { dual, cache, multipliers, residuals }: Progress,
  active: Int32Array,
  riser: number,
  faller: number,
): void {
  const rising = cache.row(riser);
  const falling = cache.row(faller);
  const high = multipliers[riser];
  const low = multipliers[faller];
  const gap = gainUp(dual, riser, high, residuals[riser]) - costDown(dual, faller, low, residuals[faller]);
  const curvature = Math.max(rising[riser] + falling[faller] - 2 * rising[faller], MIN_CURVATURE);
  const ceiling = ceilingOf(dual, riser, high);
  const floor = floorOf(dual, faller, low);
  const step = Math.min(gap / curvature, ceiling - high, low - floor);
  // A multiplier that reaches its stop must equal it exactly: a remnant would make its row fix the bias.
  const reach = step * (1 + ROUNDING);
  multipliers[riser] = reach >= ceiling - high ? ceiling : high + step;
  multipliers[faller] = reach >= low - floor ? floor : low - step;
  for (let i = 0; i < active.length; i++) {
    const row = active[i];
    residuals[row] -= step * (rising[row] - falling[row]);
  }
}

/** Optimises the rows that can form a violating pair now (shrinking), then brings the others' residuals up to date. */
function runRound(progress: Progress, minBias: number, maxBias: number, signal: StopSignal): void {
  const { dual, cache, multipliers, residuals } = progress;
  const isActive = (row: number): boolean =>
    gainUp(dual, row, multipliers[row], residuals[row]) >= maxBias ||
    costDown(dual, row, multipliers[row], residuals[row]) <= minBias;
  const all = rowNumbers(0, multipliers.length);
  const active = all.filter(isActive);
  const resting = all.filter((row) => !isActive(row));
  const before = multipliers.slice();
  for (let step = 0; step < STEPS_PER_ROUND; step++) {
    if (step % 16 === 0) signal.throwIfAborted();
    const riser = bestRiser(progress, active);
    const faller = riser < 0 ? -1 : bestFaller(progress, active, riser);
    if (faller < 0) break;
    movePair(progress, active, riser, faller);
  }
  if (resting.length === 0) return;
  for (const moved of active) {
    const change = multipliers[moved] - before[moved];
    if (change === 0) continue;
    const products = cache.row(moved);
    for (let i = 0; i < resting.length; i++) residuals[resting[i]] -= change * products[resting[i]];
  }
}

export function solveBySmo(dual: Dual, cache: KernelCache, signal: StopSignal): DualSolution {
  const multipliers = new Float64Array(dual.targets.length);
  const progress = { dual, cache, multipliers, residuals: dual.targets.slice() };
  for (let steps = 0; ; steps += STEPS_PER_ROUND) {
    const [minBias, maxBias] = biasBounds(dual, multipliers, progress.residuals);
    const converged = minBias - maxBias <= dual.tolerance;
    if (converged || steps >= MAX_STEPS) return { multipliers, bias: (minBias + maxBias) / 2, converged };
    runRound(progress, minBias, maxBias, signal);
  }
}
