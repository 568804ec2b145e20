// Thresholds for any number of classes, as a weight per class. The weights are optimised one at a time.
import { MleeError } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";
import type { Measure } from "../measures/catalogue.ts";
import { type ClassTally, decisionValue, emptyClassTally, rarerClass } from "../measures/class-tally.ts";
import { checkScored, classWeightsOf, probabilitiesOf, type Scored } from "../measures/scored.ts";

const MAX_CANDIDATES = 200;
const PASSES = 2;

/**
 * Whether a threshold should be chosen for this measure. Not for the error, which the likeliest class minimises; nor for
 * precision or recall alone, which are best if a class is almost never or always predicted.
 */
export function dependsOnThreshold({ kind }: Measure): boolean {
  return ["F1", "BalancedError", "MCC", "Kappa"].includes(kind);
}

/** For each row, the class that it gets unless `label` wins, and the weight above which `label` does. */
function switchPoints(scored: Scored, weights: readonly number[], label: number): [Int32Array, Float64Array] {
  const { classCount, actual } = scored;
  const probabilities = probabilitiesOf(scored);
  const rivals = new Int32Array(actual.length).fill(label === 0 ? 1 : 0);
  const points = new Float64Array(actual.length);
  for (let row = 0; row < actual.length; row++) {
    for (let other = 0; other < classCount; other++) {
      const value = probabilities[row * classCount + other] * weights[other];
      if (other === label || !(value > points[row])) continue;
      rivals[row] = other;
      points[row] = value;
    }
    const own = probabilities[row * classCount + label];
    points[row] = own > 0 ? points[row] / own : Infinity;
  }
  return [rivals, points];
}

/** The best weight for one class. Only the points at which rows of that class switch to it are worth trying. */
function bestWeight(
  scored: Scored,
  weights: readonly number[],
  label: number,
  merit: (tally: ClassTally) => number,
): number {
  const { classCount, actual } = scored;
  const [rivals, points] = switchPoints(scored, weights, label);
  const own = points.filter((point, row) => actual[row] === label && point < Infinity).sort();
  const stride = Math.ceil(own.length / MAX_CANDIDATES);
  const thinned = own.filter((_, at) => (own.length - 1 - at) % stride === 0);
  const candidates = Float64Array.from(new Set([...thinned, weights[label]])).sort();
  const tally = emptyClassTally(classCount);
  const slots = Array.from({ length: candidates.length + 1 }, () => ({ rows: [] as number[], lowest: Infinity }));
  const count = (row: number, decision: number, sign: number): void => {
    const weight = sign * (scored.weights?.[row] ?? 1);
    tally.predicted[decision] += weight;
    if (decision === actual[row]) tally.correct[decision] += weight;
    tally.answered += weight;
  };
  tally.actual.set(classWeightsOf([scored]));
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    count(row, rivals[row], 1);
    const slot = slots[slotOf(candidates, points[row])];
    slot.rows.push(row);
    slot.lowest = Math.min(slot.lowest, points[row]);
  }
  let best = { weight: weights[label], merit: -Infinity };
  for (const [at, candidate] of candidates.entries()) {
    for (const row of slots[at].rows) {
      count(row, rivals[row], -1);
      count(row, label, 1);
    }
    const next = slots.slice(at + 1).find(({ rows }) => rows.length > 0)?.lowest ?? Infinity;
    const keepsWeight = candidate < weights[label] && weights[label] < next;
    // Half way to the next row, so that new rows near either are treated as it is.
    const between = next === Infinity ? 2 * candidate : Math.sqrt(candidate * next) || next / 2;
    const value = merit(tally) + (keepsWeight ? 1e-12 : 0);
    if (value > best.merit) best = { weight: keepsWeight ? weights[label] : between, merit: value };
  }
  return best.weight;
}

/**
 * The weights for `weightedDecisions` that give the best value of a measure that `dependsOnThreshold`. `scored` should
 * hold out-of-fold probabilities of training rows; its `predicted` is not read.
 */
export function chooseClassWeights(scored: Scored, measure: Measure): number[] {
  if (!dependsOnThreshold(measure)) throw new MleeError("usage", `${measure.name} has no threshold to choose`);
  checkScored(scored);
  const counts = classWeightsOf([scored]);
  const classCode = measure.classCode ?? rarerClass(counts);
  const sign = measure.direction === "lower" ? -1 : 1;
  const merit = (tally: ClassTally): number => sign * decisionValue(measure.kind, tally, classCode);
  const weights = new Array<number>(scored.classCount).fill(1);
  const present = [...counts.keys()].filter((label) => counts[label] > 0);
  if (present.length < 2) return weights;
  // Two classes have one threshold, which one search finds.
  const turns = weights.length === 2 ? [classCode ?? 1] : Array.from({ length: PASSES }, () => present).flat();
  for (const label of turns) weights[label] = bestWeight(scored, weights, label, merit);
  return weights;
}
