import type { Random } from "@mlee/core-data";
import { dotAt } from "@mlee/core-data/math";

/** A fully connected network of sigmoid units. */
export interface Network {
  /** The number of inputs, then of each layer's units. */
  readonly sizes: readonly number[];
  /** For each layer, unit after unit: a weight per unit of the layer before, then the bias. */
  readonly layers: readonly Float64Array[];
  /** Whether the last layer goes without the sigmoid. */
  readonly linearOutput: boolean;
}

const MAX_START_WEIGHT = 0.05;

export function weightCount(sizes: readonly number[]): number {
  return sizes.slice(1).reduce((total, size, layer) => total + size * (sizes[layer] + 1), 0);
}

export function randomNetwork(sizes: readonly number[], linearOutput: boolean, random: Random): Network {
  const draw = (): number => (2 * random.next() - 1) * MAX_START_WEIGHT;
  const layers = sizes.slice(1).map((size, layer) => new Float64Array(size * (sizes[layer] + 1)).map(draw));
  return { sizes, layers, linearOutput };
}

/** Room for the inputs and each layer's outputs. Each ends in a 1, which the biases multiply. */
export function createActivations({ sizes }: Network): Float64Array[] {
  return sizes.map((size) => new Float64Array(size + 1).fill(1));
}

/** Runs one row of dense `inputs` through the network, and returns the last of `activations`. */
export function propagate(
  network: Network,
  inputs: Float64Array,
  row: number,
  activations: readonly Float64Array[],
): Float64Array {
  const { sizes, layers, linearOutput } = network;
  let below = activations[0];
  for (let i = 0, width = sizes[0]; i < width; i++) below[i] = inputs[row * width + i];
  for (let layer = 0; layer < layers.length; layer++) {
    const weights = layers[layer];
    const outputs = activations[layer + 1];
    const isLinear = linearOutput && layer === layers.length - 1;
    for (let unit = 0; unit < outputs.length - 1; unit++) {
      const total = dotAt(weights, unit * below.length, below, 0, below.length);
      outputs[unit] = isLinear ? total : 1 / (1 + Math.exp(-total));
    }
    below = outputs;
  }
  return below;
}
