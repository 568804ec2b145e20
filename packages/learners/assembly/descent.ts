// Coordinate descent on a weighted squared error with an elastic-net penalty (Friedman, Hastie and Tibshirani 2010).
// Columns are centred only in the sums, so sparse ones stay sparse: a row's true residual is its stored one less
// `intercept` times its weight. Residuals are stored times their weights.
import { addScaled, dot, plusProduct } from "../../core-data/assembly/product";
import { at, nth, put } from "./arrays";

/** The host writes the first three fields. */
@unmanaged
class Column {
  /** f64 for each entry. */
  values: usize;
  /** i32 for each entry; 0 if each row has one. */
  rows: usize;
  count: i32;
  /** Whether the next two are those under the current weights. */
  isMeasured: i32;
  mean: f64;
  curvature: f64;
}

/** The host writes the fields before `weight`. */
@unmanaged
class Problem {
  columns: Column;
  columnCount: i32;
  rowCount: i32;
  residuals: usize;
  weights: usize;
  /** The coefficients as they were at the start. */
  before: usize;
  weight: f64;
  intercept: f64;
}

function productWith(column: Column, array: usize): f64 {
  if (!column.rows) return dot(column.values, array, column.count);
  const values = column.values,
    rows = column.rows;
  let sum: f64 = 0;
  for (let entry = 0, end = column.count; entry < end; entry++)
    sum += at<f64>(values, entry) * at<f64>(array, at<i32>(rows, entry));
  return sum;
}

function measure(column: Column, problem: Problem): void {
  const values = column.values,
    rows = column.rows,
    weights = problem.weights;
  let sums = f64x2.splat(0);
  let squares = sums;
  let entry = 0;
  for (const end = rows ? 0 : column.count & ~1; entry < end; entry += 2) {
    const pair = v128.load(values + 8 * entry);
    const weighted = f64x2.mul(pair, v128.load(weights + 8 * entry));
    sums = f64x2.add(sums, weighted);
    squares = plusProduct<f64>(squares, weighted, pair);
  }
  let sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  let square = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  for (const end = column.count; entry < end; entry++) {
    const weighted = at<f64>(values, entry) * at<f64>(weights, rows ? at<i32>(rows, entry) : entry);
    sum += weighted;
    square += weighted * at<f64>(values, entry);
  }
  column.isMeasured = 1;
  column.mean = sum / problem.weight;
  // A column that is constant in these rows is left with rounding alone.
  const curvature = square - sum * column.mean;
  column.curvature = curvature > 1e-12 * square ? curvature : 0;
}

function takeOff(column: Column, change: f64, problem: Problem): void {
  const values = column.values,
    rows = column.rows,
    weights = problem.weights,
    residuals = problem.residuals;
  const factor = f64x2.splat(-change);
  let entry = 0;
  for (const end = rows ? 0 : column.count & ~1; entry < end; entry += 2) {
    const weighted = f64x2.mul(v128.load(values + 8 * entry), v128.load(weights + 8 * entry));
    v128.store(residuals + 8 * entry, plusProduct<f64>(v128.load(residuals + 8 * entry), factor, weighted));
  }
  for (const end = column.count; entry < end; entry++) {
    const row = rows ? at<i32>(rows, entry) : entry;
    put<f64>(residuals, row, at<f64>(residuals, row) - change * at<f64>(values, entry) * at<f64>(weights, row));
  }
}

/** To be called once the host has written the weights, and the residuals without them. Returns the weighted squared error. */
export function start(problem: Problem, coefficients: usize): f64 {
  let weight: f64 = 0;
  let sum: f64 = 0;
  let error: f64 = 0;
  for (let row = 0; row < problem.rowCount; row++) {
    const weighted = at<f64>(problem.weights, row) * at<f64>(problem.residuals, row);
    weight += at<f64>(problem.weights, row);
    sum += weighted;
    error += weighted * at<f64>(problem.residuals, row);
    put<f64>(problem.residuals, row, weighted);
  }
  problem.weight = weight;
  problem.intercept = sum / weight;
  for (let index = 0; index < problem.columnCount; index++) nth(problem.columns, index).isMeasured = 0;
  memory.copy(problem.before, coefficients, 8 * problem.columnCount);
  return error;
}

/** How fast half the error falls as a coefficient rises. */
export function slopeOf(problem: Problem, index: i32): f64 {
  const column = nth(problem.columns, index);
  if (!column.isMeasured) measure(column, problem);
  return productWith(column, problem.residuals) - problem.intercept * column.mean * problem.weight;
}

/** Sets each coefficient, or each that is not 0, to its best. Returns the largest fall in the error that this brought. */
export function sweep(problem: Problem, coefficients: usize, lasso: f64, ridge: f64, isWhole: bool): f64 {
  let largest: f64 = 0;
  for (let index = 0; index < problem.columnCount; index++) {
    const old = at<f64>(coefficients, index);
    if (old === 0 && !isWhole) continue;
    const column = nth(problem.columns, index);
    const pull = slopeOf(problem, index) + column.curvature * old;
    const isFree = column.curvature > 0 && abs(pull) > lasso;
    const best = isFree ? (pull - copysign(lasso, pull)) / (column.curvature + ridge) : 0;
    if (best === old) continue;
    put<f64>(coefficients, index, best);
    takeOff(column, best - old, problem);
    problem.intercept -= (best - old) * column.mean;
    largest = max(largest, (column.curvature + ridge) * (best - old) * (best - old));
  }
  return largest;
}

/** Adds the changes since the start to each row's score, and to the intercept behind the coefficients. */
export function finish(problem: Problem, coefficients: usize, scores: usize): void {
  for (let index = 0; index < problem.columnCount; index++) {
    const column = nth(problem.columns, index);
    const change = at<f64>(coefficients, index) - at<f64>(problem.before, index);
    if (change === 0) continue;
    if (!column.rows) addScaled(scores, change, column.values, column.count);
    for (let entry = 0; column.rows && entry < column.count; entry++) {
      const row = at<i32>(column.rows, entry);
      put<f64>(scores, row, at<f64>(scores, row) + change * at<f64>(column.values, entry));
    }
  }
  const shift = problem.intercept;
  put<f64>(coefficients, problem.columnCount, at<f64>(coefficients, problem.columnCount) + shift);
  for (let row = 0; row < problem.rowCount; row++) put<f64>(scores, row, at<f64>(scores, row) + shift);
}
