import { type Context, type Dataset, rowNumbers, type StopSignal, targetOf, weightsOf } from "@mlee/core-data";
import type { SparseMatrix } from "@mlee/core-data/math";
import { encodeSparseRows } from "../../numeric/design.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireRoom } from "../../numeric/limits.ts";
import { totalVariance } from "../../numeric/sparse-matrix.ts";
import {
  type SeenClasses,
  scaledTargets,
  seenClasses,
  type TargetScale,
  toDeclaredClasses,
} from "../../numeric/targets.ts";
import { regressionDual } from "./dual.ts";
import type { Kernel } from "./kernel.ts";
import { assemble, type Machines, outputsOf, trainMachine } from "./machines.ts";
import { resolveOptions, type SvmOptions } from "./options.ts";
import { fitPairwise, type PairwiseModel, predictPairwise } from "./pairwise.ts";

export type SvmState = { readonly encoding: Encoding } & (
  | ({ readonly task: "classes"; readonly classes: SeenClasses } & PairwiseModel)
  | { readonly task: "numbers"; readonly scale: TargetScale; readonly machines: Machines }
);

/** The memory of a machine's own objects, in numbers. */
const MACHINE_OVERHEAD = 100;

/** A polynomial of degree 1 is linear, whatever its constant: the multipliers sum to 0, so that cancels. */
function kernelType({ kernel, degree }: SvmOptions): Kernel["type"] {
  return kernel === "polynomial" && degree === 1 ? "linear" : kernel;
}

function kernelOf(options: SvmOptions, design: SparseMatrix, weights: Float64Array): Kernel {
  const type = kernelType(options);
  if (type === "linear") return { type };
  if (type === "rbf") return { type, gamma: options.gamma ?? 1 / (totalVariance(design, weights) || 1) };
  return { type, degree: options.degree ?? 2, constant: options.constant ?? 1 };
}

export function fitSvm(train: Dataset, given: SvmOptions, { random, signal }: Context): SvmState {
  const options = resolveOptions(given);
  const encoding = fitEncoding(train, { scaling: options.scaling, anyOrigin: kernelType(options) !== "polynomial" });
  const design = encodeSparseRows("svm", encoding, train);
  const weights = weightsOf(train);
  const kernel = kernelOf(options, design, weights);
  const training = { ...options, design, kernel, context: { random: random.derive("svm", options.seed), signal } };
  if (targetOf(train).type === "nominal") {
    const { classes, labels } = seenClasses(train);
    const classCount = classes.codes.length;
    const pairCount = (classCount * (classCount - 1)) / 2;
    const cells = pairCount * (MACHINE_OVERHEAD + (kernel.type === "linear" ? 2 * design.columnCount : 0));
    requireRoom("svm", cells, `a machine for each of ${pairCount} pairs of classes`, "merge classes, or use logistic");
    return { encoding, task: "classes", classes, ...fitPairwise({ ...training, labels, weights, classCount }) };
  }
  const { scale, targets } = scaledTargets("svm", train, options.scaling);
  const costs = weights.map((weight) => weight * options.cost);
  const rows = rowNumbers(0, train.rowCount);
  const machine = trainMachine(training, rows, regressionDual(targets, costs, options.epsilon, options.tolerance));
  return { encoding, task: "numbers", scale, machines: assemble(training, [machine]) };
}

export function predictSvm(state: SvmState, rows: Dataset, signal: StopSignal): Float64Array {
  const design = encodeSparseRows("svm", state.encoding, rows);
  if (state.task === "classes") {
    return toDeclaredClasses(state.classes, predictPairwise(state, state.classes.codes.length, design, signal));
  }
  return outputsOf(state.machines, design, signal).map((output) => state.scale.origin + state.scale.unit * output);
}
