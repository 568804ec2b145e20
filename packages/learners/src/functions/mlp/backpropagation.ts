import { createActivations, type Network, propagate } from "./network.ts";

export interface Examples {
  /** Row after row. */
  readonly inputs: Float64Array;
  /** Per row, the number that a linear output should give, or else the output unit that should be 1. */
  readonly targets: Float64Array;
  readonly weights: Float64Array;
}

/** Gradient descent with momentum on half the squared error, row by row. It changes the network's weights in place. */
export class Backpropagation {
  private readonly network: Network;
  private readonly examples: Examples;
  private readonly activations: Float64Array[];
  /** For each layer, how fast the error falls as each unit's summed input rises. */
  private readonly deltas: Float64Array[];
  /** The latest change of each weight. */
  private readonly changes: Float64Array[];

  constructor(network: Network, examples: Examples) {
    this.network = network;
    this.examples = examples;
    this.activations = createActivations(network);
    this.deltas = network.sizes.slice(1).map((size) => new Float64Array(size));
    this.changes = network.layers.map((weights) => new Float64Array(weights.length));
  }

  /** The weighted squared error of the given rows. */
  error(rows: Int32Array): number {
    let error = 0;
    for (let i = 0; i < rows.length; i++) error += this.measure(rows[i]);
    return error;
  }

  /** Learns from each of the rows in turn. Returns the error that they had when their turn came. */
  learn(rows: Int32Array, rate: number, momentum: number): number {
    let error = 0;
    for (let i = 0; i < rows.length; i++) {
      error += this.measure(rows[i]);
      for (let layer = this.deltas.length - 1; layer >= 0; layer--) {
        if (layer > 0) this.passDown(layer);
        this.adjust(layer, rate * this.examples.weights[rows[i]], momentum);
      }
    }
    return error;
  }

  /** Sets the activations and the last layer's deltas for a row, and returns its weighted squared error. */
  private measure(row: number): number {
    const { inputs, targets, weights } = this.examples;
    const { linearOutput } = this.network;
    const outputs = propagate(this.network, inputs, row, this.activations);
    const deltas = this.deltas[this.deltas.length - 1];
    let error = 0;
    for (let unit = 0; unit < deltas.length; unit++) {
      const output = outputs[unit];
      const miss = (linearOutput ? targets[row] : Number(unit === targets[row])) - output;
      deltas[unit] = linearOutput ? miss : miss * output * (1 - output);
      error += miss * miss;
    }
    return weights[row] * error;
  }

  /** Sets the deltas of the layer below this one. */
  private passDown(layer: number): void {
    const weights = this.network.layers[layer];
    const inputs = this.activations[layer];
    const deltas = this.deltas[layer];
    const below = this.deltas[layer - 1];
    for (let i = 0; i < below.length; i++) {
      let total = 0;
      for (let unit = 0, at = i; unit < deltas.length; unit++, at += inputs.length) total += deltas[unit] * weights[at];
      below[i] = total * inputs[i] * (1 - inputs[i]);
    }
  }

  private adjust(layer: number, rate: number, momentum: number): void {
    const weights = this.network.layers[layer];
    const changes = this.changes[layer];
    const inputs = this.activations[layer];
    const deltas = this.deltas[layer];
    for (let unit = 0, at = 0; unit < deltas.length; unit++) {
      const step = rate * deltas[unit];
      for (let i = 0; i < inputs.length; i++, at++) {
        const change = step * inputs[i] + momentum * changes[at];
        changes[at] = change;
        weights[at] += change;
      }
    }
  }
}
