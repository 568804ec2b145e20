// What src/dense calls, all in float64. A task does one part of the job that its argument describes.
import { softmax } from "./exponential";
import { addProduct, addRows, dot, plusProduct } from "./product";

export { logitRows } from "./logit";
export { addScaled, dot } from "./product";

/** c += a b, in parts of so many rows or terms. */
@unmanaged
class Product {
  c: usize;
  b: usize;
  width: usize;
  rows: usize;
  part: usize;
  a: usize;
  aRow: usize;
  aStep: usize;
  depth: usize;
  reach: usize;
}

export function multiplyRows(task: usize, job: Product): void {
  const first = task * job.part;
  const rows = min(job.part, job.rows - first);
  const a = job.a + first * job.aRow;
  addProduct<f64>(
    job.c + first * job.width,
    a,
    job.aRow,
    job.aStep,
    job.b,
    job.width,
    rows,
    job.depth,
    job.reach + 8 * first,
  );
}

/** Each task has a `c` of its own. */
export function multiplyTerms(task: usize, job: Product): void {
  const first = task * job.part;
  const depth = min(job.part, job.depth - first);
  const c = job.c + task * job.rows * job.width;
  const b = job.b + first * job.width;
  addProduct<f64>(c, job.a + first * job.aStep, job.aRow, job.aStep, b, job.width, job.rows, depth, job.reach);
}

/** `a` is the values of compressed rows, `aRow` their starts and `aStep` their indices. */
export function multiplySparse(task: usize, job: Product): void {
  for (let row = task * job.part, end = min(job.rows, row + job.part); row < end; row++) {
    const start = load<usize>(job.aRow + 4 * row);
    const count = load<usize>(job.aRow + 4 * row, 4) - start;
    addRows(job.c + row * job.width, job.width, job.aStep + 4 * start, job.a + 8 * start, count, job.b, job.width);
  }
}

/** Row i of `c`, which has `a` scores, becomes shares of `b[i]`. That is replaced by what `softmax` returns. */
export function softmaxRows(task: usize, job: Product): void {
  for (let row = task * job.part, end = min(job.rows, row + job.part); row < end; row++) {
    store<f64>(job.b + 8 * row, softmax<f64>(job.c + row * job.width, job.a, load<f64>(job.b + 8 * row)));
  }
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}

/** target = factor * source, whose numbers are `step` bytes apart. */
export function copyScaled(target: usize, factor: f64, source: usize, step: usize, count: usize): void {
  for (const end = target + 8 * count; target < end; target += 8, source += step)
    store<f64>(target, factor * load<f64>(source));
}

/** Solves L x = vector in place, for the first `count` rows of a lower triangle that is `size` wide. */
export function solveLower(lower: usize, size: usize, vector: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++, lower += 8 * size) {
    const rest = load<f64>(vector + 8 * i) - inline.always(dot(lower, vector, i));
    store<f64>(vector + 8 * i, rest / load<f64>(lower + 8 * i));
  }
}

/** Turns two rows in their plane. */
export function rotate(upper: usize, lower: usize, count: usize, cos: f64, sin: f64): void {
  for (const end = upper + 8 * count; upper < end; upper += 16, lower += 16) {
    const above = v128.load(upper);
    const below = v128.load(lower);
    v128.store(upper, plusProduct<f64>(f64x2.mul(f64x2.splat(cos), above), f64x2.splat(sin), below));
    v128.store(lower, plusProduct<f64>(f64x2.mul(f64x2.splat(cos), below), f64x2.splat(-sin), above));
  }
}
