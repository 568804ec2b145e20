// The logit model of two classes on dense rows. Each row is read once, for both its score and its part of the gradient.
import { addScaled, dot } from "./product";

@unmanaged
class Logit {
  rows: usize;
  rowBytes: usize;
  rowCount: usize;
  part: usize;
  coefficients: usize;
  labels: usize;
  weights: usize;
  /** Four numbers per row, of which the first two are written. */
  residuals: usize;
  /** Per task: a row for its gradient, then four numbers of which the first is its loss. */
  sums: usize;
}

/** The coefficients give the log-odds of class 0. */
export function logitRows(task: usize, job: Logit): void {
  const gradient = job.sums + task * (job.rowBytes + 32);
  let loss = 0.0;
  for (let row = task * job.part, end = min(job.rowCount, row + job.part); row < end; row++) {
    const cells = job.rows + row * job.rowBytes;
    const sign = 1 - 2 * <f64>load<i32>(job.labels + 4 * row);
    const weight = load<f64>(job.weights + 8 * row);
    const margin = sign * dot(cells, job.coefficients, job.rowBytes >> 3);
    const odds = Math.exp(-abs(margin));
    const miss = (sign * weight * select<f64>(odds, 1, margin > 0)) / (1 + odds);
    loss += weight * (Math.log(1 + odds) + (abs(margin) - margin) / 2);
    store<f64>(job.residuals + 32 * row, -miss);
    store<f64>(job.residuals + 32 * row, miss, 8);
    addScaled(gradient, -miss, cells, job.rowBytes >> 3);
  }
  store<f64>(gradient + job.rowBytes, loss);
}
