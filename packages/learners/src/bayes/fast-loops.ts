// Naive Bayes' loops over rows as the kernel runs them, which needs no warming up. assembly/bayes.ts describes them.
import { codesOf, type Dataset, inputsOf, kernelSource, type StopSignal } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../kernels/bayes.generated.ts";
import { SPARE_BYTES, Workspace } from "../kernels/workspace.ts";
import type { Examples } from "./estimator.ts";
import { type Gaussians, momentsOf } from "./gaussians.ts";
import { gridOf, MAX_SORTED, type Spread, spreadOfFew } from "./grid.ts";
import type { LabelCounts } from "./label-counts.ts";
import { binMass } from "./normal.ts";
import { numberReader } from "./number-reader.ts";
import { CACHED_LEVELS } from "./posteriors.ts";

interface Exports {
  collectDistinct(values: number, count: number, distinct: number, most: number, slots: number, shared: 0): number;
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
  multiplyByGaussians(values: number, step: number, origin: number, moments: number): void;
  multiplyByLabels(codes: number, counts: number, labelCount: number): void;
  normaliseScores(): void;
}

const bayesKernel = kernelSource<Exports>(KERNEL_BASE64, { bayes: { binMass } });

/** A function that fits a grid and normal densities to a column, until the kernel is next used; undefined without one. */
export function gaussianFitter(examples: Examples): ((column: Float64Array) => Gaussians) | undefined {
  const { classCount } = examples;
  const count = examples.classes.length;
  const kernel = bayesKernel(SPARE_BYTES + 64 * count + 24 * classCount);
  if (kernel === undefined) return undefined;
  const { exports } = kernel;
  const space = new Workspace(kernel.buffer);
  const classes = space.copy(examples.classes);
  const weights = space.copy(examples.weights);
  const moments = space.floats(3 * classCount);
  const values = space.floats(count);
  const distinct = space.floats(count);
  const ends = space.reserve(4 * (count + 2));
  const slots = space.reserve(32 * count);

  const spread = (): Spread => {
    const most = Math.min(count, MAX_SORTED + 1);
    const few = exports.collectDistinct(values.byteOffset, count, distinct.byteOffset, most, slots, 0);
    if (few <= MAX_SORTED) return spreadOfFew(distinct.subarray(0, few));
    const all = exports.collectAllDistinct(values.byteOffset, count, distinct.byteOffset, slots, ends);
    const min = exports.extremeOf(distinct.byteOffset, all, 1);
    return { count: all, min, range: exports.extremeOf(distinct.byteOffset, all, -1) - min };
  };
  const moment = (order: number): Float64Array => moments.slice(order * classCount, (order + 1) * classCount);
  return (column) => {
    values.set(column);
    const grid = gridOf(spread());
    moments.fill(0);
    exports.accumulate(
      values.byteOffset,
      classes,
      weights,
      count,
      grid.step,
      grid.origin,
      moments.byteOffset,
      classCount,
    );
    return { kind: "gaussians", grid, weights: moment(0), sums: moment(1), squares: moment(2) };
  };
}

/** The class probabilities, for attributes that all weigh 1; undefined without a kernel. */
export function posteriorsInKernel(
  priors: Float64Array,
  estimators: readonly (Gaussians | LabelCounts)[],
  rows: Dataset,
  signal: StopSignal,
): Float64Array | undefined {
  const { rowCount } = rows;
  const classCount = priors.length;
  const cacheLength = CACHED_LEVELS * (classCount + 1);
  let parameterCount = 2 * classCount;
  for (const estimator of estimators) {
    if (estimator.kind === "labels") parameterCount = Math.max(parameterCount, estimator.counts.length);
  }
  const floatCount = (rowCount + 1) * (classCount + 2) + cacheLength + parameterCount;
  const kernel = bayesKernel(SPARE_BYTES + 8 * floatCount);
  if (kernel === undefined) return undefined;
  const { exports } = kernel;
  const space = new Workspace(kernel.buffer);
  const scores = space.floats(rowCount * classCount);
  const values = space.floats(rowCount);
  const codes = space.wholes(rowCount);
  const parameters = space.floats(parameterCount);
  const cache = space.reserve(8 * cacheLength);
  exports.startScores(scores.byteOffset, rowCount, classCount, space.copy(priors), cache);
  const readNumbers = numberReader(rows);
  for (const [input, index] of inputsOf(rows).entries()) {
    signal.throwIfAborted();
    const estimator = estimators[input];
    if (estimator.kind === "labels") {
      codes.set(codesOf(rows, index));
      parameters.set(estimator.counts);
      exports.multiplyByLabels(codes.byteOffset, parameters.byteOffset, estimator.counts.length / classCount);
    } else {
      const { means, deviations } = momentsOf(estimator);
      values.set(readNumbers(index));
      parameters.set(means);
      parameters.set(deviations, classCount);
      exports.multiplyByGaussians(values.byteOffset, estimator.grid.step, estimator.grid.origin, parameters.byteOffset);
    }
  }
  exports.normaliseScores();
  return scores.slice();
}
