import {
  type Context,
  classesOf,
  type Dataset,
  type OptionValues,
  option,
  rowNumbers,
  type StopSignal,
  sliceRows,
  type Validated,
  type Validation,
} from "@mlee/core-data";
import { addScaled, joined, sumOf } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { relativeWeights } from "../../numeric/relative-weights.ts";
import { type Outputs, priorsOf, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import {
  finalOf,
  innerMeasures,
  learnTogether,
  splitsToLearn,
  testWeightOf,
  trainingWeights,
  validationOf,
} from "../../numeric/validation.ts";
import { learnInputs } from "./inputs.ts";
import { layoutOf, MAX_BATCH, PlacedNetwork, type Shape } from "./layout.ts";
import { Training } from "./training.ts";

const networkOptions = {
  width: option(z.int().min(1).max(4096).default(64), { help: "units in each hidden layer" }),
  depth: option(z.int().min(1).max(16).default(2), { help: "number of hidden layers" }),
  embed: option(z.boolean().default(true), {
    help: "give each numeric attribute four learnt curves, in place of one input",
  }),
  learningRate: option(z.number().gt(0).max(0.1).default(0.005), { help: "size of Adam's steps" }),
  dropout: option(z.number().min(0).max(0.9).default(0.05), {
    help: "chance that a hidden unit is left out for a row",
  }),
  weightDecay: option(z.number().min(0).max(9).default(0.1), {
    help: "each step shrinks the weights by this times the learning rate",
  }),
  batchSize: option(z.int().min(1).max(MAX_BATCH).optional(), {
    help: "rows per step; by the table's size if not given",
  }),
  epochs: option(z.int().min(1).default(200), { help: "maximum number of passes over the rows" }),
  folds: option(z.int().min(2).default(5), {
    help: "a network is trained for each fold, up to the lowest loss of the held-out rows, and they are averaged",
  }),
};

type NetworkOptions = OptionValues<typeof networkOptions>;

interface NetworkState {
  readonly shape: Shape;
  readonly outputs: Outputs;
  /** The lowest and the highest scaled target, which a prediction does not pass. */
  readonly range: readonly [number, number];
  /** The parameters of each network. */
  readonly networks: readonly Float32Array[];
  readonly epochs: number;
  readonly heldLoss: number;
}

/** Beyond this many rows, one network is trained, and a tenth of the rows is held out. */
const MAX_ROWS_FOR_ALL_FOLDS = 50_000;
/** Batches grow with the root of the rows, in steps of 16. */
const BATCH_DIVISOR = 20;
const MAX_BATCHES_PER_STEP = 64;
const PATIENCE = 8;
const PREDICTED_AT_ONCE = 2 ** 14;
/** A softmax in float32 gives nothing lower. */
const MIN_PROBABILITY = 1e-9;

function predictionsOf({ outputs, range }: Pick<NetworkState, "outputs" | "range">, raw: Float64Array): Float64Array {
  if ("scale" in outputs) {
    const { origin, unit } = outputs.scale;
    return raw.map((value) => origin + unit * Math.max(range[0], Math.min(range[1], value)));
  }
  const width = outputs.classes.codes.length;
  // Sums in float32 miss 1 by more than rounding in float64 would.
  for (let start = 0; start < raw.length; start += width) {
    let total = 0;
    for (let at = start; at < start + width; at++) total += raw[at];
    for (let at = start; at < start + width; at++) raw[at] /= total;
  }
  return toDeclaredClasses(outputs.classes, raw);
}

function targetsOf(train: Dataset): { outputs: Outputs; targets: Float64Array } {
  if (classesOf(train).length === 0) {
    const { scale, targets } = scaledTargets("network", train, "standardise");
    return { outputs: { scale }, targets };
  }
  const { classes, labels } = seenClasses(train);
  return { outputs: { classes }, targets: new Float64Array(labels) };
}

/** What the network predicts before it has learnt. */
function startBiases(targets: Float64Array, classCount: number, weights: Float64Array): Float64Array {
  if (classCount > 0) return priorsOf(targets, classCount, weights).map(Math.log);
  return Float64Array.of(sumOf(targets.map((target, row) => target * weights[row])) / sumOf(weights));
}

function fit(
  train: Dataset,
  given: Validation | undefined,
  options: NetworkOptions,
  { random, signal }: Context,
): Validated<NetworkState> {
  const { rowCount } = train;
  const weights = relativeWeights(train);
  const { outputs, targets } = targetsOf(train);
  const classCount = "classes" in outputs ? outputs.classes.codes.length : 0;
  const shape = {
    inputs: learnInputs(train, options.embed),
    hidden: new Array(options.depth).fill(options.width),
    classCount,
  };
  const isHoldout = rowCount > MAX_ROWS_FOR_ALL_FOLDS;
  const validation =
    given ?? validationOf(train, { folds: isHoldout ? 2 * options.folds : options.folds, isHoldout }, random);
  const batchSize =
    options.batchSize ?? Math.max(32, Math.min(MAX_BATCH, 16 * Math.round(Math.sqrt(rowCount) / BATCH_DIVISOR)));
  const batchesPerEpoch = Math.max(1, Math.floor(validation.splits[0].train.length / batchSize));
  const batchesPerStep = Math.min(batchesPerEpoch, MAX_BATCHES_PER_STEP);
  const unit = "scale" in outputs ? outputs.scale.unit : 1;
  const lossOf = (raw: Float64Array, rows: Int32Array): number =>
    rows.reduce((sum, row, at) => {
      const loss =
        classCount > 0
          ? -Math.log(raw[at * classCount + targets[row]] + MIN_PROBABILITY)
          : (unit * (raw[at] - targets[row])) ** 2;
      return sum + weights[row] * loss;
    }, 0);
  const placed = new PlacedNetwork(shape, train, targets, weights);
  const problem = { shape, placed, lossOf, settings: { ...options, batchSize, batchesPerStep } };
  const trainings = splitsToLearn(validation, rowCount).map((split, at) => {
    const biases = startBiases(targets, classCount, trainingWeights(split, weights));
    return new Training({ ...problem, biases }, split, random.derive("network", at));
  });

  const startLoss = sumOf(trainings.map((training) => training.testLoss()));
  const rule = {
    maxSteps: Math.ceil((options.epochs * batchesPerEpoch) / batchesPerStep),
    patience: PATIENCE,
    startLoss,
  };
  const best = learnTogether(trainings, validation, rule, signal);
  const range = [targets.reduce((a, b) => Math.min(a, b)), targets.reduce((a, b) => Math.max(a, b))] as const;
  return {
    state: {
      ...{ shape, outputs, range },
      networks: finalOf(validation, trainings).map(({ parameters }) => parameters),
      epochs: (best.steps * batchesPerStep) / batchesPerEpoch,
      heldLoss: best.loss / testWeightOf(validation, weights),
    },
    outputs: validation.splits.map((_, at) => predictionsOf({ outputs, range }, trainings[at].outputs)),
  };
}

function predict(state: NetworkState, rows: Dataset, signal: StopSignal): Float64Array {
  const { shape, networks } = state;
  const blocks: Float64Array[] = [];
  for (let first = 0; first < rows.rowCount; first += PREDICTED_AT_ONCE) {
    const block = sliceRows(rows, first, Math.min(rows.rowCount, first + PREDICTED_AT_ONCE));
    const placed = new PlacedNetwork(shape, block);
    const parameters = placed.kernel.array(Float32Array, placed.layout.parameterCount);
    const mean = new Float64Array(block.rowCount * Math.max(1, shape.classCount));
    for (const network of networks) {
      signal.throwIfAborted();
      parameters.set(network);
      addScaled(mean, 1 / networks.length, placed.outputsOf(parameters, rowNumbers(0, block.rowCount)));
    }
    blocks.push(predictionsOf(state, mean));
  }
  return joined(Float64Array, blocks);
}

function describe({ shape, networks, epochs, heldLoss }: NetworkState): string {
  const { layers, parameterCount } = layoutOf(shape);
  const sizes = [layers[0].sources, ...layers.map(({ size }) => size)].join("-");
  return [
    `The mean of ${countOf(networks.length, "network")} ${sizes}, each of ${parameterCount} weights, after ${formatNumber(epochs, 1)} epochs`,
    `Mean ${shape.classCount > 0 ? "log loss" : "squared error"} of the held-out rows: ${formatNumber(heldLoss)}`,
  ].join("\n\n");
}

/** A neural network for tables, with learnt embeddings of numbers and labels, averaged over inner folds. */
export const network = defineBuiltIn({
  name: "network",
  summary: "Neural network made for tables: embeds numbers and labels, and stops by held-out rows",
  citation:
    "Holzmüller, Grinsztajn and Steinwart (2024). Better by default: strong pre-tuned MLPs and boosted trees on tabular data. Advances in Neural Information Processing Systems 37. " +
    "Gorishniy, Rubachev and Babenko (2022). On embeddings for numerical features in tabular deep learning. Advances in Neural Information Processing Systems 35.",
  differences: [
    "It is not RealMLP, from which it takes robust scaling with smooth clipping, embeddings of numbers, a last layer that starts at 0, and Adam with a short memory.",
    "Its embeddings are linear splines, it is far narrower, and a running average of the weights takes the place of a schedule for the learning rate.",
  ],
  options: networkOptions,
  space:
    "width=32,64,128 depth=1,2,3 learningRate=0.001..0.02:log dropout=0..0.4 weightDecay=0.01..2:log embed=true,false",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  traits: { encodesLabels: true },
  fit: (train, options, context) => fit(train, undefined, options, context).state,
  fitFolds: fit,
  predict: (state, rows, _options, signal) => predict(state, rows, signal),
  describe,
  measures: ({ epochs, heldLoss, outputs }) => ({ Epochs: epochs, ...innerMeasures(heldLoss, "classes" in outputs) }),
});
