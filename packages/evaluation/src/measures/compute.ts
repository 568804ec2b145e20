import { sumOf } from "@mlee/core-data/math";
import { type CostMatrix, checkCostMatrix, totalCost } from "../costs/cost-matrix.ts";
import { classAreas } from "./areas.ts";
import type { Measure } from "./catalogue.ts";
import {
  addTally,
  type ClassTally,
  classMeasures,
  decisionValue,
  emptyClassTally,
  rarerClass,
  tallyClasses,
} from "./class-tally.ts";
import { type FoldRankings, rankFolds } from "./fold-rankings.ts";
import { emptyNumberTally, numberMeasures, tallyNumbers } from "./number-tally.ts";
import { rankClasses } from "./ranking.ts";
import { checkScored, commonClassCount, probabilitiesOf, type Scored } from "./scored.ts";

/** What to compute besides those in `measures`. */
export interface MeasureOptions {
  /** Adds `Cost`. */
  readonly costs?: CostMatrix;
  /** From `parseMeasure`. It is added under its name. */
  readonly measure?: Measure;
}

type Figures = Record<string, number>;

/** The measures of all parts together, a function that gives those of one part, and rankings for `classCurves`. */
export function measureParts(
  parts: readonly Scored[],
  { costs, measure }: MeasureOptions = {},
): { overall: Figures; ofPart: (at: number) => Figures; rankings?: FoldRankings } {
  const classCount = commonClassCount(parts);
  parts.forEach(checkScored);
  if (costs !== undefined) checkCostMatrix(costs, classCount);
  if (classCount === 0) {
    const of = (some: readonly Scored[]): Figures => numberMeasures(some.reduce(tallyNumbers, emptyNumberTally()));
    return { overall: of(parts), ofPart: (at) => of([parts[at]]) };
  }
  const complete = parts.map((part) => ({ ...part, probabilities: probabilitiesOf(part) }));
  const tallies = complete.map((part) => tallyClasses(emptyClassTally(classCount), part));
  const ranked = complete.map((part) => rankClasses([part]));
  const spent = parts.map((part) => (costs === undefined ? NaN : totalCost(costs, part)));
  const whole = tallies.reduce(addTally, emptyClassTally(classCount));
  // A part must report on the same class as the whole.
  const rarer = rarerClass(whole.actual);
  const figuresOf = (tally: ClassTally, rankings: FoldRankings, cost: number): Figures => {
    const areas = classAreas(rankings);
    const figures = classMeasures(tally, areas, rarer);
    if (costs !== undefined) figures.Cost = cost / sumOf(tally.actual);
    if (measure === undefined || measure.name in figures) return figures;
    const label = measure.classCode ?? rarer;
    const isArea = measure.kind === "PRAUC" && label !== undefined;
    figures[measure.name] = isArea ? areas[label].precisionRecall : decisionValue(measure.kind, tally, label);
    return figures;
  };
  const rankings = rankFolds(complete, ranked);
  return {
    rankings,
    overall: figuresOf(whole, rankings, sumOf(spent)),
    ofPart: (at) => figuresOf(tallies[at], { withinFolds: ranked[at], pooled: ranked[at] }, spent[at]),
  };
}

/**
 * Every measure of the task, by name and in the order of `measures`. NaN where one is undefined.
 * Several parts, such as folds, count as one, except that AUC compares only rows of the same part.
 */
export function computeMeasures(scored: Scored | readonly Scored[], options?: MeasureOptions): Figures {
  return measureParts("actual" in scored ? [scored] : scored, options).overall;
}
