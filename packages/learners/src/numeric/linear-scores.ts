import type { Schema } from "@mlee/core-data";
import { softmaxAt } from "@mlee/core-data/math";
import { formatTable } from "@mlee/core-data/text";
import { columnNames, type Encoding } from "./encoding.ts";
import { formatCoefficient } from "./print.ts";
import { rowDot, type SparseMatrix } from "./sparse-matrix.ts";

/** Linear functions of a design's columns, one after another: a coefficient for each column, then the intercept. */
export interface LinearScores {
  readonly count: number;
  readonly coefficients: Float64Array;
}

/** Writes each function's value for one row into `scores`, from `start` on, and returns `scores`. */
export function scoreRow(
  functions: LinearScores,
  design: SparseMatrix,
  row: number,
  scores: Float64Array,
  start: number,
): Float64Array {
  const { count, coefficients } = functions;
  const size = design.columnCount + 1;
  for (let k = 0; k < count; k++) {
    scores[start + k] = rowDot(design, row, coefficients, k * size) + coefficients[(k + 1) * size - 1];
  }
  return scores;
}

/** Row after row, a probability per function, in proportion to the exponential of its value. */
export function softmaxRows(functions: LinearScores, design: SparseMatrix): Float64Array {
  const { count } = functions;
  const scores = new Float64Array(design.rowCount * count);
  for (let row = 0; row < design.rowCount; row++) {
    softmaxAt(scoreRow(functions, design, row, scores, row * count), row * count, count);
  }
  return scores;
}

/** Each function's coefficients and intercept in the attributes' own units. */
export function unscaled({ count, coefficients }: LinearScores, { shifts, scales }: Encoding): Float64Array[] {
  const size = scales.length + 1;
  return Array.from({ length: count }, (_, k) => {
    const own = coefficients.slice(k * size, (k + 1) * size);
    for (let column = 0; column < scales.length; column++) {
      own[column] *= scales[column];
      own[size - 1] -= own[column] * shifts[column];
    }
    return own;
  });
}

/** A table with a column per function, in the attributes' own units. */
export function formatScores(
  functions: LinearScores,
  headings: readonly string[],
  encoding: Encoding,
  schema: Schema,
): string {
  const columns = unscaled(functions, encoding);
  const lines = [...columnNames(encoding, schema), "(intercept)"].map((name, line) => [
    name,
    ...columns.map((column) => formatCoefficient(column[line])),
  ]);
  return formatTable([["", ...headings], ...lines]);
}
