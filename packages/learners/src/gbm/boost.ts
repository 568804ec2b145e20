import { type Context, type Dataset, type Random, rowNumbers } from "@mlee/core-data";
import type { Tree } from "../trees/core/tree.ts";
import { binTable, MIN_LABEL_ROWS } from "./bins.ts";
import { type GbmKernel, gbmKernel, ROWS_PER_TASK } from "./kernel.ts";
import { evenRows, type Loss, treesPerRound } from "./losses.ts";
import { type GbmOptions, MANY_ROWS } from "./options.ts";
import { readTree } from "./read-tree.ts";

export interface Boosted {
  readonly trees: readonly Tree[];
  /** For each attribute, the gain of its tests. */
  readonly gains: Float64Array;
  /** With early stopping, the mean loss of the held-out rows. */
  readonly heldLoss: number | undefined;
}

/** A held-out loss must fall by this share to count as lower. */
const MIN_PROGRESS = 1e-7;
/** Trimming starts with this many rows for each that the leaves of a tree need; with fewer it would stunt the trees. */
const TRIMMING_SURPLUS = 3;

/** Every so-manyth row in a random order, class after class. Some row is always left to grow on. */
function heldRows(rowCount: number, { labels, baseline }: Loss, options: GbmOptions, random: Random): Int32Array {
  const { earlyStopping, folds } = options;
  if (earlyStopping === "auto" ? rowCount <= MANY_ROWS : earlyStopping === "off") return new Int32Array(0);
  const order = random.derive("holdout").shuffle(rowNumbers(0, rowCount));
  const places = new Int32Array(baseline.length + 1);
  for (const label of labels ?? []) places[label + 1]++;
  for (let label = 1; label < places.length; label++) places[label] += places[label - 1];
  return order.filter((row) => ++places[labels?.[row] ?? 0] % folds === 0).sort();
}

/** Refuses a table that is too large before any work is done. At 64 bytes a row, a count also fits its 26 bits. */
function kernelWithRoom({ columns, rowCount }: Dataset, scoreCount: number): GbmKernel {
  const kernel = gbmKernel("gbm").clear();
  const denseColumns = columns.filter(({ kind }) => kind !== "sparse").length;
  kernel.reserve(rowCount * Math.max(64, 40 + 8 * scoreCount + 2 * denseColumns));
  return kernel.clear();
}

/** Fits trees to the derivatives of the loss, round after round. */
export function boost(
  train: Dataset,
  loss: Loss,
  weights: Float64Array,
  asked: GbmOptions,
  { random, signal }: Context,
): Boosted {
  const { rowCount } = train;
  const { labels, baseline } = loss;
  // The kernel's limits are 32-bit numbers, and it has room for a full tree.
  const [minLeaf, maxDepth] = [asked.minLeaf, asked.maxDepth].map((limit) => Math.min(limit, rowCount));
  const maxLeaves = Math.min(asked.maxLeaves, Math.floor(rowCount / minLeaf));
  const outputs = labels && baseline.length === 1 ? 0 : treesPerRound(baseline.length);
  const kernel = kernelWithRoom(train, baseline.length);
  const { createFit, growsApart, growTree, rootOf } = kernel.exports;
  const { features, table } = binTable(kernel, train, { ...asked, minLeaf }, signal);

  const held = heldRows(rowCount, loss, asked, random);
  const growingRows = rowCount - held.length;
  const trim = labels && growingRows >= TRIMMING_SURPLUS * asked.maxLeaves * minLeaf ? asked.trim : 0;
  const scores = kernel.array(Float64Array, baseline.length * evenRows(rowCount));
  loss.start(scores);
  const growingWeights = kernel.array(Float64Array, evenRows(rowCount)).fill(0);
  growingWeights.set(weights);
  for (const row of held) growingWeights[row] = 0;
  const arrays = [table, scores.byteOffset, labels ? kernel.copy(labels) : 0, growingWeights.byteOffset];
  const limits = [maxLeaves, maxDepth, minLeaf, Math.min(minLeaf, MIN_LABEL_ROWS)];
  const given = kernel.copy(Int32Array.of(...arrays, growingRows, baseline.length, outputs, ...limits));
  const fit = createFit(given, asked.learningRate, asked.ridge, trim);

  const heldWeight = held.reduce((sum, row) => sum + weights[row], 0);
  const lossOfHeld = (): number => held.reduce((sum, row) => sum + weights[row] * loss.of(row, scores), 0) / heldWeight;
  const memory = new DataView(kernel.buffer);
  const trees: Tree[] = [];
  const gains = new Float64Array(train.attributes.length);
  let best = { rounds: 0, gains: gains.slice(), heldLoss: held.length > 0 ? lossOfHeld() : undefined };
  for (let round = 1; round <= asked.rounds && round - best.rounds <= asked.patience; round++) {
    if (growsApart(fit)) kernel.inParallel("growTree", outputs, fit);
    for (let output = 0; output < outputs; output++) {
      signal.throwIfAborted();
      if (!growsApart(fit)) growTree(output, fit);
      trees.push(readTree(memory, rootOf(fit, output) >>> 0, features, gains));
    }
    if (labels) kernel.inParallel("normalise", Math.ceil(rowCount / ROWS_PER_TASK), fit);
    const heldLoss = held.length > 0 ? lossOfHeld() : undefined;
    const isBetter = heldLoss === undefined || heldLoss < (best.heldLoss as number) * (1 - MIN_PROGRESS);
    if (isBetter) best = { rounds: round, gains: gains.slice(), heldLoss };
  }
  return { trees: trees.slice(0, best.rounds * outputs), gains: best.gains, heldLoss: best.heldLoss };
}
