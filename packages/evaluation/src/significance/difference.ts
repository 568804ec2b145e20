// Two learners' predictions on the same splits, tested against each other.
import { MleeError } from "@mlee/core-data";
import type { MeasureOptions } from "../measures/compute.ts";
import { rowLosses, weightOf } from "../measures/row-losses.ts";
import type { Scored } from "../measures/scored.ts";
import { lossTest } from "./loss-test.ts";
import { mcNemarTest } from "./sign-tests.ts";
import type { Overlap } from "./training-share.ts";

/** McNemar's p-value, which counts rows whatever their weights, and takes them as independent. NaN for a numeric target. */
export function mcNemarOf(first: readonly Scored[], second: readonly Scored[]): number {
  if (!(first[0]?.classCount > 0)) return NaN;
  let firstWorse = 0;
  let secondWorse = 0;
  for (const [at, part] of first.entries()) {
    const [{ actual, predicted }, other] = [part, second[at].predicted];
    for (let row = 0; row < actual.length; row++) {
      if (predicted[row] === other[row] || weightOf(part, row) === 0) continue;
      if (other[row] === actual[row]) firstWorse++;
      else if (predicted[row] === actual[row]) secondWorse++;
    }
  }
  return mcNemarTest(firstWorse, secondWorse).p;
}

/** The p-values of two learners' predictions. */
export interface DifferenceResult {
  /** For the learners: it allows for the luck of the training rows as well as of the test rows. */
  readonly p: number;
  /** McNemar's, of the errors. NaN for a numeric target. */
  readonly mcNemarP: number;
}

/** Whether two learners differ in `options.measure`, by default the error, from their predictions on each split. */
export function differenceTest(
  first: readonly Scored[],
  second: readonly Scored[],
  overlap: Overlap,
  options?: MeasureOptions,
): DifferenceResult {
  if (first.length !== second.length || first.some(({ actual }, at) => actual.length !== second[at].actual.length)) {
    throw new MleeError("usage", "two learners can only be compared on the same splits and test rows");
  }
  const p = first.length === 0 ? NaN : lossTest(rowLosses(first, options), rowLosses(second, options), overlap);
  return { p, mcNemarP: mcNemarOf(first, second) };
}
