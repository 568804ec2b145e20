import {
  classesOf,
  codesOf,
  type Dataset,
  MleeError,
  numbersOf,
  type Schema,
  targetIndex,
  targetOf,
  weightsOf,
} from "@mlee/core-data";
import { sharesOf, sumOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { originAndUnit, type Scaling } from "./encoding.ts";
import { summarise } from "./summary.ts";

/** The numeric targets. No function can be fitted to an infinite one. */
export function finiteTargets(owner: string, train: Dataset): Float64Array {
  const targets = numbersOf(train, targetIndex(train));
  if (targets.every(Number.isFinite)) return targets;
  const problem = `cannot fit the infinite values of ${quote(targetOf(train).name)}`;
  throw new MleeError("unsupported", `${owner} ${problem}; remove those rows, or mark the values as missing`);
}

/** The classes that training rows have. Those that none has take no part in a fit, and get probability 0. */
export interface SeenClasses {
  /** How many classes the target declares. */
  readonly declared: number;
  /** The code of each class that is seen, ascending. */
  readonly codes: Int32Array;
}

/** The seen classes, and each row's position among them. */
export function seenClasses(train: Dataset): { classes: SeenClasses; labels: Int32Array } {
  const targets = codesOf(train, targetIndex(train));
  const declared = classesOf(train).length;
  const isSeen = new Uint8Array(declared);
  for (let row = 0; row < targets.length; row++) isSeen[targets[row]] = 1;
  const codes = Int32Array.from(isSeen.keys()).filter((code) => isSeen[code] === 1);
  const positions = new Int32Array(declared);
  for (const [position, code] of codes.entries()) positions[code] = position;
  return { classes: { declared, codes }, labels: targets.map((code) => positions[code]) };
}

export function classNames({ codes }: SeenClasses, schema: Schema): string[] {
  return Array.from(codes, (code) => classesOf(schema)[code]);
}

/** Probabilities of the seen classes, laid out for all declared ones. */
export function toDeclaredClasses({ declared, codes }: SeenClasses, probabilities: Float64Array): Float64Array {
  if (codes.length === declared) return probabilities;
  const rowCount = probabilities.length / codes.length;
  const all = new Float64Array(rowCount * declared);
  for (let row = 0; row < rowCount; row++) {
    for (let i = 0; i < codes.length; i++) all[row * declared + codes[i]] = probabilities[row * codes.length + i];
  }
  return all;
}

/** A numeric target is learnt as (target - origin) / unit. */
export interface TargetScale {
  readonly origin: number;
  readonly unit: number;
}

export function scaledTargets(
  owner: string,
  train: Dataset,
  scaling: Scaling,
): { scale: TargetScale; targets: Float64Array } {
  const targets = finiteTargets(owner, train);
  const summary = summarise(targets, weightsOf(train));
  const [origin, unit] = originAndUnit(summary, scaling, summary.weight);
  // The unit of a constant target is 0, so that it is predicted exactly.
  return { scale: { origin, unit }, targets: targets.map((target) => (target - origin) / (unit || 1)) };
}

/** What the outputs of a model for classes or numbers stand for. */
export type Outputs = { readonly classes: SeenClasses } | { readonly scale: TargetScale };

export function outputNames(outputs: Outputs, schema: Schema): string[] {
  return "classes" in outputs ? classNames(outputs.classes, schema) : [targetOf(schema).name];
}

export function rowsByClass(labels: Int32Array, classCount: number): number[][] {
  const members = Array.from({ length: classCount }, (): number[] => []);
  for (let row = 0; row < labels.length; row++) members[labels[row]].push(row);
  return members;
}

/** Each class's share of the weight. One that has none gets half a row, so that its logarithm is finite. */
export function priorsOf(labels: ArrayLike<number>, classCount: number, weights: Float64Array): Float64Array {
  const [priors, total] = [new Float64Array(classCount), sumOf(weights)];
  for (let row = 0; row < labels.length; row++) priors[labels[row]] += weights[row] / total;
  return priors.includes(0) ? sharesOf(priors.map((prior) => prior || 0.5 / labels.length)) : priors;
}
