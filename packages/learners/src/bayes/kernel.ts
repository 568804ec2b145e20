// The interface to naive Bayes' loops over rows, which are in assembly/bayes.ts.

import { codesOf, type Dataset, defineKernel, inputsOf, type StopSignal } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { KERNEL_BASE64 } from "../kernels/bayes.generated.ts";
import type { Examples, Likelihoods } from "./estimator.ts";
import type { Gaussians } from "./gaussians.ts";
import { type Grid, gridOf, gridOfFew, MAX_SORTED } from "./grid.ts";
import { numberReader } from "./number-reader.ts";

interface Exports {
  collectDistinct(values: number, count: number, distinct: number, maxCount: number, slots: number, shared: 0): number;
  collectAllDistinct(values: number, count: number, distinct: number, slots: number, ends: number): number;
  extremeOf(values: number, count: number, sign: 1 | -1): number;
  accumulate(
    values: number,
    classes: number,
    weights: number,
    count: number,
    step: number,
    origin: number,
    moments: number,
    classCount: number,
  ): void;
  startScores(scores: number, rowCount: number, classCount: number, priors: number, cache: number): void;
  multiplyByNumbers(values: number, step: number, origin: number, rounds: boolean): void;
  multiplyByLabels(codes: number): void;
  normaliseScores(): void;
}

/** As in the kernel. */
const CACHED_LEVELS = 256;

let writeLikelihoods: ((level: number, address: number) => void) | undefined;

const bayesKernel = defineKernel<Exports>(KERNEL_BASE64, {
  bayes: { writeLikelihoods: (level: number, address: number): void => writeLikelihoods?.(level, address) },
});

interface ColumnScanner {
  /** Sets the column that the other two read. */
  load(column: Float64Array): void;
  fitGrid(): Grid;
  addTo(known: Gaussians): Gaussians;
}

/** Learns from the numeric columns of these examples. It is valid until the kernel is next cleared. */
export function columnScanner(examples: Examples): ColumnScanner {
  const { classCount } = examples;
  const count = examples.classes.length;
  const kernel = bayesKernel("nb").clear();
  const { exports } = kernel;
  const classes = kernel.copy(examples.classes);
  const weights = kernel.copy(examples.weights);
  const moments = kernel.array(Float64Array, 3 * classCount);
  const values = kernel.array(Float64Array, count);
  const distinct = kernel.array(Float64Array, count);
  const ends = kernel.reserve(4 * (count + 2));
  const slots = kernel.reserve(32 * count);
  const moment = (order: number): Float64Array => moments.slice(order * classCount, (order + 1) * classCount);
  return {
    load: (column) => values.set(column),
    fitGrid(): Grid {
      const maxCount = Math.min(count, MAX_SORTED + 1);
      const few = exports.collectDistinct(values.byteOffset, count, distinct.byteOffset, maxCount, slots, 0);
      if (few <= MAX_SORTED) return gridOfFew(distinct.subarray(0, few));
      const all = exports.collectAllDistinct(values.byteOffset, count, distinct.byteOffset, slots, ends);
      const min = exports.extremeOf(distinct.byteOffset, all, 1);
      return gridOf(all, min, exports.extremeOf(distinct.byteOffset, all, -1) - min);
    },
    addTo(known): Gaussians {
      const { step, origin } = known.grid;
      moments.set(known.weights);
      moments.set(known.sums, classCount);
      moments.set(known.squares, 2 * classCount);
      exports.accumulate(values.byteOffset, classes, weights, count, step, origin, moments.byteOffset, classCount);
      return { ...known, weights: moment(0), sums: moment(1), squares: moment(2) };
    },
  };
}

/** How one attribute enters the prediction. */
export interface Factor {
  /** Absent for labels. */
  readonly grid?: Grid;
  /** Whether values are rounded to the grid. */
  readonly rounds: boolean;
  readonly likelihoods: Likelihoods;
}

const LEVELS_BETWEEN_ABORT_CHECKS = 4096;

/** The class probabilities of the rows. Each input's likelihoods are raised to the power of its attribute weight. */
export function posteriorsOf(
  priors: Float64Array,
  factorOf: (input: number) => Factor,
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const { rowCount } = rows;
  const classCount = priors.length;
  const kernel = bayesKernel("nb").clear();
  const { exports } = kernel;
  const scores = kernel.array(Float64Array, rowCount * classCount);
  const values = kernel.array(Float64Array, rowCount);
  const codes = kernel.array(Int32Array, rowCount);
  const cache = kernel.array(Float64Array, CACHED_LEVELS * (classCount + 1));
  exports.startScores(scores.byteOffset, rowCount, classCount, kernel.copy(priors), cache.byteOffset);
  const readNumbers = numberReader(rows);
  for (const [input, index] of inputsOf(rows).entries()) {
    signal.throwIfAborted();
    const { grid, rounds, likelihoods } = factorOf(input);
    const { weight = 1 } = rows.attributes[index];
    let levelCount = 0;
    writeLikelihoods = (level, address): void => {
      if (++levelCount % LEVELS_BETWEEN_ABORT_CHECKS === 0) signal.throwIfAborted();
      const start = ((address >>> 0) - cache.byteOffset) / 8;
      likelihoods(level, cache, start);
      if (weight === 1) return;
      for (let at = start; at < start + classCount; at++) cache[at] = pow(Math.max(0, cache[at]), weight);
    };
    if (grid === undefined) {
      codes.set(codesOf(rows, index));
      exports.multiplyByLabels(codes.byteOffset);
    } else {
      values.set(readNumbers(index));
      exports.multiplyByNumbers(values.byteOffset, grid.step, grid.origin, rounds);
    }
  }
  writeLikelihoods = undefined;
  exports.normaliseScores();
  return scores.slice();
}
