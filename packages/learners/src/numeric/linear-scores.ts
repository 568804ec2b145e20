import type { Dataset, Schema } from "@mlee/core-data";
import { addProduct, cellsOf, createMatrix, inWorkspace, type Matrix, softmaxRows } from "@mlee/core-data/math";
import { formatTable } from "@mlee/core-data/text";
import { type Design, encodeDesign } from "./design.ts";
import { columnNames, type Encoding } from "./encoding.ts";
import { formatCoefficient } from "./print.ts";

/** Linear functions of a design's columns, one after another: a coefficient for each column, then the intercept. */
export interface LinearScores {
  readonly count: number;
  readonly coefficients: Float64Array;
}

/** Functions of `size` coefficients each as the first of `count` columns. */
export function coefficientMatrix(coefficients: Float64Array, size: number, count: number): Matrix {
  const matrix = createMatrix(size, count);
  for (let k = 0, at = 0; at < coefficients.length; k++) {
    for (let column = 0; column < size; column++) matrix.values[column * matrix.stride + k] = coefficients[at++];
  }
  return matrix;
}

/** Each function's value for each row of a design. */
export function scoresOf({ count, coefficients }: LinearScores, rows: Design["rows"]): Matrix {
  return addProduct(createMatrix(rows.rowCount, count), rows, coefficientMatrix(coefficients, rows.columnCount, count));
}

/** Row after row, probabilities in proportion to the exponentials of the scores, which they overwrite. */
export function probabilitiesOf(scores: Matrix): Float64Array {
  softmaxRows(scores, new Float64Array(scores.rowCount).fill(1));
  return cellsOf(scores);
}

/** For each row of a table, a probability per function. */
export function classify(owner: string, encoding: Encoding, functions: LinearScores, data: Dataset): Float64Array {
  return inWorkspace(owner, () => probabilitiesOf(scoresOf(functions, encodeDesign(owner, encoding, data).rows)));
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
