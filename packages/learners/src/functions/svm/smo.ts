// Sequential minimal optimisation (Platt 1998), with the second-order choice of pairs of Fan, Chen and Lin (2005).
import { rowNumbers, type StopSignal } from "@mlee/core-data";
import { matrixOfRows, rowOf, workspace } from "@mlee/core-data/math";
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
  /** What `gainUp` and `costDown` add to each residual. With them, the loops have no branch that is hard to predict. */
  readonly upOffsets: Float64Array;
  readonly downOffsets: Float64Array;
}

function setMultiplier({ dual, multipliers, upOffsets, downOffsets }: Progress, row: number, multiplier: number): void {
  multipliers[row] = multiplier;
  upOffsets[row] = gainUp(dual, row, multiplier, 0);
  downOffsets[row] = costDown(dual, row, multiplier, 0);
}

/** Applies a step to the residuals. Returns the row whose multiplier now gains most by rising; -1 if the active rows are optimal. */
function nextRiser(
  progress: Progress,
  active: Int32Array,
  step: number,
  rising: Float64Array,
  falling: Float64Array,
): number {
  const { dual, residuals, upOffsets, downOffsets } = progress;
  let best = -1;
  let highest = -Infinity;
  let lowest = Infinity;
  for (let i = 0; i < active.length; i++) {
    const row = active[i];
    const residual = residuals[row] - step * (rising[row] - falling[row]);
    residuals[row] = residual;
    if (residual + downOffsets[row] < lowest) lowest = residual + downOffsets[row];
    if (residual + upOffsets[row] <= highest) continue;
    highest = residual + upOffsets[row];
    best = row;
  }
  return highest - lowest > dual.tolerance ? best : -1;
}

/** The row that, falling as `riser` rises, would lower the objective most. */
function bestFaller({ cache, residuals, upOffsets, downOffsets }: Progress, active: Int32Array, riser: number): number {
  const gain = residuals[riser] + upOffsets[riser];
  const { diagonal } = cache;
  const own = diagonal[riser];
  const products = cache.row(riser);
  let best = riser;
  let highest = 0;
  for (let i = 0; i < active.length; i++) {
    const row = active[i];
    const gap = gain - (residuals[row] + downOffsets[row]);
    const curvature = Math.abs(own + diagonal[row] - 2 * products[row]) + MIN_CURVATURE;
    if (gap * Math.abs(gap) <= highest * curvature) continue;
    highest = (gap * gap) / curvature;
    best = row;
  }
  return best;
}

/** Returns the next riser. */
function movePair(progress: Progress, active: Int32Array, riser: number, faller: number): number {
  const { dual, cache, multipliers, residuals } = progress;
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
  setMultiplier(progress, riser, reach >= ceiling - high ? ceiling : high + step);
  setMultiplier(progress, faller, reach >= low - floor ? floor : low - step);
  return nextRiser(progress, active, step, rising, falling);
}

/** Optimises the rows that can form a violating pair now (shrinking), then brings the others' residuals up to date. */
function runRound(progress: Progress, minBias: number, maxBias: number, signal: StopSignal): void {
  const { cache, multipliers, residuals, upOffsets, downOffsets } = progress;
  const active = rowNumbers(0, multipliers.length).filter(
    (row) => residuals[row] + upOffsets[row] >= maxBias || residuals[row] + downOffsets[row] <= minBias,
  );
  const [before, residualsBefore] = [multipliers.slice(), residuals.slice()];
  let riser = nextRiser(progress, active, 0, before, before);
  for (let step = 0; step < STEPS_PER_ROUND && riser >= 0; step++) {
    if (step % 16 === 0) signal.throwIfAborted();
    riser = movePair(progress, active, riser, bestFaller(progress, active, riser));
  }
  if (active.length === multipliers.length) return;
  residuals.set(residualsBefore);
  for (const moved of active) {
    const change = multipliers[moved] - before[moved];
    if (change !== 0)
      workspace().exports.addScaled(residuals.byteOffset, -change, cache.row(moved).byteOffset, residuals.length);
  }
}

export function solveBySmo(dual: Dual, cache: KernelCache, signal: StopSignal): DualSolution {
  const [multipliers, upOffsets, downOffsets] = [0, 1, 2].map(() => new Float64Array(dual.targets.length));
  const progress = {
    dual,
    cache,
    multipliers,
    residuals: rowOf(matrixOfRows([dual.targets]), 0),
    upOffsets,
    downOffsets,
  };
  for (let row = 0; row < multipliers.length; row++) setMultiplier(progress, row, 0);
  for (let steps = 0; ; steps += STEPS_PER_ROUND) {
    const [minBias, maxBias] = biasBounds(dual, multipliers, progress.residuals);
    const converged = minBias - maxBias <= dual.tolerance;
    if (converged || steps >= MAX_STEPS) return { multipliers, bias: (minBias + maxBias) / 2, converged };
    runRound(progress, minBias, maxBias, signal);
  }
}
