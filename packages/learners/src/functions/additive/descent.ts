// The host of assembly/descent.ts: one model, fitted under falling penalties, each time from the last solution.
import { defineKernel, type Kernel, type StopSignal } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { KERNEL_BASE64 } from "../../kernels/descent.generated.ts";
import type { Family, Scores } from "./family.ts";

type DescentKernel = Kernel<Record<"start" | "slopeOf" | "sweep" | "finish", (...numbers: number[]) => number>>;

/** Without `rows`, it has a value for each row. */
export interface DesignColumn {
  readonly values: Float64Array;
  readonly rows?: Int32Array;
}

/** A design in the kernel's memory. */
export interface PlacedDesign {
  readonly kernel: DescentKernel;
  readonly address: number;
  readonly columnCount: number;
  readonly residuals: Float64Array;
  readonly weights: Float64Array;
}

export interface Penalty {
  readonly lasso: number;
  readonly ridge: number;
}

const kernelOf = defineKernel<DescentKernel["exports"]>(KERNEL_BASE64);
/** The sizes of the kernel's `Column` and `Problem`. */
const [COLUMN_WORDS, PROBLEM_WORDS] = [8, 10];
const MAX_NEWTON_STEPS = 50;
const MAX_SWEEPS = 30;
/** The tolerance is a share of the squared error, but of no less than this. */
const MIN_ERROR = 1e-4;

/** It takes over the kernel's memory. */
export function placeDesign(owner: string, columns: Iterable<DesignColumn>, rowCount: number): PlacedDesign {
  const kernel = kernelOf(owner).clear();
  const fields = Array.from(columns, ({ values, rows }) => [
    kernel.copy(values),
    rows ? kernel.copy(rows) : 0,
    values.length,
  ]);
  const records = kernel.array(Uint32Array, COLUMN_WORDS * fields.length);
  for (const [at, own] of fields.entries()) records.set(own, COLUMN_WORDS * at);
  const [residuals, weights, before] = [rowCount, rowCount, fields.length].map((length) =>
    kernel.array(Float64Array, length),
  );
  const problem = kernel.array(Uint32Array, PROBLEM_WORDS);
  problem.set([
    records.byteOffset,
    fields.length,
    rowCount,
    residuals.byteOffset,
    weights.byteOffset,
    before.byteOffset,
  ]);
  return { kernel, address: problem.byteOffset, columnCount: fields.length, residuals, weights };
}

export class Descent {
  /** For each function: a coefficient for each column, and the intercept. */
  readonly coefficients: readonly Float64Array[];
  /** Also those of the rows that it does not learn from. */
  readonly scores: Scores;
  readonly #design: PlacedDesign;
  readonly #family: Family;
  /** They add up to 1. */
  readonly #weights: Float64Array;

  constructor(design: PlacedDesign, family: Family, rowWeights: Float64Array, rows: Int32Array) {
    const { kernel, columnCount } = design;
    const weights = new Float64Array(rowWeights.length);
    for (const row of rows) weights[row] = rowWeights[row];
    const total = sumOf(weights);
    this.#design = design;
    this.#family = family;
    this.#weights = weights.map((weight) => weight / total);
    this.coefficients = family.starts.map((start) =>
      kernel
        .array(Float64Array, columnCount + 1)
        .fill(0)
        .fill(start, -1),
    );
    this.scores = family.starts.map((start) => kernel.array(Float64Array, weights.length).fill(start));
  }

  /** Returns the squared error of the Newton step's problem. */
  #start(k: number): number {
    const { kernel, address, residuals, weights } = this.#design;
    this.#family.linearise(this.scores, k, this.#weights, residuals, weights);
    return kernel.exports.start(address, this.coefficients[k].byteOffset);
  }

  /** The lowest lasso penalty under which no coefficient would leave 0. */
  steepestSlope(): number {
    const { kernel, address, columnCount } = this.#design;
    let steepest = 0;
    for (const k of this.scores.keys()) {
      this.#start(k);
      for (let at = 0; at < columnCount; at++)
        steepest = Math.max(steepest, Math.abs(kernel.exports.slopeOf(address, at)));
    }
    return steepest;
  }

  /** Done when no coefficient can lower the error by more than the share `tolerance`. */
  solve({ lasso, ridge }: Penalty, tolerance: number, signal: StopSignal): void {
    const { kernel, address } = this.#design;
    const { sweep, finish } = kernel.exports;
    for (let step = 0, isDone = false; !isDone && step < MAX_NEWTON_STEPS; step++) {
      isDone = true;
      for (const [k, { byteOffset: coefficients }] of this.coefficients.entries()) {
        const limit = tolerance * Math.max(MIN_ERROR, Math.min(1, this.#start(k)));
        for (let count = 0; count < MAX_SWEEPS; count++) {
          signal.throwIfAborted();
          if (!(sweep(address, coefficients, lasso, ridge, Number(count === 0)) > limit)) break;
          isDone = false;
        }
        finish(address, coefficients, this.scores[k].byteOffset);
      }
    }
  }
}
