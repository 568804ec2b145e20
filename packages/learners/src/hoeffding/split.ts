// Whether a leaf has seen enough to be split, and by which test.
import { largestOf, normalBelow, sumOf } from "@mlee/core-data/math";
import type { HoeffdingOptions } from "./options.ts";
import {
  HIGHEST,
  type Layout,
  LOWEST,
  labelStart,
  MEAN,
  normalStart,
  type Section,
  SQUARES,
  WEIGHT,
} from "./statistics.ts";
import type { Evidence } from "./tree.ts";

export interface Split {
  readonly attribute: number;
  /** As in `Fork`. */
  readonly threshold: number | undefined;
  /** The class weights of each branch. */
  readonly branches: readonly Float64Array[];
}

/** A smaller gain is rounding. */
const MIN_GAIN = 1e-10;

function impurity(classWeights: Float64Array, weight: number, criterion: HoeffdingOptions["criterion"]): number {
  let total = 0;
  for (let target = 0; target < classWeights.length; target++) {
    const share = classWeights[target] / weight;
    if (share > 0) total += share * (criterion === "gini" ? 1 - share : -Math.log2(share));
  }
  return total;
}

/** The fall in impurity per unit of the leaf's weight, so rows that lack the value count as gaining nothing. */
function gainOf(branches: readonly Float64Array[], leafWeight: number, options: HoeffdingOptions): number {
  const whole = new Float64Array(branches[0]?.length ?? 0);
  let after = 0;
  let heavyBranches = 0;
  for (const branch of branches) {
    const weight = sumOf(branch);
    if (weight > options.minBranchShare * leafWeight) heavyBranches++;
    after += weight * impurity(branch, weight, options.criterion);
    for (let target = 0; target < whole.length; target++) whole[target] += branch[target];
  }
  const known = sumOf(whole);
  return heavyBranches < 2 ? 0 : (known * impurity(whole, known, options.criterion) - after) / leafWeight;
}

/** The share of a normal summary's weight that is taken to lie at or below a threshold. */
function shareBelow(statistics: Float64Array, at: number, threshold: number): number {
  if (threshold < statistics[at + LOWEST]) return 0;
  if (threshold >= statistics[at + HIGHEST]) return 1;
  return normalBelow(
    (threshold - statistics[at + MEAN]) / Math.sqrt(statistics[at + SQUARES] / statistics[at + WEIGHT]),
  );
}

/** Evenly spaced thresholds, judged by a normal distribution per class (Pfahringer, Holmes and Kirkby 2008). */
function thresholdSplits(statistics: Float64Array, section: Section, classCount: number, count: number): Split[] {
  const lowest = statistics[section.start + LOWEST];
  const step = (statistics[section.start + HIGHEST] - lowest) / (count + 1);
  if (!(step > 0 && step < Infinity)) return [];
  return Array.from({ length: count }, (_, index) => {
    const threshold = lowest + (index + 1) * step;
    const branches = [new Float64Array(classCount), new Float64Array(classCount)];
    for (let target = 0; target < classCount; target++) {
      const at = normalStart(section, target);
      branches[0][target] = statistics[at + WEIGHT] * shareBelow(statistics, at, threshold);
      branches[1][target] = statistics[at + WEIGHT] - branches[0][target];
    }
    return { attribute: section.attribute, threshold, branches };
  });
}

function labelSplit(statistics: Float64Array, section: Section, classCount: number): Split {
  const branches = Array.from({ length: section.labelCount }, (_, label) => {
    const start = labelStart(section, label, classCount);
    return statistics.subarray(start, start + classCount);
  });
  return { attribute: section.attribute, threshold: undefined, branches };
}

/** With probability 1 - delta, the mean of `weight` draws from a range this wide is within the bound of the true mean. */
function hoeffdingBound(range: number, delta: number, weight: number): number {
  return range * Math.sqrt(Math.log(1 / delta) / (2 * weight));
}

/** The best test, if it leads the next attribute's, and no test at all, by more than the bound, or the bound marks a tie. */
export function provenSplit(
  { statistics, weight }: Evidence,
  layout: Layout,
  options: HoeffdingOptions,
): Split | undefined {
  const { sections, classCount } = layout;
  let best: Split | undefined;
  let [bestGain, secondGain] = [0, 0];
  for (const section of sections) {
    const splits = section.nominal
      ? [labelSplit(statistics, section, classCount)]
      : thresholdSplits(statistics, section, classCount, options.thresholds);
    if (splits.length === 0) continue;
    const gains = splits.map(({ branches }) => gainOf(branches, weight, options));
    const own = largestOf(gains);
    secondGain = Math.max(secondGain, Math.min(gains[own], bestGain));
    if (gains[own] > Math.max(bestGain, MIN_GAIN)) [best, bestGain] = [splits[own], gains[own]];
  }
  const range = options.criterion === "gini" ? 1 : Math.log2(classCount);
  const bound = hoeffdingBound(range, options.delta, weight);
  return bestGain - secondGain > bound || bound < options.tie ? best : undefined;
}
