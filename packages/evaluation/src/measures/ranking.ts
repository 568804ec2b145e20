// Where the rows of each class stand among all others, by that class's probability. Only the scores of a class's own
// rows are sorted; every other row is placed among them by a search. All classes together thus sort n scores, and the
// probabilities are read once, in the order in which they lie.
import { slotOf, sumOf } from "@mlee/core-data/math";
import { probabilitiesOf, type Scored } from "./scored.ts";

/** Weights by ascending threshold. */
export interface Ranking {
  readonly positives: Float64Array;
  readonly negativesTied: Float64Array;
  /** Below this threshold and above the one before. The extra last entry holds those above all. */
  readonly negativesBelow: Float64Array;
}

/** The thresholds are the distinct scores of the positive rows. */
export interface ScoreRanking extends Ranking {
  readonly thresholds: Float64Array;
}

export function negativesOf({ negativesTied, negativesBelow }: Ranking): number {
  return sumOf(negativesTied) + sumOf(negativesBelow);
}

export function withoutRepeats(sorted: Float64Array): Float64Array {
  const distinct = new Float64Array(sorted.length);
  let count = 0;
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[at - 1]) distinct[count++] = sorted[at];
  return distinct.subarray(0, count);
}

/** All classes in one set of arrays. Each has its thresholds from `starts[label]`, and then one slot more. */
interface Tables extends ScoreRanking {
  readonly starts: Int32Array;
  /** For each class and band, the first slot whose threshold is not in a lower band. A search starts there. */
  readonly firstSlots: Int32Array;
  readonly bandBits: number;
}

/** Bands divide each of this many powers of 2 below 1. All lower scores share the first band. */
const OCTAVE_BITS = 5;
const BITS_OF_LOWEST = (127 - 2 ** OCTAVE_BITS) << 23;
const single = new Float32Array(1);
const bitsOfSingle = new Int32Array(single.buffer);

/** One of 2^`bandBits` bands, read off a float's leading bits. A higher score never has a lower band. */
function bandOf(score: number, bandBits: number): number {
  single[0] = score;
  const band = (Math.max(BITS_OF_LOWEST, bitsOfSingle[0]) - BITS_OF_LOWEST) >> (23 + OCTAVE_BITS - bandBits);
  return Math.min((1 << bandBits) - 1, band);
}

// The loops take arrays, not a `Scored`: those come in many shapes, and V8 would compile them anew for each.

function collectScores(actual: Float64Array, probabilities: Float64Array, scores: number[][]): void {
  const classCount = scores.length;
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const truth = actual[row] | 0;
    scores[truth].push(probabilities[row * classCount + truth]);
  }
}

function firstSlotsOf(starts: Int32Array, thresholds: Float64Array, bandBits: number): Int32Array {
  const firstSlots = new Int32Array((starts.length - 1) << bandBits);
  for (let label = 0; label + 1 < starts.length; label++) {
    const last = starts[label + 1] - 1;
    let filled = label << bandBits;
    for (let slot = starts[label]; slot <= last; slot++) {
      const end = (label << bandBits) + (slot === last ? 1 << bandBits : bandOf(thresholds[slot], bandBits) + 1);
      while (filled < end) firstSlots[filled++] = slot;
    }
  }
  return firstSlots;
}

function emptyTables(scores: readonly number[][]): Tables {
  const starts = new Int32Array(scores.length + 1);
  const thresholds = new Float64Array(scores.reduce((total, own) => total + own.length + 1, 0));
  let filled = 0;
  for (let label = 0; label < scores.length; label++) {
    const distinct = withoutRepeats(new Float64Array(scores[label]).sort());
    thresholds.set(distinct, filled);
    filled += distinct.length;
    // No score is above this or tied with it, so it ends every search.
    thresholds[filled++] = NaN;
    starts[label + 1] = filled;
  }
  const [positives, negativesTied, negativesBelow] = [0, 1, 2].map(() => new Float64Array(filled));
  // About two bands to a threshold keep the searches short.
  const bandBits = Math.min(22, Math.max(OCTAVE_BITS + 2, 33 - Math.clz32(filled / scores.length)));
  const firstSlots = firstSlotsOf(starts, thresholds, bandBits);
  return { starts, thresholds, firstSlots, bandBits, positives, negativesTied, negativesBelow };
}

/** The first slot after `start` whose threshold is not below the score. That is usually near, so it gallops up. */
function slotAbove(thresholds: Float64Array, start: number, last: number, score: number): number {
  let low = start + 1;
  let high = low;
  for (let step = 2; thresholds[high] < score; step *= 4) {
    low = high + 1;
    high = Math.min(last, high + step);
  }
  return slotOf(thresholds, score, low, high);
}

function placeRows(
  actual: Float64Array,
  weights: Float64Array | undefined,
  probabilities: Float64Array,
  tables: Tables,
): void {
  const { starts, thresholds, firstSlots, bandBits, positives, negativesTied, negativesBelow } = tables;
  const classCount = starts.length - 1;
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const truth = actual[row] | 0;
    const weight = weights === undefined ? 1 : weights[row];
    for (let label = 0; label < classCount; label++) {
      const score = probabilities[row * classCount + label];
      let slot = firstSlots[(label << bandBits) + bandOf(score, bandBits)];
      if (score > thresholds[slot]) slot = slotAbove(thresholds, slot, starts[label + 1] - 1, score);
      if (label === truth) positives[slot] += weight;
      else if (thresholds[slot] === score) negativesTied[slot] += weight;
      else negativesBelow[slot] += weight;
    }
  }
}

/** A ranking for each class, over the rows of all parts. They need not be pooled, which would copy every probability. */
export function rankClasses(parts: readonly Scored[]): ScoreRanking[] {
  const probabilities = parts.map(probabilitiesOf);
  const scores = Array.from({ length: parts[0].classCount }, (): number[] => []);
  for (const [at, part] of parts.entries()) collectScores(part.actual, probabilities[at], scores);
  const tables = emptyTables(scores);
  for (const [at, part] of parts.entries()) placeRows(part.actual, part.weights, probabilities[at], tables);
  return scores.map((_, label) => {
    const [start, end] = [tables.starts[label], tables.starts[label + 1]];
    return {
      thresholds: tables.thresholds.subarray(start, end - 1),
      positives: tables.positives.subarray(start, end - 1),
      negativesTied: tables.negativesTied.subarray(start, end - 1),
      negativesBelow: tables.negativesBelow.subarray(start, end),
    };
  });
}
