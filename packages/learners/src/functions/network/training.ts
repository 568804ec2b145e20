import type { Random } from "@mlee/core-data";
import type { Learning, Split } from "../../numeric/validation.ts";
import { vectorCountOf } from "./inputs.ts";
import { type PlacedNetwork, type Shape, VECTOR } from "./layout.ts";

export interface TrainingSettings {
  readonly learningRate: number;
  readonly dropout: number;
  readonly weightDecay: number;
  readonly batchSize: number;
  /** The batches between two looks at the test rows. */
  readonly batchesPerStep: number;
}

/** What the networks of one fit share. */
export interface Problem {
  readonly shape: Shape;
  readonly placed: PlacedNetwork;
  /** The last layer's biases at the start. */
  readonly biases: ArrayLike<number>;
  readonly settings: TrainingSettings;
  /** The summed loss of these outputs for these rows. */
  lossOf(outputs: Float64Array, rows: Int32Array): number;
}

/** The embeddings are few numbers that each row moves, and learn this many times as fast. */
const EMBEDDING_RATE = 2;
/** The running average of the parameters spans about this share of the batches so far. */
const AVERAGED_SHARE = 0.4;
const START_SPREAD = 0.2;
const GAIN = 1.7;
const WARM_UP_BATCHES = 10;

/** A number's first input starts as the number itself, and the last layer as the answer that ignores all inputs. */
function startParameters({ shape, placed, biases }: Problem, parameters: Float32Array, random: Random): void {
  const { embeddingOffsets, layers } = placed.layout;
  const draw = (offset: number, count: number, spread: number): void => {
    for (let at = offset; at < offset + count; at++) parameters[at] = spread * Math.sqrt(12) * (random.next() - 0.5);
  };
  for (const [at, embedding] of shape.inputs.embeddings.entries()) {
    draw(embeddingOffsets[at], VECTOR * vectorCountOf(embedding), START_SPREAD);
    if ("knots" in embedding) parameters[embeddingOffsets[at]] = 1;
  }
  for (const { offset, sources, size, stride } of layers.slice(0, -1)) {
    for (let source = 0; source <= sources; source++)
      draw(offset + source * stride, size, source < sources ? GAIN / Math.sqrt(sources) : 0.5);
  }
  const last = layers[layers.length - 1];
  parameters.set(biases, last.offset + last.sources * last.stride);
}

/** One network, which learns from the training rows of a split. What it is judged by and keeps is its running average. */
export class Training implements Learning {
  /** Those of the best step so far. */
  readonly parameters: Float32Array;
  outputs: Float64Array;
  readonly #problem: Problem;
  readonly #test: Int32Array;
  readonly #random: Random;
  readonly #order: Int32Array;
  readonly #address: number;
  readonly #average: Float32Array;
  #latest: Float64Array;
  #nextRow = Infinity;
  #batches = 0;

  constructor(problem: Problem, { train, test }: Split, random: Random) {
    const { kernel, layout } = problem.placed;
    const all = kernel.array(Float32Array, 4 * layout.parameterCount).fill(0);
    startParameters(problem, all, random);
    this.parameters = all.slice(0, layout.parameterCount);
    this.#average = all.subarray(layout.parameterCount, 2 * layout.parameterCount);
    this.#average.set(this.parameters);
    this.#address = all.byteOffset;
    this.#order = kernel.array(Int32Array, train.length);
    this.#order.set(train);
    this.#problem = problem;
    this.#test = test;
    this.#random = random;
    this.#latest = problem.placed.outputsOf(this.#average, test);
    this.outputs = this.#latest;
  }

  testLoss(): number {
    return this.#problem.lossOf(this.#latest, this.#test);
  }

  step(): number {
    const { placed, settings } = this.#problem;
    for (let batch = 0; batch < settings.batchesPerStep; batch++) this.#learnBatch();
    this.#latest = placed.outputsOf(this.#average, this.#test);
    return this.testLoss();
  }

  #learnBatch(): void {
    const { placed, settings } = this.#problem;
    const { fillTables, forward, backward, update } = placed.kernel.exports;
    const [network, parameters, order] = [placed.address, this.#address, this.#order];
    const count = Math.min(settings.batchSize, order.length);
    if (this.#nextRow + count > order.length) {
      this.#random.shuffle(order);
      this.#nextRow = 0;
    }
    const rows = order.byteOffset + 4 * this.#nextRow;
    this.#nextRow += count;
    fillTables(network, parameters);
    forward(network, parameters, rows, count, settings.dropout, this.#random.int(2 ** 31));
    backward(network, parameters, rows, count);
    const step = ++this.#batches;
    const rate = settings.learningRate * Math.min(1, step / WARM_UP_BATCHES);
    const [decay, averaging] = [rate * settings.weightDecay, 1 / (1 + AVERAGED_SHARE * step)];
    const [middle, end] = [4 * placed.layout.layers[0].offset, 4 * placed.layout.parameterCount];
    update(network, parameters, 0, middle, EMBEDDING_RATE * rate, decay, averaging, step);
    update(network, parameters, middle, end, rate, decay, averaging, step);
  }

  keep(): void {
    this.parameters.set(this.#average);
    this.outputs = this.#latest;
  }
}
