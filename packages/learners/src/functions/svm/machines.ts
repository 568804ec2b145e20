// Training single machines, and keeping several of them so that they share their support vectors.
import type { Context } from "@mlee/core-data";
import { type LinearScores, scoreRow } from "../../numeric/linear-scores.ts";
import { type SparseMatrix, takeRows } from "../../numeric/sparse-matrix.ts";
import { solveLinear } from "./coordinate-descent.ts";
import type { Dual } from "./dual.ts";
import { type Kernel, kernelScan } from "./kernel.ts";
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

/** Every machine's output for a row of a design. The next call may overwrite the result. */
export function outputReader(machines: Machines, design: SparseMatrix): (row: number) => Float64Array {
  const outputs = new Float64Array(machines.count);
  if (machines.form === "weights") return (row) => scoreRow(machines.functions, design, row, outputs, 0);
  const { kernel, vectors, expansions } = machines;
  const scan = kernelScan(kernel, vectors);
  const products = new Float64Array(vectors.rowCount);
  return (row) => {
    scan(design, row, products);
    for (let k = 0; k < expansions.length; k++) {
      const { rows, multipliers, bias } = expansions[k];
      let output = bias;
      for (let i = 0; i < rows.length; i++) output += multipliers[i] * products[rows[i]];
      outputs[k] = output;
    }
    return outputs;
  };
}
