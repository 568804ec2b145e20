// Matrix products in float32 or float64. Sizes and steps are in bytes. Every cell gets its terms one by one, in their
// order, so it does not depend on how the rows are divided, or on whether zeros are stored.

/** A row of `b` or `c` is a whole number of strips. */
const STRIP: usize = 32;
/** The part of `b` that stays in the cache while the rows of `a` pass. */
const PANEL_DEPTH: usize = 128;
const PANEL_WIDTH: usize = 1024;

export function plusProduct<T>(sum: v128, first: v128, second: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(first, second));
}

/** Adds to one strip of four rows, held in registers. Rows past `last` repeat that one. */
function addTile<T>(
  c: usize,
  a: usize,
  aRow: usize,
  aStep: usize,
  b: usize,
  bEnd: usize,
  width: usize,
  last: usize,
): void {
  const second = min<usize>(1, last);
  const third = min<usize>(2, last);
  const fourth = min<usize>(3, last);
  let left1 = v128.load(c);
  let right1 = v128.load(c, 16);
  let left2 = v128.load(c + second * width);
  let right2 = v128.load(c + second * width, 16);
  let left3 = v128.load(c + third * width);
  let right3 = v128.load(c + third * width, 16);
  let left4 = v128.load(c + fourth * width);
  let right4 = v128.load(c + fourth * width, 16);
  const toSecond = second * aRow;
  const toThird = third * aRow;
  const toFourth = fourth * aRow;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load_splat<T>(a);
    left1 = plusProduct<T>(left1, factor, left);
    right1 = plusProduct<T>(right1, factor, right);
    factor = v128.load_splat<T>(a + toSecond);
    left2 = plusProduct<T>(left2, factor, left);
    right2 = plusProduct<T>(right2, factor, right);
    factor = v128.load_splat<T>(a + toThird);
    left3 = plusProduct<T>(left3, factor, left);
    right3 = plusProduct<T>(right3, factor, right);
    factor = v128.load_splat<T>(a + toFourth);
    left4 = plusProduct<T>(left4, factor, left);
    right4 = plusProduct<T>(right4, factor, right);
    a += aStep;
    b += width;
  } while (b < bEnd);
  storeStrip(c, left1, right1);
  storeStrip(c + second * width, left2, right2);
  storeStrip(c + third * width, left3, right3);
  storeStrip(c + fourth * width, left4, right4);
}

function storeStrip(address: usize, left: v128, right: v128): void {
  v128.store(address, left);
  v128.store(address, right, 16);
}

/**
 * c += a b. Cell (i, k) of `a` is at `a + i * aRow + k * aStep`, so it can be read transposed. The first row of `c` is
 * needed up to `reach` and each later one a cell further, which halves the work for a symmetric result.
 */
export function addProduct<T>(
  c: usize,
  a: usize,
  aRow: usize,
  aStep: usize,
  b: usize,
  width: usize,
  rows: usize,
  depth: usize,
  reach: usize,
): void {
  for (let step: usize = 0; step < depth; step += PANEL_DEPTH) {
    const bEnd = b + min(depth, step + PANEL_DEPTH) * width;
    for (let panel: usize = 0; panel < width; panel += PANEL_WIDTH) {
      for (let row: usize = 0; row < rows; row += 4) {
        const end = min(min(width, panel + PANEL_WIDTH), reach + (row + 3) * sizeof<T>());
        const factors = a + row * aRow + step * aStep;
        for (let at = panel; at < end; at += STRIP) {
          addTile<T>(c + row * width + at, factors, aRow, aStep, b + step * width + at, bEnd, width, rows - 1 - row);
        }
      }
    }
  }
}

/** Adds to so many bytes of the float64 row `c` the rows of `b` that `indices` name, times `values`. Four go in one pass. */
export function addRows(
  c: usize,
  bytes: usize,
  indices: usize,
  values: usize,
  count: usize,
  b: usize,
  width: usize,
): void {
  for (; count >= 4; count -= 4, indices += 16, values += 32) {
    const first = b + load<usize>(indices, 0) * width;
    const second = b + load<usize>(indices, 4) * width;
    const third = b + load<usize>(indices, 8) * width;
    const fourth = b + load<usize>(indices, 12) * width;
    const factor1 = v128.load64_splat(values, 0);
    const factor2 = v128.load64_splat(values, 8);
    const factor3 = v128.load64_splat(values, 16);
    const factor4 = v128.load64_splat(values, 24);
    for (let at: usize = 0; at < bytes; at += 16) {
      let sum = plusProduct<f64>(v128.load(c + at), factor1, v128.load(first + at));
      sum = plusProduct<f64>(sum, factor2, v128.load(second + at));
      sum = plusProduct<f64>(sum, factor3, v128.load(third + at));
      v128.store(c + at, plusProduct<f64>(sum, factor4, v128.load(fourth + at)));
    }
  }
  for (; count > 0; count--, indices += 4, values += 8)
    addScaled(c, load<f64>(values), b + load<usize>(indices) * width, bytes >> 3);
}

/** target += factor * source, for `count` numbers. */
export function addScaled(target: usize, factor: f64, source: usize, count: usize): void {
  const factors = f64x2.splat(factor);
  for (; count >= 2; count -= 2, target += 16, source += 16) {
    v128.store(target, plusProduct<f64>(v128.load(target), factors, v128.load(source)));
  }
  if (count > 0) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
}

export function dot(a: usize, b: usize, count: usize): f64 {
  let left = f64x2.splat(0);
  let right = left;
  for (; count >= 4; count -= 4, a += 32, b += 32) {
    left = plusProduct<f64>(left, v128.load(a), v128.load(b));
    right = plusProduct<f64>(right, v128.load(a, 16), v128.load(b, 16));
  }
  left = f64x2.add(left, right);
  let sum = f64x2.extract_lane(left, 0) + f64x2.extract_lane(left, 1);
  for (; count > 0; count--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}
