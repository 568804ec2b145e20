import { MleeError, type Random } from "@mlee/core-data";
import { type Population, rowsOf } from "./population.ts";
import type { Split } from "./split.ts";

/** How often each row is drawn: whole groups if there are any, else rows within their class. */
function drawCounts({ stratumOf, strata, groups }: Population, random: Random): Int32Array {
  const counts = new Int32Array(stratumOf.length);
  if (groups !== undefined) {
    for (let draw = 0; draw < groups.count; draw++) {
      for (const row of rowsOf(groups, random.int(groups.count))) counts[row]++;
    }
    return counts;
  }
  for (const stratum of strata) {
    for (let draw = 0; draw < stratum.length; draw++) counts[stratum[random.int(stratum.length)]]++;
  }
  return counts;
}

/** One sample drawn with replacement, and the rows that it left out. There must be at least two groups, if any. */
export function bootstrapSample(population: Population, random: Random): Pick<Split, "train" | "test"> {
  const { rows, strata, groups } = population;
  if (groups === undefined && strata.every((stratum) => stratum.length < 2)) {
    throw new MleeError("input", "no class has 2 rows, so a bootstrap sample leaves none to test; check the target");
  }
  // At least every second sample leaves a row out.
  for (;;) {
    const counts = drawCounts(population, random);
    const test = rows.filter((row) => counts[row] === 0);
    if (test.length === 0) continue;
    const train = new Int32Array(counts.reduce((total, count) => total + count, 0));
    let filled = 0;
    for (let row = 0; row < counts.length; row++) {
      for (let copy = 0; copy < counts[row]; copy++) train[filled++] = row;
    }
    return { train, test };
  }
}
