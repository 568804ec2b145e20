// The float32 scan, in AssemblyScript. It only shortlists: src/scan/simd-scanner.ts lays out its input and proves
// that it never drops a neighbour.
//
// A block holds 16 points, axis after axis, so four vectors per axis.
// A query holds three floats per axis: its coordinate, an amount added to every gap, and the largest gap.
import { AXIS_BYTES, coarseBlockOf, coarseBytes, coarseLimit, mayBeNear, QUERY_AXIS_BYTES } from "./coarse";

export { coarsenPoints, coarsenQuery } from "./coarse";

/** After this many axes, a block whose points are all too far is given up. */
const AXES_BETWEEN_CHECKS: usize = 8;

const SUM_OF_SQUARES = 0;
const SUM = 1;
const MAXIMUM = 2;

/** Adds one axis of four points to their totals. */
function addAxis(total: v128, address: usize, query: usize, fold: i32, isCapped: bool): v128 {
  let gaps = f32x4.sub(v128.load(address), v128.load32_splat(query, 0));
  if (isCapped) {
    // `pmin` returns its first operand if the second is NaN, so a missing coordinate gives the largest gap.
    gaps = f32x4.pmin(v128.load32_splat(query, 8), f32x4.add(f32x4.abs(gaps), v128.load32_splat(query, 4)));
  }
  if (fold === SUM_OF_SQUARES) return f32x4.add(total, f32x4.mul(gaps, gaps));
  return fold === SUM ? f32x4.add(total, gaps) : f32x4.pmax(total, gaps);
}

/** A bit for each of the block's points that is within `limit`. */
function scanBlock(block: usize, query: usize, axes: usize, limit: v128, fold: i32, isCapped: bool): i32 {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  const end = block + axes * AXIS_BYTES;
  while (block < end) {
    const nextCheck = min(end, block + AXES_BETWEEN_CHECKS * AXIS_BYTES);
    do {
      first = inline.always(addAxis(first, block, query, fold, isCapped));
      second = inline.always(addAxis(second, block + 16, query, fold, isCapped));
      third = inline.always(addAxis(third, block + 32, query, fold, isCapped));
      fourth = inline.always(addAxis(fourth, block + 48, query, fold, isCapped));
      block += AXIS_BYTES;
      query += QUERY_AXIS_BYTES;
    } while (block < nextCheck);
    const nearest = f32x4.pmin(f32x4.pmin(first, second), f32x4.pmin(third, fourth));
    if (!v128.any_true(f32x4.le(nearest, limit))) return 0;
  }
  const low = i16x8.narrow_i32x4_s(f32x4.le(first, limit), f32x4.le(second, limit));
  const high = i16x8.narrow_i32x4_s(f32x4.le(third, limit), f32x4.le(fourth, limit));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/** Stops at the first block with a point within `limit`, and returns (its number << 16) | its bits; 0 if there is none. */
function scan(start: usize, blocks: i32, query: usize, axes: usize, limit: f32, fold: i32, isCapped: bool): i32 {
  const limits = f32x4.splat(limit);
  for (let block = 0; block < blocks; block++) {
    const address = start + usize(block) * axes * AXIS_BYTES;
    const hits = inline.always(scanBlock(address, query, axes, limits, fold, isCapped));
    if (hits !== 0) return (block << 16) | hits;
  }
  return 0;
}

/** As `scanSquares`, for points and a query that have been coarsened. */
export function scanCoarselyFirst(start: usize, blocks: i32, query: usize, axes: usize, limit: f32): i32 {
  const coarse = coarseLimit(limit, axes);
  for (let block = 0, address = coarseBlockOf(start, axes); block < blocks; block++, address += coarseBytes(axes)) {
    if (!inline.always(mayBeNear(address, query, axes, coarse))) continue;
    const hits = scanSquares(start + usize(block) * axes * AXIS_BYTES, 1, query, axes, limit);
    if (hits !== 0) return (block << 16) | hits;
  }
  return 0;
}

// Each of these is compiled with its last two arguments as constants, so no loop tests them.

export function scanSquares(start: usize, blocks: i32, query: usize, axes: usize, limit: f32): i32 {
  return inline.always(scan(start, blocks, query, axes, limit, SUM_OF_SQUARES, false));
}

export function scanCappedSquares(start: usize, blocks: i32, query: usize, axes: usize, limit: f32): i32 {
  return inline.always(scan(start, blocks, query, axes, limit, SUM_OF_SQUARES, true));
}

export function scanCappedSum(start: usize, blocks: i32, query: usize, axes: usize, limit: f32): i32 {
  return inline.always(scan(start, blocks, query, axes, limit, SUM, true));
}

export function scanCappedMaximum(start: usize, blocks: i32, query: usize, axes: usize, limit: f32): i32 {
  return inline.always(scan(start, blocks, query, axes, limit, MAXIMUM, true));
}
