import { defineKernel } from "@mlee/core-data";
import type { Matrix } from "@mlee/core-data/math";
import { KERNEL_BASE64 } from "../../kernels/mlp.generated.ts";
import type { Network } from "./network.ts";
import type { MlpOptions } from "./options.ts";

export interface Examples {
  /** The rows of a design. */
  readonly inputs: Matrix;
  /** Per row, the number that a linear output should give, or else the output unit that should be 1. */
  readonly targets: Float64Array;
  readonly weights: Float64Array;
}

type Routine = "copyRow" | "multiply" | "activate" | "softmaxRows" | "passBack" | "stepWithMomentum" | "stepByAdam";

/** The inputs, or a layer's units. Each array has rows of `stride` numbers. */
interface Layer {
  readonly size: number;
  readonly stride: number;
  /** A row per example of the batch. It ends in a 1, which the biases above multiply. */
  readonly outputs: Float32Array;
  /** How fast the error falls as each unit's summed input rises. */
  readonly deltas: Float32Array;
  /** A row per output of the layer below. Their slopes and the optimiser's memory follow. */
  readonly weights: Float32Array;
  /** The weights of the layer above, transposed. */
  readonly upward: Float32Array;
}

const kernelOf = defineKernel<Record<Routine, (...numbers: number[]) => void>>(KERNEL_BASE64);

/** Gradient descent on the mean loss of one batch after another. It takes over the kernel's memory. */
export class Backpropagation {
  private readonly kernel = kernelOf("mlp").clear();
  private readonly start: Network;
  private readonly examples: Examples;
  private readonly options: MlpOptions;
  private readonly batchSize: number;
  private readonly layers: Layer[];
  /** The address of the examples' inputs. */
  private readonly inputs: number;
  private steps = 0;

  constructor(network: Network, examples: Examples, options: MlpOptions) {
    const { sizes } = network;
    this.start = network;
    this.examples = examples;
    this.options = options;
    this.batchSize = Math.min(options.batchSize ?? 1, examples.targets.length);
    const inputs = this.kernel.array(Float32Array, examples.inputs.values.length);
    inputs.set(examples.inputs.values);
    this.inputs = inputs.byteOffset;
    this.layers = sizes.map((size, at) => {
      const stride = 8 * Math.ceil((size + 1) / 8);
      const rows = (count: number): Float32Array => this.kernel.array(Float32Array, count * stride).fill(0);
      const sources = at > 0 ? sizes[at - 1] + 1 : 0;
      const weights = rows(4 * sources).subarray(0, sources * stride);
      network.layers[at - 1]?.forEach((weight, i) => {
        weights[(i % sources) * stride + Math.floor(i / sources)] = weight;
      });
      return {
        size,
        stride,
        outputs: rows(this.batchSize),
        deltas: rows(this.batchSize),
        weights,
        upward: rows(sizes[at + 1] ?? 0),
      };
    });
  }

  /** With the weights as they are now. */
  network(): Network {
    const layers = this.start.layers.map((given, at) => {
      const [{ weights, stride }, sources] = [this.layers[at + 1], this.layers[at].size + 1];
      return given.map((_, i) => weights[(i % sources) * stride + Math.floor(i / sources)]);
    });
    return { ...this.start, layers };
  }

  /** The weighted squared error of the given rows. With a `rate`, it learns from each batch once that is measured. */
  run(rows: Int32Array, rate?: number): number {
    let error = 0;
    for (let start = 0; start < rows.length; start += this.batchSize) {
      const count = Math.min(this.batchSize, rows.length - start);
      this.propagate(rows, start, count);
      error += this.measure(rows, start, count);
      if (rate !== undefined) this.learn(count, rate);
    }
    return error;
  }

  private propagate(rows: Int32Array, start: number, count: number): void {
    const { layers, start: network } = this;
    const { copyRow, multiply, activate, softmaxRows } = this.kernel.exports;
    const [batch, batchStride, bytes] = [
      layers[0].outputs.byteOffset,
      layers[0].stride,
      4 * this.examples.inputs.stride,
    ];
    for (let row = 0; row < count; row++)
      copyRow(batch + 4 * row * batchStride, this.inputs + rows[start + row] * bytes, bytes);
    for (let at = 1; at < layers.length; at++) {
      const below = layers[at - 1];
      const { outputs, weights, stride, size } = layers[at];
      for (let row = 0; row < count; row++) below.outputs[row * below.stride + below.size] = 1;
      multiply(
        outputs.byteOffset,
        below.outputs.byteOffset,
        4 * below.stride,
        4,
        weights.byteOffset,
        4 * stride,
        count,
        below.size + 1,
      );
      if (at < layers.length - 1) activate(outputs.byteOffset, 4 * stride * count, network.rectified ? 1 : 0);
      else if (network.softmaxOutput) softmaxRows(outputs.byteOffset, 4 * stride, count, size);
      else if (!network.linearOutput) activate(outputs.byteOffset, 4 * stride * count, 0);
    }
  }

  /** Sets the last layer's deltas, and returns the weighted squared error. */
  private measure(rows: Int32Array, start: number, count: number): number {
    const { targets, weights } = this.examples;
    const { linearOutput, softmaxOutput } = this.start;
    const { outputs, deltas, stride, size } = this.layers[this.layers.length - 1];
    let error = 0;
    for (let row = 0; row < count; row++) {
      const target = targets[rows[start + row]];
      const share = weights[rows[start + row]] / count;
      for (let unit = 0, at = row * stride; unit < size; unit++, at++) {
        const miss = (linearOutput ? target : Number(unit === target)) - outputs[at];
        deltas[at] = share * (linearOutput || softmaxOutput ? miss : miss * outputs[at] * (1 - outputs[at]));
        error += share * miss * miss;
      }
    }
    return error * count;
  }

  private learn(count: number, rate: number): void {
    const { multiply, passBack, stepByAdam, stepWithMomentum } = this.kernel.exports;
    const { optimiser, momentum, penalty = 0 } = this.options;
    this.steps++;
    for (let at = this.layers.length - 1; at > 0; at--) {
      const below = this.layers[at - 1];
      const { deltas, weights, stride, size } = this.layers[at];
      const { byteOffset: address, byteLength: bytes } = weights;
      if (at > 1) {
        for (let i = 0; i < below.size; i++) {
          for (let unit = 0; unit < size; unit++) below.upward[unit * below.stride + i] = weights[i * stride + unit];
        }
        multiply(
          below.deltas.byteOffset,
          deltas.byteOffset,
          4 * stride,
          4,
          below.upward.byteOffset,
          4 * below.stride,
          count,
          size,
        );
        passBack(
          below.deltas.byteOffset,
          below.outputs.byteOffset,
          4 * below.stride * count,
          this.start.rectified ? 1 : 0,
        );
      }
      multiply(
        address + bytes,
        below.outputs.byteOffset,
        4,
        4 * below.stride,
        deltas.byteOffset,
        4 * stride,
        below.size + 1,
        count,
      );
      if (optimiser === "adam") stepByAdam(address, bytes, rate, penalty / count, this.steps);
      else stepWithMomentum(address, bytes, rate, penalty / count, momentum);
    }
  }
}
