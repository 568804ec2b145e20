// Reduced distances in float64, two axes at a time, by the rules of src/geometry/norm.ts.
//
// A query is its limit, its scale in the tables, and for each pair of axes: two lower ends, two upper ends and two caps.
// The ends are its coordinate or, if that is missing, those of the span. The cap is the gap to a missing coordinate.

export const QUERY_HEAD: usize = 16;
export const QUERY_PAIR: usize = 48;
/** Beside the orders 1 and 2. */
export const MAXIMUM = 0;

/** Points, each padded with zeros to a multiple of four axes. */
@unmanaged
export class Points {
  coordinates: usize;
  pointBytes: usize;
  count: usize;
  order: i32;
  /** Whether the order is 2, and no coordinate is missing or nominal. */
  isPlain: bool;
  /** For tables.ts: the pairs of axes that it uses, if any, their cells, and each point's codes. */
  pairs: usize;
  cells: usize;
  codes: usize;
}

/** No gap to a coordinate from `low` to `high` is smaller. `pmin` gives its first operand if the second is NaN. */
export function gapsTo(low: v128, high: v128, pair: usize): v128 {
  const gaps = f64x2.pmax(f64x2.sub(low, v128.load(pair)), f64x2.sub(v128.load(pair, 16), high));
  return f64x2.pmin(v128.load(pair, 32), gaps);
}

export function addGaps(total: v128, gaps: v128, order: i32): v128 {
  if (order === 2) return f64x2.add(total, f64x2.mul(gaps, gaps));
  return order === 1 ? f64x2.add(total, gaps) : f64x2.pmax(total, gaps);
}

function addPair(total: v128, point: usize, pair: usize, order: i32, isPlain: bool): v128 {
  const values = v128.load(point);
  const gaps = isPlain ? f64x2.sub(values, v128.load(pair)) : inline.always(gapsTo(values, values, pair));
  return inline.always(addGaps(total, gaps, order));
}

/** Adds in another order than `reducedTo`, so the limit must allow for rounding. It may give up after every 32 axes. */
function staysWithin(point: usize, pointBytes: usize, query: usize, order: i32, isPlain: bool): bool {
  let left = f64x2.splat(0);
  let right = left;
  for (let at: usize = 0, pair = query + QUERY_HEAD; at < pointBytes; ) {
    const nextCheck = min(pointBytes, at + 256);
    do {
      left = inline.always(addPair(left, point + at, pair, order, isPlain));
      right = inline.always(addPair(right, point + at + 16, pair + QUERY_PAIR, order, isPlain));
      at += 32;
      pair += 2 * QUERY_PAIR;
    } while (at < nextCheck);
    const both = inline.always(addGaps(left, right, min(order, 1)));
    const total = inline.always(addGaps(both, f64x2.shuffle(both, both, 1, 0), min(order, 1)));
    if (f64x2.extract_lane(total, 0) > load<f64>(query)) return false;
  }
  return true;
}

/** The first position from `start` on whose point may be within the query's limit, or else `end`. */
export function nextWithin(points: Points, query: usize, start: usize, end: usize): usize {
  const bytes = points.pointBytes;
  const order = points.order;
  let point = points.coordinates + start * bytes;
  // The usual cases have loops of their own, which do not test the order.
  if (points.isPlain) {
    for (; start < end && !inline.always(staysWithin(point, bytes, query, 2, true)); point += bytes) start++;
    return start;
  }
  if (order === 2) {
    for (; start < end && !inline.always(staysWithin(point, bytes, query, 2, false)); point += bytes) start++;
    return start;
  }
  for (; start < end && !inline.always(staysWithin(point, bytes, query, order, false)); point += bytes) start++;
  return start;
}

/** Adds the gaps in the order of the axes. */
export function reducedTo(points: Points, query: usize, position: usize): f64 {
  const point = points.coordinates + position * points.pointBytes;
  const order = points.order;
  let total = f64x2.splat(0);
  for (let at: usize = 0, pair = query + QUERY_HEAD; at < points.pointBytes; at += 16, pair += QUERY_PAIR) {
    const gaps = inline.always(gapsTo(v128.load(point + at), v128.load(point + at), pair));
    total = inline.always(addGaps(total, gaps, order));
    total = inline.always(addGaps(total, f64x2.shuffle(gaps, gaps, 1, 0), order));
  }
  return f64x2.extract_lane(total, 0);
}
