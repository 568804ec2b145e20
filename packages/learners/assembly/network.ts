// A network whose first layer looks up four numbers for each attribute. src/functions/network/layout.ts lays out its
// memory. All numbers are float32, and sizes are in bytes unless they are counts.
import { exponential, softmax } from "../../core-data/assembly/exponential";
import { addProduct, plusProduct } from "../../core-data/assembly/product";
import { at, nth, put } from "./arrays";
import { average, SLOPE_FLOOR } from "./optimiser";

const VECTOR: usize = 16;

/** A vector for each slot. For a number they are made from a vector for each function of a basis. */
@unmanaged
class Embedding {
  /** Where its vectors lie among the parameters, and among the tables. */
  offset: usize;
  tableOffset: usize;
  slots: i32;
  /** Slot after slot, the value of each function; 0 for labels. */
  basis: usize;
  functions: i32;
}

/** The inputs, or a layer's units. Each array has a row for each example of the batch. */
@unmanaged
class Layer {
  size: usize;
  stride: usize;
  /** Where its weights lie among the parameters: a row for each unit of the layer below, and one of biases. */
  offset: usize;
  outputs: usize;
  /** The slope of each output by its summed input. */
  gates: usize;
  /** The slope of the loss by each summed input. */
  deltas: usize;
}

@unmanaged
class Network {
  /** Row after row: a place in each embedding, and then the plain inputs. */
  cells: usize;
  embeddings: Embedding;
  embeddingCount: i32;
  plainCount: i32;
  layers: Layer;
  layerCount: i32;
  tables: usize;
  tableSlopes: usize;
  tableBytes: usize;
  /** Room for any layer's weights, transposed. */
  upward: usize;
  slopes: usize;
  parameterBytes: usize;
  /** 0 for a number. */
  classCount: i32;
  /** For each row. */
  targets: usize;
  weights: usize;
}

function addTo(address: usize, factor: f32, vector: v128): void {
  v128.store(address, plusProduct<f32>(v128.load(address), f32x4.splat(factor), vector));
}

export function fillTables(network: Network, parameters: usize): void {
  memory.fill(network.tables, 0, network.tableBytes);
  for (let index = 0; index < network.embeddingCount; index++) {
    const embedding = nth(network.embeddings, index);
    const table = network.tables + embedding.tableOffset;
    const own = parameters + embedding.offset;
    if (!embedding.basis) memory.copy(table, own, VECTOR * embedding.slots);
    for (let slot = 0, cell = 0; embedding.basis && slot < embedding.slots; slot++) {
      let sum = f32x4.splat(0);
      for (let k = 0; k < embedding.functions; k++) {
        sum = plusProduct<f32>(sum, v128.load32_splat(embedding.basis + 4 * cell++), at<v128>(own, k));
      }
      put<v128>(table, slot, sum);
    }
  }
}

function cellsOf(network: Network, rows: usize, example: usize): usize {
  return network.cells + 4 * <usize>(network.embeddingCount + network.plainCount) * load<usize>(rows + 4 * example);
}

function embed(network: Network, rows: usize, count: usize): void {
  const inputs = network.layers,
    embeddingCount = network.embeddingCount;
  for (let example: usize = 0; example < count; example++) {
    const cells = cellsOf(network, rows, example);
    const into = inputs.outputs + example * inputs.stride;
    for (let index = 0; index < embeddingCount; index++) {
      const place = at<f32>(cells, index);
      const low = network.tables + nth(network.embeddings, index).tableOffset + VECTOR * <i32>place;
      const rise = f32x4.sub(v128.load(low, VECTOR), v128.load(low));
      put<v128>(into, index, plusProduct<f32>(v128.load(low), f32x4.splat(place - floor(place)), rise));
    }
    for (let index = 0, end = network.plainCount; index < end; index++) {
      put<f32>(into + VECTOR * embeddingCount, index, at<f32>(cells, embeddingCount + index));
    }
  }
}

