import type { Random } from "@mlee/core-data";
import type { Matrix } from "@mlee/core-data/math";
import { createRows } from "../../numeric/design.ts";
import { scoresOf } from "../../numeric/linear-scores.ts";

/** A fully connected network, of sigmoid units unless it says otherwise. */
export interface Network {
  /** The number of inputs, then of each layer's units. */
  readonly sizes: readonly number[];
  /** For each layer, unit after unit: a weight per unit of the layer before, then the bias. */
  readonly layers: readonly Float64Array[];
  /** Whether the last layer goes without the sigmoid. */
  readonly linearOutput: boolean;
  readonly softmaxOutput?: boolean;
  /** Whether the hidden units are rectified linear ones. */
  readonly rectified?: boolean;
}

const MAX_START_WEIGHT = 0.05;

export function weightCount(sizes: readonly number[]): number {
  return sizes.slice(1).reduce((total, size, layer) => total + size * (sizes[layer] + 1), 0);
}

/** Rectified units start within the bound of Glorot and Bengio (2010). */
export function randomNetwork(shape: Omit<Network, "layers">, random: Random): Network {
  const { sizes, rectified } = shape;
  const layers = sizes.slice(1).map((size, layer) => {
    const bound = rectified ? Math.sqrt(6 / (size + sizes[layer])) : MAX_START_WEIGHT;
    return new Float64Array(size * (sizes[layer] + 1)).map(() => (2 * random.next() - 1) * bound);
  });
  return { ...shape, layers };
}

/** The summed inputs of the last layer's units, for the rows of a design. */
export function outputSums({ sizes, layers, rectified }: Network, inputs: Matrix): Matrix {
  let sums = scoresOf({ count: sizes[1], coefficients: layers[0] }, inputs);
  for (let layer = 1; layer < layers.length; layer++) {
    const outputs = createRows(inputs.rowCount, sizes[layer]);
    for (let row = 0; row < inputs.rowCount; row++) {
      for (let unit = 0; unit < sizes[layer]; unit++) {
        const sum = sums.values[row * sums.stride + unit];
        outputs.values[row * outputs.stride + unit] = rectified ? Math.max(0, sum) : 1 / (1 + Math.exp(-sum));
      }
    }
    sums = scoresOf({ count: sizes[layer + 1], coefficients: layers[layer] }, outputs);
  }
  return sums;
}
