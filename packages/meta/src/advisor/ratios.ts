// The adjusted ratio of ratios: Soares and Brazdil (2000), aggregated as by Brazdil, Soares and Pinto da Costa (2003).
import type { BaseEntry, BaseResult } from "./base.ts";

/** These keep every ratio above 0 and finite. */
const MIN_SUCCESS = 0.01;
const MIN_SECONDS = 0.001;
const MIN_TIME_FACTOR = 0.1;

/** The accuracy. Its counterpart for numbers is also 1 for a perfect model, and stays above 0 for the wildest. */
function successOf(task: BaseEntry["task"], { error }: BaseResult): number {
  return Math.max(MIN_SUCCESS, task === "classification" ? 1 - error : 1 / (1 + Math.sqrt(error)));
}

/** `tradeOff` is the share of the success that ten times the speed is worth. */
function adjustedRatio(task: BaseEntry["task"], own: BaseResult, other: BaseResult, tradeOff: number): number {
  const ratio = successOf(task, own) / successOf(task, other);
  if (own.seconds === null || other.seconds === null) return ratio;
  const slowness = Math.max(own.seconds, MIN_SECONDS) / Math.max(other.seconds, MIN_SECONDS);
  return ratio / Math.max(MIN_TIME_FACTOR, 1 + tradeOff * Math.log10(slowness));
}

/**
 * For each pair of learners, row after row, the logarithm of their ratio on one table: the mean over its experiments
 * that have both, and NaN if none has. `places` gives each spec's row; other specs are passed over.
 */
export function logRatiosOf(
  entries: readonly BaseEntry[],
  places: ReadonlyMap<string, number>,
  size: number,
  tradeOff: number,
): Float64Array {
  const sums = new Float64Array(size * size);
  const counts = new Int32Array(size * size);
  for (const { task, results } of entries) {
    for (const own of results) {
      for (const other of results) {
        const [row, column] = [places.get(own.spec), places.get(other.spec)];
        if (row === undefined || column === undefined) continue;
        sums[row * size + column] += Math.log(adjustedRatio(task, own, other, tradeOff));
        counts[row * size + column]++;
      }
    }
  }
  return sums.map((sum, pair) => sum / counts[pair]);
}

function plainMean(tables: readonly Float64Array[], pair: number): number {
  const known = tables.map((logRatios) => logRatios[pair]).filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value / known.length, 0);
}

/**
 * Each learner's mean, over the others, of the weighted geometric mean of their ratio over the tables that have both.
 * If only tables without weight have both, those count alike; two learners that never met count as equal.
 */
export function scoresOf(tables: readonly Float64Array[], weights: readonly number[], size: number): number[] {
  const sums = new Float64Array(size * size);
  const totals = new Float64Array(size * size);
  for (const [at, logRatios] of tables.entries()) {
    const weight = weights[at];
    for (let pair = 0; weight > 0 && pair < logRatios.length; pair++) {
      if (Number.isNaN(logRatios[pair])) continue;
      sums[pair] += weight * logRatios[pair];
      totals[pair] += weight;
    }
  }
  return Array.from({ length: size }, (_, row) => {
    let sum = 0;
    for (let pair = row * size; pair < (row + 1) * size; pair++) {
      if (pair !== row * size + row)
        sum += Math.exp(totals[pair] > 0 ? sums[pair] / totals[pair] : plainMean(tables, pair));
    }
    return size === 1 ? 1 : sum / (size - 1);
  });
}
