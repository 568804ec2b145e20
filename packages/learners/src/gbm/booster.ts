import type { Random } from "@mlee/core-data";
import type { Learning, Split } from "../numeric/validation.ts";
import type { Tree } from "../trees/core/tree.ts";
import { type Feature, MIN_LABEL_ROWS } from "./bins.ts";
import { type GbmKernel, NODE, ROWS_PER_TASK } from "./kernel.ts";
import { evenRows, type Loss, type Scores, treesPerRound } from "./losses.ts";
import { readTree } from "./read-tree.ts";
import type { Settings } from "./settings.ts";

/** The models of one fit share all of it but the loss. */
export interface Problem {
  readonly kernel: GbmKernel;
  readonly loss: Loss;
  readonly weights: Float64Array;
  readonly settings: Settings;
  /** Of the table, with its statistics. */
  readonly attributeCount: number;
  /** Each model's share in the whole. */
  readonly share: number;
}

/** Trimming starts with this many rows for each that the leaves of a tree need; with fewer it would stunt the trees. */
const TRIMMING_SURPLUS = 3;

function maxDraw(share: number): number {
  return Math.floor(share * (2 ** 32 - 1));
}

/** Fits trees to the derivatives of the loss on one split. All rows go down each tree, so the test rows' loss is at hand. */
export class Booster implements Learning {
  /** Those of the best round so far. */
  readonly gains: Float64Array;
  readonly output: Float64Array;
  readonly #trees: Tree[] = [];
  #keptTrees = 0;
  readonly #gains: Float64Array;
  readonly #problem: Problem;
  readonly #features: readonly Feature[];
  readonly #test: Int32Array;
  readonly #random: Random;
  readonly #scores: Scores;
  readonly #outputs: number;
  readonly #fit: number;
  readonly #leafRows: Int32Array;

  constructor(problem: Problem, features: readonly Feature[], { train, test }: Split, random: Random) {
    const { kernel, loss, weights, settings, attributeCount } = problem;
    const [{ labels, baseline }, { minLeaf }, rowCount] = [loss, settings, weights.length];
    this.#problem = problem;
    this.#features = features;
    this.#test = test;
    this.#random = random;
    this.#outputs = labels && baseline.length === 1 ? 0 : treesPerRound(baseline.length);
    this.gains = new Float64Array(attributeCount);
    this.#gains = new Float64Array(attributeCount);
    this.output = new Float64Array(test.length * baseline.length);

    const list = kernel.copy(Int32Array.from(features, ({ address }) => address));
    const table = kernel.exports.createTable(list, features.length, rowCount, minLeaf);
    const scores = kernel.array(Float64Array, baseline.length * evenRows(rowCount));
    const growing = kernel.array(Float64Array, evenRows(rowCount)).fill(0);
    for (let at = 0; at < train.length; at++) growing[train[at]] = weights[train[at]];
    this.#scores = loss.start({ scores, weights: growing });
    this.#leafRows = kernel.array(Int32Array, this.#scores.takeStep ? rowCount : 0);

    // The kernel's limits are 32-bit numbers, and it has room for a full tree.
    const maxLeaves = Math.min(settings.maxLeaves, Math.floor(rowCount / minLeaf));
    const fields = Uint32Array.of(
      ...[table, scores.byteOffset, labels ? kernel.copy(labels) : 0, growing.byteOffset],
      ...[train.length, baseline.length, this.#outputs],
      ...[maxLeaves, Math.min(settings.maxDepth, rowCount), minLeaf, Math.min(minLeaf, MIN_LABEL_ROWS)],
      ...[Number(settings.randomThresholds), maxDraw(settings.rowShare), maxDraw(settings.columnShare)],
    );
    const trim = labels && train.length >= TRIMMING_SURPLUS * settings.maxLeaves * minLeaf ? settings.trim : 0;
    this.#fit = kernel.exports.createFit(kernel.copy(fields), settings.learningRate, settings.ridge, trim);
  }

  get trees(): Tree[] {
    return this.#trees.slice(0, this.#keptTrees);
  }

  testLoss(): number {
    const [test, { weights }, { lossOf }] = [this.#test, this.#problem, this.#scores];
    let loss = 0;
    for (let at = 0; at < test.length; at++) loss += weights[test[at]] * lossOf(test[at]);
    return loss;
  }

  step(): number {
    const { kernel, loss, weights, share } = this.#problem;
    const { startRound, growsApart, growTree, rootOf, listRows } = kernel.exports;
    const [fit, { takeStep }, memory] = [this.#fit, this.#scores, new DataView(kernel.buffer)];
    const leafValue = (leaf: number): number => {
      const step = memory.getFloat64(leaf + NODE.step, true);
      if (takeStep === undefined) return share * step;
      const rows = this.#leafRows.subarray(0, listRows(fit, leaf, this.#leafRows.byteOffset));
      return share * takeStep({ rows, step });
    };
    this.#scores.startRound?.();
    startRound(fit, this.#random.int(2 ** 31));
    if (growsApart(fit)) kernel.inParallel("growTree", this.#outputs, fit);
    for (let output = 0; output < this.#outputs; output++) {
      if (!growsApart(fit)) growTree(output, fit);
      this.#trees.push(readTree(memory, rootOf(fit, output) >>> 0, this.#features, this.#gains, leafValue));
    }
    if (loss.labels) kernel.inParallel("normalise", Math.ceil(weights.length / ROWS_PER_TASK), fit);
    return this.testLoss();
  }

  keep(): void {
    this.#keptTrees = this.#trees.length;
    this.gains.set(this.#gains);
    this.#scores.write(this.#test, this.output);
  }
}
