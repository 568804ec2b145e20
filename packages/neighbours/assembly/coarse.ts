// A first look at a block in 16-bit whole numbers, which takes eight coordinates an instruction where float32 takes four.
// It is for sums of squares with no missing coordinate and no cap.
//
// Why it loses no point. Points lie within 0 to 1, and a query is held within -1 to 2, which only makes gaps smaller.
// Coordinates are multiplied by a power of two, which is exact, and rounded, which adds at most 1 to a gap. So by the
// triangle inequality a length is at most `steps` times that between the float32 coordinates, plus the root of the axes.

export const AXIS_BYTES: usize = 64;
export const QUERY_AXIS_BYTES: usize = 12;
const PAIRS_BETWEEN_CHECKS: usize = 8;

/** The whole number that stands for 1. Neither a gap nor a sum of their squares overflows. */
let steps: f32 = 0;
/** A coarse block holds the same 16 points. For each pair of axes, a point has one 16-bit number of each side by side. */
let coarseBlocks: usize = 0;
let floatBlocks: usize = 0;

function pairsOf(axes: usize): usize {
  return (axes + 1) >> 1;
}

function toSteps(floats: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(floats, f32x4.splat(steps))));
}

function pairUp(first: v128, second: v128): v128 {
  return v128.or(v128.and(toSteps(first), i32x4.splat(0xffff)), i32x4.shl(toSteps(second), 16));
}

/** Writes the coarse copy of the blocks right behind them. */
export function coarsenPoints(start: usize, blocks: usize, axes: usize): void {
  steps = <f32>(1 << ((29 - (32 - <i32>clz(axes))) >> 1));
  floatBlocks = start;
  coarseBlocks = start + blocks * axes * AXIS_BYTES;
  for (let block = start, to = coarseBlocks; block < coarseBlocks; block += axes * AXIS_BYTES) {
    for (let axis: usize = 0; axis < axes; axis += 2) {
      for (let from = block + axis * AXIS_BYTES, end = from + AXIS_BYTES; from < end; from += 16, to += 16) {
        v128.store(to, pairUp(v128.load(from), axis + 1 < axes ? v128.load(from + AXIS_BYTES) : f32x4.splat(0)));
      }
    }
  }
}

function heldCoordinate(address: usize): v128 {
  return f32x4.splat(max<f32>(-1, min<f32>(2, load<f32>(address))));
}

/** Writes each pair in place of its first axis's amount to add, which a scan without caps does not read. */
export function coarsenQuery(query: usize, axes: usize): void {
  for (let axis: usize = 0; axis < axes; axis += 2, query += 2 * QUERY_AXIS_BYTES) {
    const second = axis + 1 < axes ? heldCoordinate(query + QUERY_AXIS_BYTES) : f32x4.splat(0);
    store<i32>(query, i32x4.extract_lane(pairUp(heldCoordinate(query), second), 0), 4);
  }
}

export function coarseLimit(limit: f32, axes: usize): v128 {
  const length = <f64>steps * sqrt(<f64>limit) + sqrt(<f64>axes);
  return i32x4.splat(<i32>min<f64>(length * length + 1, i32.MAX_VALUE));
}

export function coarseBytes(axes: usize): usize {
  return pairsOf(axes) * AXIS_BYTES;
}

export function coarseBlockOf(floatBlock: usize, axes: usize): usize {
  return coarseBlocks + ((floatBlock - floatBlocks) / (axes * AXIS_BYTES)) * coarseBytes(axes);
}

function addPair(total: v128, address: usize, pair: v128): v128 {
  const gaps = i16x8.sub(v128.load(address), pair);
  return i32x4.add(total, i32x4.dot_i16x8_s(gaps, gaps));
}

/** Whether any point of a coarse block is within a `coarseLimit`. */
export function mayBeNear(block: usize, query: usize, axes: usize, limit: v128): bool {
  let first = i32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  const end = block + coarseBytes(axes);
  while (block < end) {
    const nextCheck = min(end, block + PAIRS_BETWEEN_CHECKS * AXIS_BYTES);
    do {
      const pair = v128.load32_splat(query, 4);
      first = inline.always(addPair(first, block, pair));
      second = inline.always(addPair(second, block + 16, pair));
      third = inline.always(addPair(third, block + 32, pair));
      fourth = inline.always(addPair(fourth, block + 48, pair));
      block += AXIS_BYTES;
      query += 2 * QUERY_AXIS_BYTES;
    } while (block < nextCheck);
    const nearest = i32x4.min_s(i32x4.min_s(first, second), i32x4.min_s(third, fourth));
    if (i32x4.all_true(i32x4.gt_s(nearest, limit))) return false;
  }
  return true;
}
