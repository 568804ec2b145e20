import type { StopSignal } from "@mlee/core-data";
import { Elimination } from "../../numeric/elimination.ts";
import { type Moments, varyingColumns } from "../../numeric/least-squares.ts";

export interface Pruned {
  /** The positions of the terms that stay. */
  readonly kept: readonly number[];
  /** The generalised cross-validation estimate of the mean squared error. */
  readonly gcv: number;
}

/** An error below this share of the target's variation is rounding, and must not decide between models. */
const EXACT_FIT = 1e-12;

/** Removes the least useful term, one by one, and keeps the set with the lowest GCV; the smallest of equals. */
export function pruneTerms(moments: Moments, penalty: number, signal: StopSignal): Pruned {
  const fit = new Elimination(moments, varyingColumns(moments), 0, signal);
  const gcvOf = (): number => {
    // Each coefficient costs one degree of freedom, and each knot, shared by two terms, `penalty` more.
    const freeShare = 1 - (1 + fit.columns.length * (1 + penalty / 2)) / moments.rowCount;
    const error = Math.max(fit.error(), EXACT_FIT * moments.targetSquares);
    return freeShare > 0 ? error / moments.weight / freeShare ** 2 : Infinity;
  };
  let best = { kept: [...fit.columns], gcv: gcvOf() };
  while (fit.columns.length > 0) {
    signal.throwIfAborted();
    fit.remove(fit.argMin((position) => fit.errorWithout(position)));
    if (gcvOf() <= best.gcv) best = { kept: [...fit.columns], gcv: gcvOf() };
  }
  // One row leaves no freedom for an estimate.
  return { kept: best.kept, gcv: best.gcv < Infinity ? best.gcv * moments.targetDeviation ** 2 : 0 };
}
