// Sequential minimal optimisation (Platt 1998), with the second-order choice of pairs of Fan, Chen and Lin (2005).
import type { StopSignal } from "@mlee/core-data";
import { biasBounds, ceilingOf, costDown, type Dual, type DualSolution, floorOf, gainUp } from "./dual.ts";
import { engineOf, paddedArray } from "./kernel.ts";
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
  /** The offsets in bytes of the pairs of rows that a round looks at. */
  readonly active: Uint32Array;
  /** The engine's `Progress`: the addresses of these arrays, and where the active pairs end. */
  readonly addresses: Uint32Array;
}

function setMultiplier({ dual, multipliers, upOffsets, downOffsets }: Progress, row: number, multiplier: number): void {
  multipliers[row] = multiplier;
  upOffsets[row] = gainUp(dual, row, multiplier, 0);
  downOffsets[row] = costDown(dual, row, multiplier, 0);
}

/** Lets `riser` rise and the best other row fall. Returns the next riser, or -1 if the active rows are optimal. */
function movePair(progress: Progress, riser: number): number {
  const { dual, cache, multipliers, residuals, upOffsets, downOffsets, addresses } = progress;
  const { bestFaller, nextRiser } = engineOf("svm").exports;
  const gain = residuals[riser] + upOffsets[riser];
  const rising = cache.row(riser);
  const faller = bestFaller(addresses.byteOffset, gain, cache.diagonal[riser], rising.byteOffset, MIN_CURVATURE);
  if (faller < 0) return -1;
  const falling = cache.row(faller);
  const high = multipliers[riser];
  const low = multipliers[faller];
  const gap = gain - (residuals[faller] + downOffsets[faller]);
  const curvature = Math.max(rising[riser] + falling[faller] - 2 * rising[faller], MIN_CURVATURE);
  const ceiling = ceilingOf(dual, riser, high);
  const floor = floorOf(dual, faller, low);
  const step = Math.min(gap / curvature, ceiling - high, low - floor);
  // A multiplier that reaches its stop must equal it exactly: a remnant would make its row fix the bias.
  const reach = step * (1 + ROUNDING);
  setMultiplier(progress, riser, reach >= ceiling - high ? ceiling : high + step);
  setMultiplier(progress, faller, reach >= low - floor ? floor : low - step);
  return nextRiser(addresses.byteOffset, step, rising.byteOffset, falling.byteOffset, dual.tolerance);
}

/** Optimises the rows that can form a violating pair now (shrinking), then brings the others' residuals up to date. */
function runRound(progress: Progress, minBias: number, maxBias: number, signal: StopSignal): void {
  const { dual, cache, multipliers, residuals, upOffsets, downOffsets, active, addresses } = progress;
  const { addScaled, nextRiser } = engineOf("svm").exports;
  let count = 0;
  for (let row = 0; row < multipliers.length; row++) {
    if (residuals[row] + upOffsets[row] < maxBias && residuals[row] + downOffsets[row] > minBias) continue;
    active[count++] = 16 * (row >> 1);
    row |= 1;
  }
  addresses[5] = active.byteOffset + 4 * count;
  const [before, residualsBefore] = [multipliers.slice(), residuals.slice()];
  let riser = nextRiser(addresses.byteOffset, 0, residuals.byteOffset, residuals.byteOffset, dual.tolerance);
  for (let step = 0; step < STEPS_PER_ROUND && riser >= 0; step++) {
    if (step % 16 === 0) signal.throwIfAborted();
    riser = movePair(progress, riser);
  }
  if (count === active.length) return;
  residuals.set(residualsBefore);
  for (let row = 0; row < multipliers.length; row++) {
    const change = multipliers[row] - before[row];
    if (change !== 0) addScaled(residuals.byteOffset, -change, cache.row(row).byteOffset, residuals.length);
  }
}

export function solveBySmo(dual: Dual, cache: KernelCache, signal: StopSignal): DualSolution {
  const multipliers = new Float64Array(dual.targets.length);
  // A row that only pads a vector can neither rise nor fall.
  const [residuals, upOffsets, downOffsets] = [0, -Infinity, Infinity].map((fill) =>
    paddedArray(multipliers.length).fill(fill),
  );
  const [active, addresses] = [residuals.length / 2, 6].map((length) => engineOf("svm").array(Uint32Array, length));
  addresses.set([residuals, upOffsets, downOffsets, cache.diagonal, active].map(({ byteOffset }) => byteOffset));
  residuals.set(dual.targets);
  const progress = { dual, cache, multipliers, residuals, upOffsets, downOffsets, active, addresses };
  for (let row = 0; row < multipliers.length; row++) setMultiplier(progress, row, 0);
  for (let steps = 0; ; steps += STEPS_PER_ROUND) {
    const [minBias, maxBias] = biasBounds(dual, multipliers, progress.residuals);
    const converged = minBias - maxBias <= dual.tolerance;
    if (converged || steps >= MAX_STEPS) return { multipliers, bias: (minBias + maxBias) / 2, converged };
    runRound(progress, minBias, maxBias, signal);
  }
}
