import { sumOf } from "@mlee/core-data/math";
import type { Areas } from "../measures/areas.ts";
import type { ClassTally } from "../measures/class-tally.ts";
import type { ClassFigures } from "./evaluation.ts";

/** Without `areas` those two figures are NaN. */
export function perClassFigures(tally: ClassTally, areas: readonly Areas[] | undefined): ClassFigures[] {
  const total = sumOf(tally.actual);
  return Array.from(tally.actual, (rows, label) => {
    const hits = tally.correct[label];
    const predicted = tally.predicted[label];
    // Weights added in another order can leave a trace where there should be nothing.
    const predictedOthers = total - predicted > total * 1e-12 ? total - predicted : 0;
    const spread = Math.sqrt(rows * (total - rows) * predicted * predictedOthers);
    return {
      rows,
      truePositiveRate: hits / rows,
      falsePositiveRate: (predicted - hits) / (total - rows),
      precision: hits / predicted,
      recall: hits / rows,
      f1: (2 * hits) / (rows + predicted),
      mcc: spread > 0 ? (hits * total - rows * predicted) / spread : NaN,
      rocArea: areas?.[label].roc ?? NaN,
      prcArea: areas?.[label].precisionRecall ?? NaN,
    };
  });
}

/** Classes without rows have no say. A figure that is undefined for any other class is undefined on average. */
export function weightedAverage(perClass: readonly ClassFigures[]): ClassFigures {
  const present = perClass.filter((figures) => figures.rows > 0);
  const rows = sumOf(present.map((figures) => figures.rows));
  const average = { ...perClass[0] };
  for (const name of Object.keys(average) as (keyof ClassFigures)[]) {
    average[name] = sumOf(present.map((figures) => figures.rows * figures[name])) / rows;
  }
  return { ...average, rows };
}
