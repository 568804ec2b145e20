import { MISSING_CODE } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import type { Examples, Likelihoods } from "./estimator.ts";

/** The weight of each label in each class: label after label, a number per class. Each starts at 1 (Laplace). */
export interface LabelCounts {
  readonly kind: "labels";
  readonly counts: Float64Array;
}

export function emptyLabelCounts(labelCount: number, classCount: number): LabelCounts {
  return { kind: "labels", counts: new Float64Array(labelCount * classCount).fill(1) };
}

export function addLabels(known: LabelCounts, codes: Int32Array, examples: Examples): LabelCounts {
  const { classes, weights, classCount } = examples;
  const counts = known.counts.slice();
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== MISSING_CODE) counts[codes[row] * classCount + classes[row]] += weights[row];
  }
  return { kind: "labels", counts };
}

function classTotals({ counts }: LabelCounts, classCount: number): Float64Array {
  const totals = new Float64Array(classCount);
  for (let at = 0; at < counts.length; at++) totals[at % classCount] += counts[at];
  return totals;
}

export function labelLikelihoods(estimator: LabelCounts, classCount: number): Likelihoods {
  const totals = classTotals(estimator, classCount);
  return (code, into, at) => {
    for (let label = 0; label < classCount; label++) {
      into[at + label] = estimator.counts[code * classCount + label] / totals[label];
    }
  };
}

export function labelTable(estimator: LabelCounts, labels: readonly string[], classCount: number): string[][] {
  const line = (title: string, counts: Float64Array): string[] => [
    title,
    ...Array.from(counts, (count) => formatNumber(count)),
  ];
  const countsOf = (code: number): Float64Array =>
    estimator.counts.subarray(code * classCount, (code + 1) * classCount);
  return [
    ...labels.map((label, code) => line(label, countsOf(code))),
    line("[total]", classTotals(estimator, classCount)),
  ];
}
