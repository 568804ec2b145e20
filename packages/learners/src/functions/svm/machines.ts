// Training single machines, and keeping several of them so that they share their support vectors.
import type { Context, StopSignal } from "@mlee/core-data";
import type { SparseMatrix } from "@mlee/core-data/math";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { rowDot, takeRows } from "../../numeric/sparse-matrix.ts";
import { solveLinear } from "./coordinate-descent.ts";
import type { Dual } from "./dual.ts";
import { type Kernel, kernelScan, paddedArray } from "./kernel.ts";
import { KernelCache } from "./kernel-cache.ts";
import { solveBySmo } from "./smo.ts";

export interface Training {
  readonly design: SparseMatrix;
  readonly kernel: Kernel;
  readonly cacheMegabytes: number;
  readonly context: Context;
}

/** The rows whose multiplier is not 0. */
export interface Expansion {
  readonly rows: Int32Array;
  readonly multipliers: Float64Array;
  readonly bias: number;
}

/** Its rows are those of the training design. */
export interface Machine extends Expansion {
  /** For the linear kernel. */
  readonly coefficients: Float64Array | undefined;
  readonly converged: boolean;
}

/** Machines as a model keeps them. The rows of an expansion are those of `vectors`. */
export type Machines = { readonly count: number; readonly vectorCount: number; readonly converged: boolean } & (
  | { readonly form: "weights"; readonly functions: LinearScores }
  | {
      readonly form: "vectors";
      readonly kernel: Kernel;
      readonly vectors: SparseMatrix;
      readonly expansions: readonly Expansion[];
    }
);

/** `dual` has an entry for each of `rows`. */
export function trainMachine(
  { design, kernel, cacheMegabytes, context }: Training,
  rows: Int32Array,
  dual: Dual,
): Machine {
  const points = takeRows(design, rows);
  const linear = kernel.type === "linear" ? solveLinear(dual, points, context) : undefined;
  const { multipliers, bias, converged } =
    linear ?? solveBySmo(dual, new KernelCache(kernel, points, cacheMegabytes), context.signal);
  return {
    rows: rows.filter((_, i) => multipliers[i] !== 0),
    multipliers: multipliers.filter((multiplier) => multiplier !== 0),
    bias,
    coefficients: linear?.coefficients,
    converged,
  };
}

export function assemble({ design, kernel }: Training, machines: readonly Machine[]): Machines {
  const positions = new Map<number, number>();
  for (const { rows } of machines) for (const row of rows) if (!positions.has(row)) positions.set(row, positions.size);
  const count = machines.length;
  const figures = { count, vectorCount: positions.size, converged: machines.every(({ converged }) => converged) };
  if (kernel.type === "linear") {
    const size = design.columnCount + 1;
    const coefficients = new Float64Array(count * size);
    for (const [k, machine] of machines.entries()) {
      coefficients.set(machine.coefficients ?? [], k * size);
      coefficients[(k + 1) * size - 1] = machine.bias;
    }
    return { ...figures, form: "weights", functions: { count, coefficients } };
  }
  const expansions = machines.map(({ rows, multipliers, bias }) => ({
    rows: rows.map((row) => positions.get(row) ?? 0),
    multipliers,
    bias,
  }));
  return {
    ...figures,
    form: "vectors",
    kernel,
    vectors: takeRows(design, Int32Array.from(positions.keys())),
    expansions,
  };
}

/** Calls `visit` with every machine's output for each row of a design. The next call overwrites them. */
export function forEachOutput(
  machines: Machines,
  design: SparseMatrix,
  signal: StopSignal,
  visit: (outputs: Float64Array, row: number) => void,
): void {
  const outputs = new Float64Array(machines.count);
  const write = outputScan(machines, design);
  for (let row = 0; row < design.rowCount; row++) {
    if (row % 64 === 0) signal.throwIfAborted();
    write(row, outputs);
    visit(outputs, row);
  }
}

function outputScan(machines: Machines, design: SparseMatrix): (row: number, outputs: Float64Array) => void {
  if (machines.form === "weights") {
    const [{ coefficients }, size] = [machines.functions, design.columnCount + 1];
    return (row, outputs) => {
      for (let k = 0; k < outputs.length; k++)
        outputs[k] = rowDot(design, row, coefficients, k * size) + coefficients[(k + 1) * size - 1];
    };
  }
  const { kernel, vectors, expansions } = machines;
  const scan = kernelScan(kernel, vectors, design);
  const products = paddedArray(vectors.rowCount);
  return (row, outputs) => {
    scan(row, products);
    for (let k = 0; k < expansions.length; k++) {
      const { rows, multipliers, bias } = expansions[k];
      let output = bias;
      for (let i = 0; i < rows.length; i++) output += multipliers[i] * products[rows[i]];
      outputs[k] = output;
    }
  };
}

/** A single machine's output for each row. */
export function outputsOf(machines: Machines, design: SparseMatrix, signal: StopSignal): Float64Array {
  const values = new Float64Array(design.rowCount);
  forEachOutput(machines, design, signal, (outputs, row) => values.set(outputs, row));
  return values;
}
