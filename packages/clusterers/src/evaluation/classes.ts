// How well clusters agree with classes that the clusterer did not see.

import {
  classesOf,
  codesOf,
  type Dataset,
  MleeError,
  targetIndex,
  targetOf,
  toNominal,
  weightsOf,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { bestMatching } from "./matching.ts";

/** Clusters against classes, over the rows whose class is known. Rows count by their weights. */
export interface ClassesToClusters {
  /** The name of the attribute that holds the classes. */
  readonly target: string;
  readonly classes: readonly string[];
  /** A list per class, with its rows in each cluster. */
  readonly counts: readonly (readonly number[])[];
  /** Per cluster its class, or null. Each class gets at most one cluster, so that as many rows as possible agree. */
  readonly clusterClasses: readonly (string | null)[];
  /** The rows outside their class's cluster. */
  readonly incorrect: number;
  /** Their share. */
  readonly error: number;
  /** Hubert and Arabie's index: 1 for the same partition, about 0 for an unrelated one. */
  readonly adjustedRand: number;
}

/** More than this are no classes, but names or measurements. */
const MAX_CLASSES = 1000;

/** `selfPairs` is the sum of the rows' squared weights: a row makes no pair with itself. */
function adjustedRandOf(counts: readonly (readonly number[])[], selfPairs: number): number {
  const pairsWithin = (sizes: readonly number[]): number => sumOf(sizes.map((size) => size * size)) - selfPairs;
  const inBoth = pairsWithin(counts.flat());
  const inClasses = pairsWithin(counts.map(sumOf));
  const inClusters = pairsWithin(counts[0].map((_, cluster) => sumOf(counts.map((row) => row[cluster]))));
  const all = pairsWithin([sumOf(counts.flat())]);
  const maximum = (inClasses + inClusters) / 2;
  if (maximum - inBoth <= 1e-12 * (all + selfPairs)) return 1;
  const expected = (inClasses * inClusters) / all;
  return (inBoth - expected) / (maximum - expected);
}

/** The table with its target, if it has one, as labels. */
export function withClasses(data: Dataset): Dataset {
  if (data.target === undefined) return data;
  const { name, type } = targetOf(data);
  const labelled = type === "relational" ? undefined : toNominal(data, data.target);
  if (labelled !== undefined && classesOf(labelled).length <= MAX_CLASSES) return labelled;
  const problem = `clusters can be compared with at most ${MAX_CLASSES} classes, which ${quote(name)} does not hold`;
  throw new MleeError("usage", `${problem}; choose another target, or leave it out with --ignore`);
}

/** undefined if no row has a class. */
export function compareWithClasses(
  data: Dataset,
  assignments: Int32Array,
  clusterCount: number,
): ClassesToClusters | undefined {
  if (data.target === undefined) return undefined;
  const rows = withClasses(data);
  const classes = classesOf(rows);
  const codes = codesOf(rows, targetIndex(rows));
  const weights = weightsOf(rows);
  const counts = classes.map(() => new Array<number>(clusterCount).fill(0));
  let selfPairs = 0;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    counts[codes[row]][assignments[row]] += weights[row];
    selfPairs += weights[row] ** 2;
  }
  const total = sumOf(counts.flat());
  if (total === 0) return undefined;
  const matched = [...bestMatching(counts, clusterCount)];
  const agreeing = matched.map((code, cluster) => (code < 0 ? 0 : counts[code][cluster]));
  const incorrect = sumOf(counts.flatMap((row, code) => row.filter((_, cluster) => matched[cluster] !== code)));
  return {
    target: targetOf(rows).name,
    classes,
    counts,
    clusterClasses: matched.map((code, cluster) => (agreeing[cluster] > 0 ? classes[code] : null)),
    incorrect,
    error: incorrect / total,
    adjustedRand: adjustedRandOf(counts, selfPairs),
  };
}
