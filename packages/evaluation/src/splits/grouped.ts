// Partitions that keep groups whole. Exact stratification is then a packing problem, so both are greedy: they lower
// the squared deviation of the class counts from their due, each class's term divided by that class's size.
import type { Random } from "@mlee/core-data";
import { mergeRows, type Population } from "./population.ts";

function classCounts(group: Int32Array, { stratumOf }: Population): Map<number, number> {
  const counts = new Map<number, number>();
  for (const row of group) counts.set(stratumOf[row], (counts.get(stratumOf[row]) ?? 0) + 1);
  return counts;
}

/** Large groups first, as they are the hardest to place. The sizes are blurred so that repetitions differ. */
function inPackingOrder(groups: readonly Int32Array[], random: Random | undefined): Int32Array[] {
  const keyed = groups.map((group) => ({ group, key: group.length * (0.25 + (random?.next() ?? 0)) }));
  return keyed.sort((a, b) => b.key - a.key).map(({ group }) => group);
}

/** The test rows of each fold. No fold is empty, given at least as many groups as folds. */
export function groupedFolds(
  population: Population,
  groups: readonly Int32Array[],
  folds: number,
  random: Random | undefined,
): Int32Array[] {
  const { strata } = population;
  const bins = Array.from({ length: folds }, () => ({
    groups: [] as Int32Array[],
    size: 0,
    counts: new Int32Array(strata.length),
  }));
  for (const group of inPackingOrder(groups, random)) {
    const counts = classCounts(group, population);
    let best = bins[0];
    let lowest = Infinity;
    for (const bin of bins) {
      let crowding = 0;
      for (const [stratum, count] of counts) crowding += (count * bin.counts[stratum]) / strata[stratum].length;
      if (crowding < lowest || (crowding === lowest && bin.size < best.size)) {
        best = bin;
        lowest = crowding;
      }
    }
    best.groups.push(group);
    best.size += group.length;
    for (const [stratum, count] of counts) best.counts[stratum] += count;
  }
  return bins.map((bin) => mergeRows(bin.groups));
}

/** Test rows that come near `fraction` of each class. Both sides get a group, given at least two. */
export function groupedHoldout(
  population: Population,
  groups: readonly Int32Array[],
  fraction: number,
  random: Random | undefined,
): Int32Array {
  const { strata } = population;
  const candidates = random === undefined ? groups.toReversed() : random.shuffle([...groups]);
  const lacking = strata.map((stratum) => stratum.length * fraction);
  const chosen: Int32Array[] = [];
  for (const group of candidates) {
    const counts = classCounts(group, population);
    let change = 0;
    for (const [stratum, count] of counts) change += (count * (count - 2 * lacking[stratum])) / strata[stratum].length;
    if (change > 0 || chosen.length === groups.length - 1) continue;
    chosen.push(group);
    for (const [stratum, count] of counts) lacking[stratum] -= count;
  }
  if (chosen.length > 0) return mergeRows(chosen);
  return candidates.reduce((smallest, group) => (group.length < smallest.length ? group : smallest));
}
