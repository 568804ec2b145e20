import { type Context, type Dataset, type StopSignal, targetOf } from "@mlee/core-data";
import { cellsOf, inWorkspace, joined, type Matrix } from "@mlee/core-data/math";
import { countOf } from "@mlee/core-data/text";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { encodeDenseRows } from "../../numeric/design.ts";
import { columnNames, type Encoding, fitEncoding, type Scaling } from "../../numeric/encoding.ts";
import { requireRoom } from "../../numeric/limits.ts";
import { probabilitiesOf } from "../../numeric/linear-scores.ts";
import { relativeWeights } from "../../numeric/relative-weights.ts";
import { type Outputs, outputNames, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { type Network, outputSums, weightCount } from "./network.ts";
import { ADAM_DEFAULTS, layerSizes, MLP_OPTIONS, type MlpOptions, optimiserProblem } from "./options.ts";
import { formatNetwork } from "./print.ts";
import { type TrainedNetwork, trainNetwork } from "./train.ts";

interface MlpState extends TrainedNetwork {
  readonly encoding: Encoding;
  readonly outputs: Outputs;
}

/** The room that each weight takes, in numbers: at the start, in the kernel and at its best. */
const COPIES_OF_WEIGHTS = 3;
const PREDICTED_AT_ONCE = 256;

function scalingOf(isScaled: boolean, { standardise }: MlpOptions): Scaling {
  if (!isScaled) return "none";
  return standardise ? "standardise" : "symmetric";
}

function targetsOf(train: Dataset, options: MlpOptions): [Outputs, Float64Array] {
  if (targetOf(train).type === "nominal") {
    const { classes, labels } = seenClasses(train);
    return [{ classes }, new Float64Array(labels)];
  }
  const { scale, targets } = scaledTargets("mlp", train, scalingOf(options.normaliseTarget, options));
  return [{ scale }, targets];
}

function fitMlp(train: Dataset, options: MlpOptions, { random, signal }: Context): MlpState {
  const encoding = fitEncoding(train, {
    scaling: scalingOf(options.normalise, options),
    anyOrigin: false,
    dropLoneLabels: true,
  });
  const [outputs, targets] = targetsOf(train, options);
  const sizes = layerSizes(
    options.hidden,
    encoding.attributes.length,
    "classes" in outputs ? outputs.classes.codes.length : 1,
  );
  const wayOut = "ask for fewer units with hidden=N, leave out attributes with --ignore, or use svm or logistic";
  requireRoom("mlp", COPIES_OF_WEIGHTS * weightCount(sizes), `layers of ${sizes.join(", ")} units`, wayOut);
  const weights = relativeWeights(train);
  const examples = { inputs: encodeDenseRows("mlp", encoding, train), targets, weights };
  const context = { random: random.derive("mlp", options.seed), signal };
  const shape = {
    sizes,
    linearOutput: "scale" in outputs,
    ...(options.softmax && "classes" in outputs && { softmaxOutput: true }),
    ...(options.activation === "relu" && { rectified: true }),
  };
  return { encoding, outputs, ...trainNetwork(shape, examples, options, context) };
}

function predictBlock(network: Network, outputs: Outputs, inputs: Matrix): Float64Array {
  const sums = outputSums(network, inputs);
  if ("scale" in outputs) return cellsOf(sums).map((sum) => outputs.scale.origin + outputs.scale.unit * sum);
  // The softmax of the sigmoids' logarithms gives their shares, even where all of them would underflow.
  if (!network.softmaxOutput)
    sums.values.set(sums.values.map((sum) => Math.min(0, sum) - Math.log1p(Math.exp(-Math.abs(sum)))));
  return toDeclaredClasses(outputs.classes, probabilitiesOf(sums));
}

function predictMlp({ encoding, network, outputs }: MlpState, rows: Dataset, signal: StopSignal): Float64Array {
  const inputs = encodeDenseRows("mlp", encoding, rows);
  const blocks: Float64Array[] = [];
  for (let start = 0; start < rows.rowCount; start += PREDICTED_AT_ONCE) {
    signal.throwIfAborted();
    const rowCount = Math.min(PREDICTED_AT_ONCE, rows.rowCount - start);
    const block = { ...inputs, rowCount, values: inputs.values.subarray(start * inputs.stride) };
    blocks.push(inWorkspace("mlp", () => predictBlock(network, outputs, block)));
  }
  return joined(Float64Array, blocks);
}

/** A multilayer perceptron, trained by backpropagation, for classes and numbers. */
export const mlp = defineBuiltIn({
  name: "mlp",
  aliases: [
    "weka.classifiers.functions.MultilayerPerceptron",
    { name: "clemMLP", standsInFor: "the multilayer perceptron of SPSS Clementine" },
    { name: "mlp-adam", defaults: () => ADAM_DEFAULTS },
  ],
  summary: "Multilayer perceptron trained by backpropagation, for classes and numbers",
  citation:
    "Rumelhart, D. E., Hinton, G. E. and Williams, R. J. (1986). Learning representations by back-propagating errors. Nature 323, 533-536.",
  differences: [
    "Under the name mlp-adam it has 100 rectified units and softmax outputs, and learns by Adam from batches of 200 standardised rows for 200 epochs.",
    "Starting weights and the order of rows come from the run's seed, so networks differ from Weka's as two of Weka's seeds do.",
    "A missing value is replaced by the mean or the commonest label, and row weights are scaled to a mean of 1.",
    "Constant attributes, and classes and labels without a training row, get no unit. Nor does a label that only one row has, if its attribute has over 100.",
  ],
  options: MLP_OPTIONS,
  space: "hidden=a,t,8,32 learningRate=0.01..0.1:log epochs=50,200,500",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  check: optimiserProblem,
  fit: (train, options, context) => inWorkspace("mlp", () => fitMlp(train, options, context)),
  predict: (state, rows, _options, signal) => inWorkspace("mlp", () => predictMlp(state, rows, signal)),
  describe({ encoding, network, outputs, epochs }, schema): string {
    const heading = `Multilayer perceptron ${network.sizes.join("-")} after ${countOf(epochs, "epoch")}; the weights apply to scaled values`;
    return `${heading}\n\n${formatNetwork(network, columnNames(encoding, schema), outputNames(outputs, schema))}`;
  },
  measures: ({ network, epochs }) => ({ Weights: weightCount(network.sizes), Epochs: epochs }),
});
