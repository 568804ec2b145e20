import type { StopSignal } from "@mlee/core-data";
import { Elimination } from "./elimination.ts";
import { type LinearFunction, leastSquares, type Moments, varyingColumns } from "./least-squares.ts";

export interface RegressionSettings {
  readonly ridge: number;
  /** Which column is tried for removal next: that with the smallest standardised coefficient (m5), or each (greedy). */
  readonly selection: "none" | "m5" | "greedy";
  readonly dropCollinear: boolean;
}

/** A standardised coefficient above this is taken for a sign that other columns cancel its column. */
const COLLINEAR_STRENGTH = 1.5;
/** An error below this share of the target's variation is rounding. */
const EXACT_FIT = 1e-13;

function dropCollinearColumns(fit: Elimination, signal?: StopSignal): void {
  while (fit.columns.length > 0) {
    signal?.throwIfAborted();
    const strongest = fit.argMin((position) => -fit.strength(position));
    if (fit.strength(strongest) <= COLLINEAR_STRENGTH) return;
    fit.remove(strongest);
  }
}

/** Removes columns while Akaike's criterion falls: error / variance + 2 * parameters, with the full model's variance. */
function selectByAkaike(fit: Elimination, moments: Moments, greedy: boolean, signal?: StopSignal): void {
  const freedom = Math.max(moments.rowCount, moments.weight) - fit.columns.length - 1;
  if (freedom <= 0) return;
  const variance = Math.max(fit.error(), EXACT_FIT * moments.targetSquares) / freedom;
  while (fit.columns.length > 0) {
    signal?.throwIfAborted();
    const weakest = fit.argMin((position) => (greedy ? fit.errorWithout(position) : fit.strength(position)));
    if (fit.errorWithout(weakest) - fit.error() >= 2 * variance) return;
    fit.remove(weakest);
  }
}

/** Ridge regression on those columns that the settings keep. */
export function fitRegression(moments: Moments, settings: RegressionSettings, signal?: StopSignal): LinearFunction {
  const { ridge, selection, dropCollinear } = settings;
  const columns = moments.targetDeviation > 0 ? varyingColumns(moments) : [];
  if (selection === "none" && !dropCollinear) return leastSquares(moments, columns, ridge, signal);
  const fit = new Elimination(moments, columns, ridge, signal);
  if (dropCollinear) dropCollinearColumns(fit, signal);
  if (selection !== "none") selectByAkaike(fit, moments, selection === "greedy", signal);
  return leastSquares(moments, fit.columns, ridge, signal);
}
