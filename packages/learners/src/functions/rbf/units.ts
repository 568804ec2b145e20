import type { StopSignal } from "@mlee/core-data";
import { type Matrix, softmaxAt, sumOf } from "@mlee/core-data/math";
import { createRows } from "../../numeric/design.ts";
import { requireDenseRoom } from "../../numeric/limits.ts";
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

/** The units' activations as the rows of a design. */
export function activate({ units, normalised }: HiddenLayer, points: Matrix, signal: StopSignal): Matrix {
  requireDenseRoom("rbf", points.rowCount, units.length);
  const activations = createRows(points.rowCount, units.length);
  const { values, stride } = activations;
  const [cells, width] = [points.values, points.stride];
  for (let row = 0; row < points.rowCount; row++) {
    if (row % 256 === 0) signal.throwIfAborted();
    for (let k = 0; k < units.length; k++) {
      const { centre, sharpness, logHeight } = units[k];
      let exponent = logHeight;
      for (let j = 0; j < centre.length; j++) exponent -= sharpness[j] * (cells[row * width + j] - centre[j]) ** 2;
      values[row * stride + k] = normalised ? exponent : Math.exp(exponent);
    }
    if (normalised) softmaxAt(values, row * stride, units.length);
  }
  return activations;
}
