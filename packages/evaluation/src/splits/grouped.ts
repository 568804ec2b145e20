// Partitions that keep groups whole. Exact stratification is then a packing problem, so both are greedy: they lower
// the squared deviation of the class counts from their due, each class's term divided by that class's size.
import type { Random } from "@mlee/core-data";
import { bucketRows, type Groups, type Population, sizeOf } from "./population.ts";

/** Large groups first, as they are the hardest to place, and single rows last. Sizes are blurred so that repetitions differ. */
function inPackingOrder(groups: Groups, random: Random | undefined): Int32Array {
  const all = new Int32Array(groups.count).map((_, group) => group);
  const keyed = Array.from(
    all.filter((group) => sizeOf(groups, group) > 1),
    (group) => ({ group, key: sizeOf(groups, group) * (0.25 + (random?.next() ?? 0)) }),
  );
  const singles = all.filter((group) => sizeOf(groups, group) === 1);
  all.set(keyed.sort((a, b) => b.key - a.key).map(({ group }) => group));
  all.set(random?.shuffle(singles) ?? singles, keyed.length);
  return all;
}

/** The test rows of each fold. No fold is empty, given at least as many groups as folds. */
export function groupedFolds(
  population: Population,
  groups: Groups,
  folds: number,
  random: Random | undefined,
): Int32Array[] {
  const { strata, stratumOf } = population;
  const { rows, starts } = groups;
  const sizes = new Int32Array(folds);
  const counts = new Int32Array(folds * strata.length);
  const foldOf = new Int32Array(stratumOf.length);
  for (const group of inPackingOrder(groups, random)) {
    let best = 0;
    let lowest = Infinity;
    for (let fold = 0; fold < folds; fold++) {
      let crowding = 0;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        const stratum = stratumOf[rows[at]];
        crowding += counts[stratum * folds + fold] / strata[stratum].length;
      }
      if (crowding < lowest || (crowding === lowest && sizes[fold] < sizes[best])) {
        best = fold;
        lowest = crowding;
      }
    }
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      foldOf[rows[at]] = best;
      sizes[best]++;
      counts[stratumOf[rows[at]] * folds + best]++;
    }
  }
  return bucketRows(population.rows, foldOf, folds);
}

/** Test rows that come near `fraction` of each class. Both sides get a group, given at least two. */
export function groupedHoldout(population: Population, groups: Groups, fraction: number, random: Random): Int32Array {
  const { strata, stratumOf } = population;
  const { rows, starts, groupOf } = groups;
  const candidates = random.shuffle(new Int32Array(groups.count).map((_, group) => group));
  const lacking = strata.map((stratum) => stratum.length * fraction);
  const isChosen = new Uint8Array(groups.count);
  let chosen = 0;
  for (const group of candidates) {
    let change = 0;
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      const stratum = stratumOf[rows[at]];
      change += (1 - 2 * lacking[stratum]--) / strata[stratum].length;
    }
    if (change <= 0 && chosen < groups.count - 1) {
      isChosen[group] = 1;
      chosen++;
    } else for (let at = starts[group]; at < starts[group + 1]; at++) lacking[stratumOf[rows[at]]]++;
  }
  if (chosen === 0) isChosen[candidates.reduce((a, b) => (sizeOf(groups, b) < sizeOf(groups, a) ? b : a))] = 1;
  return population.rows.filter((row) => isChosen[groupOf[row]] === 1);
}
