// What boosting minimises: the squared error, or the negative log likelihood of a softmax. For that, probabilities are
// kept in place of scores and a step multiplies them, which takes one exponential per leaf, not one per row and class.
import { at, put } from "../arrays";
import { Fit, Grower } from "./records";

/** In log odds. The hessian of a rare class is so small that an unlimited step overshoots, and the fit diverges. */
const MAX_LOG_STEP = 20;
/** A probability that fell to 0 could never rise again. */
const MIN_PROBABILITY = 1e-100;
const ROWS_PER_TASK = 4096;

export function maxStep(fit: Fit): f64 {
  return fit.labels ? MAX_LOG_STEP : Infinity;
}

/** With two classes the first score stays as it is, and one tree a round is enough. */
function boostedClass(grower: Grower): i32 {
  return grower.fit.scoreCount === 2 ? 1 : grower.output;
}

/** Rows are taken two at a time, so an odd table has one more, of weight 0. */
function bytesPerClass(fit: Fit): usize {
  return <usize>((fit.table.rowCount + 1) & ~1) * 8;
}

function scoresOf(grower: Grower): usize {
  return grower.fit.scores + bytesPerClass(grower.fit) * boostedClass(grower);
}

/** Writes each row's gradient and hessian as two floats; only a row of weight 0 has neither. Returns the sums of their sizes. */
export function derive(grower: Grower, row: i32, end: i32): v128 {
  const scores = scoresOf(grower);
  const weights = grower.fit.weights;
  const labels = grower.fit.labels;
  const label = i64x2.splat(boostedClass(grower));
  const derivatives = grower.derivatives;
  const one = f64x2.splat(1);
  let totals = f64x2.splat(0);
  do {
    const score = v128.load(scores + 8 * row);
    let gradients = f64x2.neg(score);
    let hessians = one;
    if (labels) {
      gradients = f64x2.sub(score, v128.and(one, i64x2.eq(v128.load32x2_u(labels + 4 * row), label)));
      hessians = f64x2.add(f64x2.mul(score, f64x2.sub(one, score)), f64x2.splat(MIN_PROBABILITY));
    }
    gradients = f64x2.mul(gradients, v128.load(weights + 8 * row));
    hessians = f64x2.mul(hessians, v128.load(weights + 8 * row));
    const first = v128.shuffle<f64>(gradients, hessians, 0, 2);
    const second = v128.shuffle<f64>(gradients, hessians, 1, 3);
    v128.store(derivatives + 16 * row, first);
    v128.store(derivatives + 16 * row, second, 16);
    totals = f64x2.add(totals, f64x2.add(f64x2.abs(first), f64x2.abs(second)));
    row += 2;
  } while (row < end);
  return totals;
}

/** Adds a step to the scores of the listed rows. Other classes' derivatives do not change before `normalise`. */
export function advance(grower: Grower, from: usize, to: usize, step: f64): void {
  const scores = scoresOf(grower);
  const factor = grower.fit.labels ? Math.exp(step) : 1;
  const shift = grower.fit.labels ? 0 : step;
  for (let next = from; next < to; next += 4) {
    const row = load<i32>(next);
    put<f64>(scores, row, at<f64>(scores, row) * factor - shift);
  }
}

/** Makes the probabilities of a task's rows add up to 1 again. */
export function normalise(task: i32, fit: Fit): void {
  const stride = bytesPerClass(fit);
  const end = fit.scores + stride * fit.scoreCount;
  for (let row = ROWS_PER_TASK * task, last = min(fit.table.rowCount, row + ROWS_PER_TASK); row < last; row += 2) {
    let sums = f64x2.splat(0);
    for (let score = fit.scores + 8 * row; score < end; score += stride) sums = f64x2.add(sums, v128.load(score));
    const scales = f64x2.div(f64x2.splat(1), sums);
    let score = fit.scores + 8 * row;
    do {
      v128.store(score, f64x2.add(f64x2.mul(v128.load(score), scales), f64x2.splat(MIN_PROBABILITY)));
      score += stride;
    } while (score < end);
  }
}
