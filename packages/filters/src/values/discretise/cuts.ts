// Cut points that take no notice of the classes. A value that equals a cut belongs to the bin below it.
import { sumOf } from "@mlee/core-data/math";
import type { Tally } from "../numbers.ts";

/** A cut that parts two neighbouring values, even where their mean rounds to the upper one or is not finite. */
export function cutBetween(lower: number, upper: number): number {
  const middle = lower / 2 + upper / 2;
  return middle < upper ? middle : lower;
}

function finiteEnds({ values }: Tally): { min: number; max: number } {
  return { min: values.find(Number.isFinite) ?? 0, max: values.findLast(Number.isFinite) ?? 0 };
}

export function equalWidthCuts(tally: Tally, bins: number): number[] {
  const { min, max } = finiteEnds(tally);
  const width = (max - min) / bins;
  if (!(width > 0)) return [];
  // In a range of a few ulps, several cuts round to the same number.
  return [...new Set(Array.from({ length: bins - 1 }, (_, at) => min + width * (at + 1)))].filter(Number.isFinite);
}

/** The number of equal-width bins, up to `maxBins`, whose histogram has the least leave-one-out entropy. */
export function bestBinCount(tally: Tally, maxBins: number): number {
  const { min, max } = finiteEnds(tally);
  let best = { bins: 1, entropy: Infinity };
  for (let bins = 1; bins <= Math.min(maxBins, tally.values.length); bins++) {
    const width = (max - min) / bins;
    const counts = new Float64Array(bins);
    let bin = 0;
    for (const [at, value] of tally.values.entries()) {
      while (bin < bins - 1 && value > min + width * (bin + 1)) bin++;
      counts[bin] += tally.weights[at];
    }
    // A row that is alone in its bin would have no density once it is left out.
    if (counts.some((count) => count < 2)) continue;
    const entropy = -sumOf(counts.map((count) => count * Math.log((count - 1) / width)));
    if (entropy < best.entropy) best = { bins, entropy };
  }
  return best.bins;
}

/**
 * Fills bins from the left. A full bin ends before or after its last value, whichever leaves it nearer to its share.
 * The share is the weight that remains, divided among the bins that remain; `binWeight` is that of the first.
 */
export function equalFrequencyCuts({ values, weights }: Tally, wantedBins: number, binWeight?: number): number[] {
  let remaining = sumOf(weights);
  const bins = binWeight === undefined ? wantedBins : Math.floor(remaining / binWeight) + 1;
  let share = binWeight ?? remaining / bins;
  const cuts: number[] = [];
  let filled = 0;
  let withoutLast = 0;
  for (let at = 0; at < values.length - 1 && cuts.length < bins - 1; at++) {
    filled += weights[at];
    remaining -= weights[at];
    if (filled >= share) {
      const endsBefore = withoutLast > 0 && share - withoutLast < filled - share;
      cuts.push(endsBefore ? cutBetween(values[at - 1], values[at]) : cutBetween(values[at], values[at + 1]));
      filled = endsBefore ? filled - withoutLast : 0;
      share = (remaining + filled) / (bins - cuts.length);
    }
    withoutLast = filled;
  }
  // The greatest value may be so common that it deserves the last bin to itself.
  if (cuts.length < bins - 1 && filled > 0) cuts.push(cutBetween(values[values.length - 2], values[values.length - 1]));
  return cuts;
}
