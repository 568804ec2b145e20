// A network and its rows in the memory of assembly/network.ts.
import { type Dataset, defineKernel, type Kernel } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../../kernels/network.generated.ts";
import { type Inputs, slotCountOf, vectorCountOf, writeCells } from "./inputs.ts";

type NetworkKernel = Kernel<Record<"fillTables" | "forward" | "backward" | "update", (...numbers: number[]) => void>>;

export interface Shape {
  readonly inputs: Inputs;
  readonly hidden: readonly number[];
  /** 0 for a number. */
  readonly classCount: number;
}

/** Where a layer's weights lie among the parameters: a row for each of its `sources`, and one of biases. */
export interface LayerPlace {
  readonly offset: number;
  readonly sources: number;
  readonly size: number;
  readonly stride: number;
}

export interface Layout {
  /** Where each embedding's vectors start. They come before the layers. */
  readonly embeddingOffsets: readonly number[];
  readonly layers: readonly LayerPlace[];
  readonly parameterCount: number;
}

/** The numbers in a vector. */
export const VECTOR = 4;
export const MAX_BATCH = 256;
const kernelOf = defineKernel<NetworkKernel["exports"]>(KERNEL_BASE64);

/** Products take strips of eight numbers. */
function strideOf(size: number): number {
  return 8 * Math.ceil(Math.max(1, size) / 8);
}

export function layoutOf({ inputs: { embeddings, plain }, hidden, classCount }: Shape): Layout {
  let parameterCount = 0;
  const take = (count: number): number => {
    parameterCount += count;
    return parameterCount - count;
  };
  const embeddingOffsets = embeddings.map((embedding) => take(VECTOR * vectorCountOf(embedding)));
  const sizes = [VECTOR * embeddings.length + plain.attributes.length, ...hidden, Math.max(1, classCount)];
  const layers = sizes.slice(1).map((size, at) => {
    const [sources, stride] = [sizes[at], strideOf(size)];
    return { offset: take((sources + 1) * stride), sources, size, stride };
  });
  return { embeddingOffsets, layers, parameterCount };
}

/** It takes over the kernel's memory. */
export class PlacedNetwork {
  readonly kernel = kernelOf("network").clear();
  readonly layout: Layout;
  readonly address: number;
  readonly #outputs: Float32Array;
  readonly #batch = this.kernel.array(Int32Array, MAX_BATCH);

  /** For training, it needs each row's class or scaled number, and its weight. */
  constructor(shape: Shape, data: Dataset, targets: ArrayLike<number> = [], weights: ArrayLike<number> = []) {
    const { kernel } = this;
    const { embeddings, plain } = shape.inputs;
    this.layout = layoutOf(shape);
    const { embeddingOffsets, layers, parameterCount } = this.layout;
    const zeros = (count: number): number => kernel.array(Float32Array, count).fill(0).byteOffset;
    const records = (fields: readonly number[][]): number => kernel.copy(Uint32Array.from(fields.flat()));
    const cells = kernel.array(Float32Array, data.rowCount * (embeddings.length + plain.attributes.length));
    writeCells(shape.inputs, data, cells);

    let tableSize = 0;
    const embeddingFields = embeddings.map((embedding, at) => {
      const [start, slots] = [tableSize, slotCountOf(embedding)];
      // A row in the last slot reads the one behind it too.
      tableSize += VECTOR * (slots + 1);
      const basis = "knots" in embedding ? kernel.copy(embedding.basis) : 0;
      return [4 * embeddingOffsets[at], 4 * start, slots, basis, vectorCountOf(embedding)];
    });
    const inputLayer = { offset: 0, size: layers[0].sources, stride: strideOf(layers[0].sources) };
    const layerFields = [inputLayer, ...layers].map(({ offset, size, stride }, at) => {
      const batch = (): number => zeros(MAX_BATCH * stride);
      return [size, 4 * stride, 4 * offset, batch(), at > 0 ? batch() : 0, batch()];
    });
    const upward = zeros(Math.max(...layers.map(({ size, sources }) => size * strideOf(sources))));
    this.address = records([
      [cells.byteOffset, records(embeddingFields), embeddings.length, plain.attributes.length],
      [records(layerFields), layerFields.length, zeros(tableSize), zeros(tableSize), 4 * tableSize],
      [upward, zeros(parameterCount), 4 * parameterCount, shape.classCount],
      [kernel.copy(new Float32Array(targets)), kernel.copy(new Float32Array(weights))],
    ]);
    this.#outputs = new Float32Array(
      kernel.buffer,
      layerFields[layers.length][3],
      MAX_BATCH * layers[layers.length - 1].stride,
    );
  }

  /** The last layer's outputs for some rows, row after row. `parameters` must lie in the kernel's memory. */
  outputsOf({ byteOffset: parameters }: Float32Array, rows: Int32Array): Float64Array {
    const { fillTables, forward } = this.kernel.exports;
    const { size, stride } = this.layout.layers[this.layout.layers.length - 1];
    const [outputs, all] = [this.#outputs, new Float64Array(rows.length * size)];
    fillTables(this.address, parameters);
    for (let first = 0, at = 0; first < rows.length; first += MAX_BATCH) {
      const count = Math.min(MAX_BATCH, rows.length - first);
      this.#batch.set(rows.subarray(first, first + count));
      forward(this.address, parameters, this.#batch.byteOffset, count, 0, 0);
      for (let row = 0; row < count; row++)
        for (let unit = 0; unit < size; unit++) all[at++] = outputs[row * stride + unit];
    }
    return all;
  }
}