/** x times its sigmoid. Each unit is dropped with the chance `dropout`, by the xorshift streams that `seed` starts. */
function activate(layer: Layer, count: usize, dropout: f32, seed: u32): void {
  const one = f32x4.splat(1);
  const limit = i32x4.splat(<i32>(dropout * 2147483648));
  const kept = f32x4.splat(1 / (1 - dropout));
  let bits = v128.or(
    i32x4.mul(i32x4.splat(seed), i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0x5bd1e995)),
    i32x4.splat(1),
  );
  for (
    let sum = layer.outputs, gate = layer.gates, end = sum + count * layer.stride;
    sum < end;
    sum += VECTOR, gate += VECTOR
  ) {
    bits = v128.xor(bits, i32x4.shl(bits, 13));
    bits = v128.xor(bits, i32x4.shr_u(bits, 17));
    bits = v128.xor(bits, i32x4.shl(bits, 5));
    const mask = v128.and(kept, i32x4.ge_s(i32x4.shr_u(bits, 1), limit));
    const sigmoid = f32x4.div(one, f32x4.add(one, inline.always(exponential<f32>(f32x4.neg(v128.load(sum))))));
    const output = f32x4.mul(v128.load(sum), sigmoid);
    v128.store(sum, f32x4.mul(output, mask));
    v128.store(gate, f32x4.mul(plusProduct<f32>(sigmoid, output, f32x4.sub(one, sigmoid)), mask));
  }
}

/** Leaves the listed rows' probabilities, or numbers, in the last layer. The tables must be those of `parameters`. */
export function forward(network: Network, parameters: usize, rows: usize, count: usize, dropout: f32, seed: u32): void {
  embed(network, rows, count);
  for (let index = 1; index < network.layerCount; index++) {
    const below = nth(network.layers, index - 1);
    const layer = nth(network.layers, index);
    const stride = layer.stride,
      weights = parameters + layer.offset,
      biases = weights + below.size * stride;
    for (let row = layer.outputs, end = row + count * stride; row < end; row += stride) {
      for (let unit: usize = 0; unit < stride; unit += VECTOR) v128.store(row + unit, v128.load(biases + unit));
    }
    addProduct<f32>(layer.outputs, below.outputs, below.stride, 4, weights, stride, count, below.size, stride);
    if (index < network.layerCount - 1) activate(layer, count, dropout, seed + 0x9e3779b9 * index);
    for (let row: usize = 0; index === network.layerCount - 1 && network.classCount > 0 && row < count; row++) {
      softmax<f32>(layer.outputs + row * stride, network.classCount, 1);
    }
  }
}

/** Of the mean log loss, or of half the mean squared error. */
function startDeltas(network: Network, last: Layer, rows: usize, count: usize): void {
  for (let example: usize = 0; example < count; example++) {
    const row = load<i32>(rows + 4 * example);
    const share = at<f32>(network.weights, row) / <f32>count;
    const target = at<f32>(network.targets, row);
    for (let unit = 0; unit < <i32>last.size; unit++) {
      const wanted = network.classCount > 0 ? <f32>(unit === <i32>target) : target;
      const miss = at<f32>(last.outputs + example * last.stride, unit) - wanted;
      put<f32>(last.deltas + example * last.stride, unit, share * miss);
    }
  }
}

/** The deltas of the first `size` units below a layer. */
function passDown(network: Network, weights: usize, layer: Layer, below: Layer, size: usize, count: usize): void {
  const upward = network.upward,
    stride = below.stride;
  for (let unit: usize = 0; unit < layer.size; unit++) {
    for (let source: usize = 0; source < stride / 4; source++) {
      const weight = source < size ? load<f32>(weights + source * layer.stride + 4 * unit) : 0;
      store<f32>(upward + unit * stride + 4 * source, weight);
    }
  }
  memory.fill(below.deltas, 0, count * stride);
  addProduct<f32>(below.deltas, layer.deltas, layer.stride, 4, upward, stride, count, layer.size, stride);
  for (let cell: usize = 0; below.gates && cell < count * stride; cell += VECTOR) {
    v128.store(below.deltas + cell, f32x4.mul(v128.load(below.deltas + cell), v128.load(below.gates + cell)));
  }
}

