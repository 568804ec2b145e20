import { createRandom, type Dataset, type Random, rowNumbers } from "@mlee/core-data";
import { bootstrapSample } from "./bootstrap.ts";
import { checkEstimation, checkForward } from "./check-estimation.ts";
import { forwardSplits, timeBlocks } from "./forward.ts";
import { groupedFolds, groupedHoldout } from "./grouped.ts";
import { forwardNotes, notesOn } from "./notes.ts";
import { type Population, populationOf, rowsOf } from "./population.ts";
import type { Estimation, Split } from "./split.ts";
import { repeatsOf } from "./split.ts";
import { stratifiedFolds, stratifiedHoldout } from "./stratified.ts";
import { wekaFolds } from "./weka-folds.ts";

/** What `createSplits` needs besides the method. */
export interface SplitOptions {
  /** 1 if absent. `norand` shuffles nothing: a fold is a consecutive block of each class, a holdout the last rows. */
  readonly seed?: number | "norand";
  /** A number per row; rows that share one stay on the same side of every split. A negative number means no group. */
  readonly groups?: Int32Array;
  /**
   * A time per row, NaN if missing. Each split then tests rows that are later than all its training rows. `k` folds
   * cut the rows into `k + 1` stretches, or fewer if there are too few distinct times.
   */
  readonly times?: Float64Array;
  /** Told of rows without a target, of a single class, of classes too rare for the method, and of resubstitution. */
  readonly onNote?: (note: string) => void;
}

function randomFor(seed: number, repeat: number): Random {
  return createRandom(seed).derive("splits", repeat);
}

function holdoutRows(population: Population, fraction: number, random: Random): Int32Array {
  const { rows, groups } = population;
  if (groups !== undefined) return groupedHoldout(population, groups, fraction, random);
  const size = Math.min(rows.length - 1, Math.max(1, Math.round(rows.length * fraction)));
  return stratifiedHoldout(population, size, random);
}

function foldsOf(
  data: Dataset,
  population: Population,
  estimation: Estimation,
  seed: number | undefined,
  repeat: number,
): Pick<Split, "train" | "test">[] {
  const { rows, groups } = population;
  const random = seed === undefined ? undefined : randomFor(seed, repeat);
  const againstRest = (test: Int32Array): Pick<Split, "train" | "test"> => ({ test, train: undefined });
  switch (estimation.method) {
    case "cv":
      if (groups !== undefined) return groupedFolds(population, groups, estimation.folds, random).map(againstRest);
      return stratifiedFolds(population, estimation.folds, random).map(againstRest);
    case "weka":
      return wekaFolds(data, estimation.folds, seed === undefined ? undefined : seed + repeat)
        .filter((test) => test.length > 0)
        .map(againstRest);
    case "holdout":
      if (random !== undefined) return [againstRest(holdoutRows(population, estimation.fraction, random))];
      return forwardSplits(rows, new Float64Array(rowNumbers(0, data.rowCount)), estimation, groups);
    case "loo":
      if (groups === undefined) return Array.from(rows, (row) => againstRest(Int32Array.of(row)));
      return Array.from({ length: groups.count }, (_, group) => againstRest(rowsOf(groups, group)));
    case "bootstrap":
      return [bootstrapSample(population, random ?? randomFor(1, repeat))];
    case "resubstitution":
      return [{ test: rows, train: rows }];
  }
}

/**
 * The splits of an estimation, ordered by repetition and fold and stratified for a nominal target. Rows without a
 * target are in none. No repetition tests a row twice, and adding repetitions leaves the earlier ones as they were.
 */
export function createSplits(data: Dataset, estimation: Estimation, options: SplitOptions = {}): Split[] {
  const { seed = 1, groups, times, onNote } = options;
  const population = populationOf(data, groups);
  checkEstimation(estimation, seed, population);
  const splits: Split[] = [];
  if (times !== undefined) {
    checkForward(estimation, times, data.rowCount);
    const folds = forwardSplits(population.rows, times, estimation, population.groups);
    for (const [fold, { test, train }] of folds.entries()) {
      splits.push({ repeat: 0, fold, test, train, blocks: timeBlocks(test, times, folds.length) });
    }
  } else {
    const groupOf = population.groups?.groupOf;
    for (let repeat = 0; repeat < repeatsOf(estimation); repeat++) {
      const folds = foldsOf(data, population, estimation, seed === "norand" ? undefined : seed, repeat);
      for (const [fold, { test, train }] of folds.entries()) {
        splits.push({ repeat, fold, test, train, ...(groupOf && { blocks: test.map((row) => groupOf[row]) }) });
      }
    }
  }
  if (onNote === undefined) return splits;
  for (const note of notesOn(data, estimation, population, groups)) onNote(note);
  if (times !== undefined || (seed === "norand" && estimation.method === "holdout")) {
    for (const note of forwardNotes(data, estimation, population, splits, times)) onNote(note);
  }
  return splits;
}
