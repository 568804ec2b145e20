import { type Context, type Dataset, type StopSignal, targetOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { countOf } from "@mlee/core-data/text";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { encodeDenseRows } from "../../numeric/design.ts";
import { columnNames, type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireRoom } from "../../numeric/limits.ts";
import { relativeWeights } from "../../numeric/relative-weights.ts";
import { type Outputs, outputNames, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { createActivations, propagate, weightCount } from "./network.ts";
import { layerSizes, MLP_OPTIONS, type MlpOptions } from "./options.ts";
import { formatNetwork } from "./print.ts";
import { type TrainedNetwork, trainNetwork } from "./train.ts";

interface MlpState extends TrainedNetwork {
  readonly encoding: Encoding;
  readonly outputs: Outputs;
}

/** Each weight is held as itself, its latest change and its best value. */
const COPIES_OF_WEIGHTS = 3;

function targetsOf(train: Dataset, { normaliseTarget }: MlpOptions): [Outputs, Float64Array] {
  if (targetOf(train).type === "nominal") {
    const { classes, labels } = seenClasses(train);
    return [{ classes }, new Float64Array(labels)];
  }
  const { scale, targets } = scaledTargets("mlp", train, normaliseTarget ? "symmetric" : "none");
  return [{ scale }, targets];
}

function fitMlp(train: Dataset, options: MlpOptions, { random, signal }: Context): MlpState {
  const encoding = fitEncoding(train, {
    scaling: options.normalise ? "symmetric" : "none",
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
  return {
    encoding,
    outputs,
    ...trainNetwork({ sizes, linearOutput: "scale" in outputs }, examples, options, context),
  };
}

function predictMlp({ encoding, network, outputs }: MlpState, rows: Dataset, signal: StopSignal): Float64Array {
  const inputs = encodeDenseRows("mlp", encoding, rows);
  const activations = createActivations(network);
  const count = network.sizes[network.sizes.length - 1];
  const predictions = new Float64Array(rows.rowCount * count);
  for (let row = 0; row < rows.rowCount; row++) {
    if (row % 256 === 0) signal.throwIfAborted();
    const values = propagate(network, inputs, row, activations).subarray(0, count);
    if ("scale" in outputs) predictions[row] = outputs.scale.origin + outputs.scale.unit * values[0];
    else {
      const total = sumOf(values);
      for (let k = 0; k < count; k++) predictions[row * count + k] = total > 0 ? values[k] / total : 1 / count;
    }
  }
  return "classes" in outputs ? toDeclaredClasses(outputs.classes, predictions) : predictions;
}

/** A multilayer perceptron of sigmoid units, trained by backpropagation, for classes and numbers. */
export const mlp = defineBuiltIn({
  name: "mlp",
  aliases: [
    "weka.classifiers.functions.MultilayerPerceptron",
    { name: "clemMLP", standsInFor: "the multilayer perceptron of SPSS Clementine" },
  ],
  summary: "Multilayer perceptron trained by backpropagation, for classes and numbers",
  citation:
    "Rumelhart, D. E., Hinton, G. E. and Williams, R. J. (1986). Learning representations by back-propagating errors. Nature 323, 533-536.",
  differences: [
    "Starting weights and the order of rows come from the run's seed, so networks differ from Weka's as two of Weka's seeds do.",
    "A missing value is replaced by the mean or the commonest label, and row weights are scaled to a mean of 1.",
    "Constant attributes, and classes and labels without a training row, get no unit. Nor does a label that only one row has, if its attribute has over 100.",
  ],
  options: MLP_OPTIONS,
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  fit: fitMlp,
  predict: (state, rows, _options, signal) => predictMlp(state, rows, signal),
  describe({ encoding, network, outputs, epochs }, schema): string {
    const heading = `Multilayer perceptron ${network.sizes.join("-")} after ${countOf(epochs, "epoch")}; the weights apply to scaled values`;
    return `${heading}\n\n${formatNetwork(network, columnNames(encoding, schema), outputNames(outputs, schema))}`;
  },
  measures: ({ network, epochs }) => ({ Weights: weightCount(network.sizes), Epochs: epochs }),
});