function passToEmbeddings(network: Network, rows: usize, count: usize): void {
  const inputs = network.layers;
  memory.fill(network.tableSlopes, 0, network.tableBytes);
  for (let example: usize = 0; example < count; example++) {
    const cells = cellsOf(network, rows, example);
    for (let index = 0; index < network.embeddingCount; index++) {
      const place = at<f32>(cells, index);
      const low = network.tableSlopes + nth(network.embeddings, index).tableOffset + VECTOR * <i32>place;
      const delta = at<v128>(inputs.deltas + example * inputs.stride, index);
      addTo(low, 1 - (place - floor(place)), delta);
      addTo(low + VECTOR, place - floor(place), delta);
    }
  }
  for (let index = 0; index < network.embeddingCount; index++) {
    const embedding = nth(network.embeddings, index);
    const table = network.tableSlopes + embedding.tableOffset;
    const own = network.slopes + embedding.offset;
    if (!embedding.basis) memory.copy(own, table, VECTOR * embedding.slots);
    for (let slot = 0, cell = 0; embedding.basis && slot < embedding.slots; slot++) {
      for (let k = 0; k < embedding.functions; k++)
        addTo(own + VECTOR * k, at<f32>(embedding.basis, cell++), at<v128>(table, slot));
    }
  }
}

/** After `forward`, writes the slope of the loss by each parameter. */
export function backward(network: Network, parameters: usize, rows: usize, count: usize): void {
  memory.fill(network.slopes, 0, network.parameterBytes);
  startDeltas(network, nth(network.layers, network.layerCount - 1), rows, count);
  for (let index = network.layerCount - 1; index > 0; index--) {
    const below = nth(network.layers, index - 1);
    const layer = nth(network.layers, index);
    const stride = layer.stride,
      slopes = network.slopes + layer.offset,
      biases = slopes + below.size * stride;
    addProduct<f32>(slopes, below.outputs, 4, below.stride, layer.deltas, stride, below.size, count, stride);
    for (let row = layer.deltas, end = row + count * stride; row < end; row += stride) {
      for (let unit: usize = 0; unit < stride; unit += VECTOR) addTo(biases + unit, 1, v128.load(row + unit));
    }
    const size = index > 1 ? below.size : <usize>(4 * network.embeddingCount);
    if (size > 0) passDown(network, parameters + layer.offset, layer, below, size, count);
  }
  passToEmbeddings(network, rows, count);
}

/**
 * A step of Adam with decoupled decay, for the parameters between two offsets. Behind the parameters lie, each as long,
 * their running average, and those of their slopes and squared slopes. Steps count from 1.
 */
export function update(
  network: Network,
  parameters: usize,
  from: usize,
  to: usize,
  rate: f32,
  decay: f32,
  averaging: f32,
  step: f64,
): void {
  const bytes = network.parameterBytes;
  const unbiased = f32x4.splat(-rate * <f32>(sqrt(1 - 0.95 ** step) / (1 - 0.9 ** step)));
  const kept = f32x4.splat(1 - decay);
  for (
    let own = parameters + from, next = network.slopes + from;
    own < parameters + to;
    own += VECTOR, next += VECTOR
  ) {
    const slope = f32x4.add(v128.load(next), f32x4.splat(SLOPE_FLOOR));
    const mean = inline.always(average(own + 2 * bytes, slope, 0.1));
    const square = inline.always(average(own + 3 * bytes, f32x4.mul(slope, slope), 0.05));
    const direction = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-8)));
    const moved = plusProduct<f32>(f32x4.mul(kept, v128.load(own)), unbiased, direction);
    v128.store(own, moved);
    inline.always(average(own + bytes, moved, averaging));
  }
}
