import type { StopSignal } from "@mlee/core-data";
import { softmaxAt, sumOf } from "@mlee/core-data/math";
import { requireDenseRoom } from "../../numeric/limits.ts";
import type { SparseMatrix } from "../../numeric/sparse-matrix.ts";
import type { Cluster } from "./centres.ts";

/** A Gaussian: exp(logHeight - the sum over columns of sharpness * (x - centre)²). */
export interface Unit {
  readonly centre: Float64Array;
  readonly sharpness: Float64Array;
  readonly logHeight: number;
}

export interface HiddenLayer {
  readonly units: readonly Unit[];
  /** Whether a row's activations are divided by their sum. */
  readonly normalised: boolean;
}

/** Round units of height 1 that share one standard deviation. */
export function sphericalLayer(clusters: readonly Cluster[], deviation: number): HiddenLayer {
  const sharpness = clusters[0].centre.map(() => 1 / (2 * deviation ** 2));
  return { units: clusters.map(({ centre }) => ({ centre, sharpness, logHeight: 0 })), normalised: false };
}

/** Each unit is its cluster's normal density times its weight, so an activation is a probability of membership. */
export function mixtureLayer(clusters: readonly Cluster[], width: number, minDeviation: number): HiddenLayer {
  const units = clusters.map(({ centre, variances, weight }) => {
    const deviations = variances.map((variance) => Math.max(minDeviation, width * Math.sqrt(variance)));
    const sharpness = deviations.map((deviation) => 1 / (2 * deviation ** 2));
    return { centre, sharpness, logHeight: Math.log(weight) - sumOf(deviations.map(Math.log)) };
  });
  return { units, normalised: true };
}

/** The units' activations as a design matrix, which lists every cell. */
export function activate(
  { units, normalised }: HiddenLayer,
  points: readonly Float64Array[],
  signal: StopSignal,
): SparseMatrix {
  const columnCount = units.length;
  requireDenseRoom("rbf", points.length, columnCount);
  const values = new Float64Array(points.length * columnCount);
  for (const [row, point] of points.entries()) {
    if (row % 256 === 0) signal.throwIfAborted();
    for (let k = 0; k < columnCount; k++) {
      const { centre, sharpness, logHeight } = units[k];
      let exponent = logHeight;
      for (let j = 0; j < point.length; j++) exponent -= sharpness[j] * (point[j] - centre[j]) * (point[j] - centre[j]);
      values[row * columnCount + k] = normalised ? exponent : Math.exp(exponent);
    }
    if (normalised) softmaxAt(values, row * columnCount, columnCount);
  }
  const starts = new Int32Array(points.length + 1).map((_, row) => row * columnCount);
  const indices = new Int32Array(values.length).map((_, entry) => entry % columnCount);
  return { rowCount: points.length, columnCount, starts, indices, values };
}
