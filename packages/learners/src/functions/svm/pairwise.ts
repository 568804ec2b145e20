// Classification: a machine for each pair of classes, whose output is positive for the pair's first class.
import type { StopSignal } from "@mlee/core-data";
import type { SparseMatrix } from "@mlee/core-data/math";
import { takeRows } from "../../numeric/sparse-matrix.ts";
import { rowsByClass } from "../../numeric/targets.ts";
import { classificationDual } from "./dual.ts";
import {
  assemble,
  forEachOutput,
  type Machine,
  type Machines,
  outputsOf,
  type Training,
  trainMachine,
} from "./machines.ts";
import { applySigmoid, couple, fitSigmoid, type Sigmoid } from "./probabilities.ts";

export interface PairwiseTraining extends Training {
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  readonly classCount: number;
  readonly cost: number;
  readonly tolerance: number;
  readonly calibrate: boolean;
  /** Below 2, sigmoids are fitted to the outputs for the training rows. */
  readonly calibrationFolds: number;
}

export interface PairwiseModel {
  readonly machines: Machines;
  readonly sigmoids: readonly Sigmoid[] | undefined;
}

export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, i) => items.slice(i + 1).map((second): [Item, Item] => [first, second]));
}

/** The rows' signs and weights. The first row is of the pair's first class. */
function signsAndWeights({ labels, weights }: PairwiseTraining, rows: Int32Array): [Float64Array, Float64Array] {
  const cells = new Float64Array(rows);
  return [cells.map((row) => (labels[row] === labels[rows[0]] ? 1 : -1)), cells.map((row) => weights[row])];
}

function trainPair(training: PairwiseTraining, rows: Int32Array): Machine {
  const [signs, weights] = signsAndWeights(training, rows);
  const costs = weights.map((weight) => weight * training.cost);
  return trainMachine(training, rows, classificationDual(signs, costs, training.tolerance));
}

function outputsFor(training: Training, machine: Machine, rows: Int32Array): Float64Array {
  return outputsOf(assemble(training, [machine]), takeRows(training.design, rows), training.context.signal);
}

/** For each of `rows`, the output of a machine that did not see it. Each class has a row in every fold. */
function heldOutOutputs(training: PairwiseTraining, rows: Int32Array, folds: number): Float64Array {
  const outputs = new Float64Array(rows.length);
  for (let fold = 0; fold < folds; fold++) {
    const known = rows.filter((_, i) => i % folds !== fold);
    const held = rows.filter((_, i) => i % folds === fold);
    const heldOut = outputsFor(training, trainPair(training, known), held);
    for (const [i, output] of heldOut.entries()) outputs[fold + i * folds] = output;
  }
  return outputs;
}

function calibratePair(training: PairwiseTraining, machine: Machine, first: number[], second: number[]): Sigmoid {
  const { random, signal } = training.context;
  const rows = Int32Array.from([...random.shuffle([...first]), ...random.shuffle([...second])]);
  const folds = Math.min(training.calibrationFolds, first.length, second.length);
  const outputs = folds < 2 ? outputsFor(training, machine, rows) : heldOutOutputs(training, rows, folds);
  return fitSigmoid(outputs, ...signsAndWeights(training, rows), signal);
}

export function fitPairwise(training: PairwiseTraining): PairwiseModel {
  const pairs = pairsOf(rowsByClass(training.labels, training.classCount));
  const machines = pairs.map(([first, second]) => trainPair(training, Int32Array.from(first.concat(second))));
  const sigmoids = training.calibrate
    ? pairs.map((pair, k) => calibratePair(training, machines[k], ...pair))
    : undefined;
  return { machines: assemble(training, machines), sigmoids };
}

function voteShares(outputs: Float64Array, classCount: number): Float64Array {
  const votes = new Float64Array(classCount);
  for (let i = 0, pair = 0; i < classCount; i++) {
    for (let j = i + 1; j < classCount; j++, pair++) votes[outputs[pair] >= 0 ? i : j]++;
  }
  return votes.map((count) => count / outputs.length);
}

/** Coupled probabilities if there are sigmoids, and otherwise each class's share of the machines' votes. */
export function predictPairwise(
  { machines, sigmoids }: PairwiseModel,
  classCount: number,
  design: SparseMatrix,
  signal: StopSignal,
): Float64Array {
  const probabilities = new Float64Array(design.rowCount * classCount);
  if (classCount === 1) return probabilities.fill(1);
  forEachOutput(machines, design, signal, (outputs, row) => {
    const pairwise = sigmoids && outputs.map((output, pair) => applySigmoid(sigmoids[pair], output));
    probabilities.set(pairwise ? couple(pairwise, classCount) : voteShares(outputs, classCount), row * classCount);
  });
  return probabilities;
}
