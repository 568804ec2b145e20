import {
  type Attribute,
  classesOf,
  codesOf,
  type Dataset,
  defineLearner,
  inputsOf,
  labelsOf,
  option,
  type Schema,
  type StopSignal,
} from "@mlee/core-data";
import { formatTable } from "@mlee/core-data/text";
import { z } from "zod";
import { laterSwitch, tableCapabilities } from "../define.ts";
import { type Calibration, calibrated, fitCalibration } from "./calibration.ts";
import { emptyGaussians, type Gaussians, gaussianLikelihoods, gaussianTable } from "./gaussians.ts";
import { columnScanner, type Factor, posteriorsOf } from "./kernel.ts";
import {
  addKernels,
  emptyKernelDensities,
  type KernelDensities,
  kernelLikelihoods,
  kernelTable,
} from "./kernel-densities.ts";
import { addLabels, emptyLabelCounts, type LabelCounts, labelLikelihoods, labelTable } from "./label-counts.ts";
import { inStoredOrder, numberReader } from "./number-reader.ts";
import { addClassWeights, examplesOf, priorsOf, priorTable } from "./priors.ts";

type Estimator = LabelCounts | Gaussians | KernelDensities;

interface NaiveBayesState {
  readonly classWeights: Float64Array;
  /** One per attribute other than the target. */
  readonly estimators: readonly Estimator[];
  readonly calibration?: Calibration;
}

function learn(
  known: NaiveBayesState | undefined,
  data: Dataset,
  useKernels: boolean,
  signal: StopSignal,
): NaiveBayesState {
  const examples = examplesOf(data);
  const { classCount } = examples;
  const readNumbers = numberReader(data);
  const scanner = columnScanner(examples);
  const estimators = inputsOf(data).map((index, input): Estimator => {
    signal.throwIfAborted();
    const attribute = data.attributes[index];
    const before = known?.estimators[input];
    if (before?.kind === "labels" || attribute.type === "nominal") {
      const counts = before?.kind === "labels" ? before : emptyLabelCounts(labelsOf(attribute).length, classCount);
      return addLabels(counts, codesOf(data, index), examples);
    }
    const values = readNumbers(index);
    scanner.load(values);
    const start = before ?? (useKernels ? emptyKernelDensities : emptyGaussians)(scanner.fitGrid(), classCount);
    return start.kind === "kernels" ? addKernels(start, values, examples) : scanner.addTo(start);
  });
  return { classWeights: addClassWeights(known?.classWeights ?? new Float64Array(classCount), examples), estimators };
}

/** As in Weka, a test value is rounded to the grid for a normal density, but not for kernels. */
export function factorOf(estimator: Estimator, classCount: number): Factor {
  if (estimator.kind === "labels") return { rounds: false, likelihoods: labelLikelihoods(estimator, classCount) };
  const rounds = estimator.kind === "gaussians";
  return {
    grid: estimator.grid,
    rounds,
    likelihoods: rounds ? gaussianLikelihoods(estimator) : kernelLikelihoods(estimator),
  };
}

function predict({ classWeights, estimators }: NaiveBayesState, rows: Dataset, signal: StopSignal): Float64Array {
  return posteriorsOf(
    priorsOf(classWeights),
    (input) => factorOf(estimators[input], classWeights.length),
    rows,
    signal,
  );
}

function tableOf(estimator: Estimator, attribute: Attribute, classCount: number): string[][] {
  if (estimator.kind === "labels") return labelTable(estimator, labelsOf(attribute), classCount);
  return estimator.kind === "gaussians" ? gaussianTable(estimator) : kernelTable(estimator);
}

function describe({ classWeights, estimators }: NaiveBayesState, schema: Schema): string {
  const sections = inputsOf(schema).flatMap((index, input) => {
    const attribute = schema.attributes[index];
    const lines = tableOf(estimators[input], attribute, classesOf(schema).length);
    return [[], [attribute.name], ...lines.map(([title, ...cells]) => [`  ${title}`, ...cells])];
  });
  return `Naive Bayes\n\n${formatTable([...priorTable(classWeights, schema), ...sections])}`;
}

/** Naive Bayes, with label counts for nominal attributes and normal or kernel densities for numbers and dates. */
export const nb = defineLearner({
  name: "nb",
  aliases: ["weka.classifiers.bayes.NaiveBayes", "weka.classifiers.bayes.NaiveBayesUpdateable", "mlcnb"],
  summary: "Naive Bayes, with normal or kernel densities for numbers",
  citation:
    "G. H. John and P. Langley (1995). Estimating continuous distributions in Bayesian classifiers. Proceedings of the 11th Conference on Uncertainty in Artificial Intelligence, 338-345.",
  differences: [
    "Dates are taken as numbers, and infinite values as missing.",
    "Weka sums kernel densities only to within 1%, so their probabilities can differ from Weka's in the third decimal.",
    "There is no -D: discretise with a filter first.",
  ],
  options: {
    density: option(z.enum(["normal", "kernel"]).default("normal"), {
      help: "how a numeric attribute is distributed within a class",
      switches: { "-K": "kernel" },
    }),
    calibrate: laterSwitch(
      "soften the probabilities as far as held-out training rows call for; the likeliest class stays",
    ),
  },
  flags: { "-O": { only: [] } },
  capabilities: tableCapabilities("nominal"),
  traits: { suitsLabels: true },
  fit(train, { density, calibrate }, { random, signal }): NaiveBayesState {
    const learnFrom = (rows: Dataset): NaiveBayesState =>
      learn(undefined, inStoredOrder(rows), density === "kernel", signal);
    if (!calibrate) return learnFrom(train);
    const calibration = fitCalibration(train, (known, held) => predict(learnFrom(known), held, signal), random);
    return { ...learnFrom(train), calibration };
  },
  update: (state, batch, { density }, { signal }) => ({
    ...state,
    ...learn(state, batch, density === "kernel", signal),
  }),
  predict(state, rows, _options, signal): Float64Array {
    const posteriors = predict(state, rows, signal);
    return state.calibration ? calibrated(posteriors, state.classWeights.length, state.calibration) : posteriors;
  },
  describe,
});
