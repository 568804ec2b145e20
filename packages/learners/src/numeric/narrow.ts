// Under a ridge, the best coefficients lie in the span of the rows, and turning the axes changes nothing. So n rows of
// any width can be fitted as n columns: the Cholesky factor of their inner products (Hastie and Tibshirani 2004).
import { rowNumbers, type StopSignal } from "@mlee/core-data";
import {
  addProduct,
  cellsOf,
  createMatrix,
  factorise,
  rowOf,
  scatterOf,
  solveUpper,
  transposed,
} from "@mlee/core-data/math";
import { createRows, type Design, denseDesign } from "./design.ts";
import { coefficientMatrix, type LinearScores } from "./linear-scores.ts";

export interface Narrowed {
  readonly design: Design;
  /** Turns functions of `design` into those of the wide one. */
  widen(functions: LinearScores): LinearScores;
}

/** Added to the diagonal, as a share of it and outright, because rows may depend on each other. */
const JITTER = 1e-11;

export function unchanged(design: Design): Narrowed {
  return { design, widen: (functions) => functions };
}

/** The columns must be of like size, or the small ones are lost to rounding. */
export function narrowed({ rows, columns }: Design, signal: StopSignal): Narrowed {
  const { rowCount, columnCount: size } = rows;
  const products = scatterOf(columns, { rows: rowNumbers(0, size - 1) }, signal);
  for (let at = 0; at < products.length; at += rowCount + 1) products[at] += JITTER * (products[at] + 1);
  const factor = factorise(products, rowCount, signal);
  const narrow = createRows(rowCount, rowCount);
  for (let i = 0; i < rowCount; i++) rowOf(narrow, i).set(factor.lower.subarray(i * rowCount, i * rowCount + i + 1));
  const widen = ({ count, coefficients: given }: LinearScores): LinearScores => {
    const multipliers = given.slice();
    for (let k = 0; k < count; k++) solveUpper(factor, multipliers.subarray(k * (rowCount + 1)));
    const weighted = coefficientMatrix(multipliers, rowCount + 1, count);
    const coefficients = cellsOf(transposed(addProduct(createMatrix(size, count), columns, weighted)));
    for (let k = 1; k <= count; k++) coefficients[k * size - 1] = given[k * (rowCount + 1) - 1];
    return { count, coefficients };
  };
  return { design: denseDesign(narrow), widen };
}
