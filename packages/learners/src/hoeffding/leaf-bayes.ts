// Naive Bayes from the statistics that a leaf keeps anyway (Gama, Rocha and Medas 2003).

import { softmaxAt, sumOf } from "@mlee/core-data/math";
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
import type { Evidence, Leaf } from "./tree.ts";

/** In units of the attribute's range at the leaf. Each class gets this much extra scatter, so that none has a variance of 0. */
const PRIOR_SQUARES = 1 / 36;
/** A class without values is taken to be spread evenly over the range. */
const UNIFORM_VARIANCE = 1 / 12;
/** In ranges. It keeps the squares of outliers finite. */
const MAX_DISTANCE = 1e6;
/** Products are moved into the logarithms before they could underflow. */
const MIN_PRODUCT = 1e-200;

/** Whether naive Bayes predicts at the leaf, rather than its class weights. */
export function usesBayes({ evidence }: Leaf, { leafModel, bayesAfter }: HoeffdingOptions): boolean {
  if (evidence === undefined || leafModel === "majority" || evidence.weight < bayesAfter) return false;
  return leafModel === "bayes" || evidence.bayesLead >= 0;
}

export class LeafBayes {
  private readonly layout: Layout;
  private readonly logs: Float64Array;
  /** Per class, the square of the factors that are not yet in `logs`. Logarithms and roots are too slow for each cell. */
  private readonly products: Float64Array;

  constructor(layout: Layout) {
    this.layout = layout;
    this.logs = new Float64Array(layout.classCount);
    this.products = new Float64Array(layout.classCount);
  }

  /** The logarithm of each class's probability, but for a constant. Valid until the next call. */
  scores(
    classWeights: Float64Array,
    { statistics, seen }: Evidence,
    values: Float64Array,
    offset: number,
  ): Float64Array {
    const { logs, products } = this;
    const { sections } = this.layout;
    logs.fill(0);
    products.fill(1);
    for (let index = 0; index < sections.length; index++) {
      const section = sections[index];
      const value = values[offset + section.attribute];
      if (!Number.isFinite(value)) continue;
      if (section.nominal) this.weighLabel(statistics, section, value);
      else this.weighNumber(statistics, section, value);
    }
    for (let target = 0; target < logs.length; target++) {
      logs[target] += Math.log(classWeights[target] * Math.sqrt(products[target]));
    }
    this.keepSharesOfUnseen(classWeights, seen);
    return logs;
  }

  /**
   * A class that the leaf knows only from its parent's estimate has no statistics to be judged by, so it keeps its
   * share of the weight. Otherwise rows that arrive sorted by class would wipe out the earlier classes.
   */
  private keepSharesOfUnseen(classWeights: Float64Array, seen: Uint8Array): void {
    const { logs } = this;
    if (!classWeights.some((weight, target) => weight > 0 && seen[target] === 0)) return;
    const seenLogs = logs.filter((_, target) => seen[target] === 1);
    const seenWeight = sumOf(classWeights.filter((_, target) => seen[target] === 1));
    const logPerWeight = seenLogs.length > 0 ? softmaxAt(seenLogs, 0, seenLogs.length) - Math.log(seenWeight) : 0;
    for (let target = 0; target < logs.length; target++) {
      if (seen[target] === 0) logs[target] = Math.log(classWeights[target]) + logPerWeight;
    }
  }

  private multiply(target: number, squaredFactor: number): void {
    const product = this.products[target] * squaredFactor;
    const isSafe = product > MIN_PRODUCT && product < 1 / MIN_PRODUCT;
    if (!isSafe) this.logs[target] += 0.5 * Math.log(product);
    this.products[target] = isSafe ? product : 1;
  }

  /** With Laplace's correction. */
  private weighLabel(statistics: Float64Array, section: Section, label: number): void {
    const { classCount } = this.layout;
    const start = labelStart(section, label, classCount);
    for (let target = 0; target < classCount; target++) {
      const share = (statistics[start + target] + 1) / (statistics[section.start + target] + section.labelCount);
      this.multiply(target, share * share);
    }
  }

  private weighNumber(statistics: Float64Array, section: Section, value: number): void {
    const { start } = section;
    const scale = 1 / (statistics[start + HIGHEST] - statistics[start + LOWEST]);
    if (!(scale > 0 && scale * scale < Infinity && statistics[start + SQUARES] < Infinity)) return;
    for (let target = 0; target < this.layout.classCount; target++) {
      const at = normalStart(section, target);
      const weight = statistics[at + WEIGHT];
      const precision =
        weight > 0 ? weight / (statistics[at + SQUARES] * scale * scale + PRIOR_SQUARES) : 1 / UNIFORM_VARIANCE;
      const distance = Math.min(MAX_DISTANCE, Math.abs(value - statistics[(weight > 0 ? at : start) + MEAN]) * scale);
      this.logs[target] -= 0.5 * distance * distance * precision;
      this.multiply(target, precision);
    }
  }
}
