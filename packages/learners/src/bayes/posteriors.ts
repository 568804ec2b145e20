import type { StopSignal } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import type { Likelihoods } from "./estimator.ts";

/** No single attribute can rule a class out. The figure is Weka's. */
const MIN_LIKELIHOOD = 1e-75;
export const CACHED_LEVELS = 256;
const ROWS_BETWEEN_SIGNALS = 4096;

/** A score per row and class, starting from the priors. */
export function startScores(priors: Float64Array, rowCount: number): Float64Array {
  const scores = new Float64Array(rowCount * priors.length);
  for (let start = 0; start < scores.length; start += priors.length) scores.set(priors, start);
  return scores;
}

/** Multiplies one row's scores, and scales them up before they could underflow. */
function multiplyRow(scores: Float64Array, start: number, factors: Float64Array, at: number, classCount: number): void {
  let highest = 0;
  for (let label = 0; label < classCount; label++) {
    const score = scores[start + label] * factors[at + label];
    scores[start + label] = score;
    if (score > highest) highest = score;
  }
  if (highest >= MIN_LIKELIHOOD) return;
  for (let label = 0; label < classCount; label++) scores[start + label] /= MIN_LIKELIHOOD;
}

/** Multiplies `scores` by one attribute's likelihoods, raised to `power`. A row whose level is not finite is skipped. */
export function multiplyScores(
  scores: Float64Array,
  levels: Float64Array,
  likelihoods: Likelihoods,
  power: number,
  signal: StopSignal,
): void {
  const classCount = scores.length / levels.length;
  // Most attributes have few levels, so each level's likelihoods stay in a slot until another level needs it.
  const slotCount = Math.min(CACHED_LEVELS, 2 ** Math.ceil(Math.log2(levels.length)));
  const cachedLevels = new Float64Array(slotCount).fill(NaN);
  const factors = new Float64Array(slotCount * classCount);
  for (let row = 0; row < levels.length; row++) {
    if (row % ROWS_BETWEEN_SIGNALS === 0) signal.throwIfAborted();
    const level = levels[row];
    if (!Number.isFinite(level)) continue;
    const slot = level & (slotCount - 1);
    const start = slot * classCount;
    if (cachedLevels[slot] !== level) {
      cachedLevels[slot] = level;
      likelihoods(level, factors, start);
      for (let at = start; at < start + classCount; at++) {
        const factor = power === 1 ? factors[at] : pow(Math.max(0, factors[at]), power);
        factors[at] = Math.max(factor, MIN_LIKELIHOOD);
      }
    }
    multiplyRow(scores, row * classCount, factors, start, classCount);
  }
}
