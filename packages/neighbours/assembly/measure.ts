// Reduced distances by the rules of src/geometry/norm.ts: first bounded in 16 bits (src/scan/coarse.ts), then in float64.
//
// A query is its limit, its scale in the tables, the distance last found, its rounding slack if it is plain, and for each pair
// of axes: two lower ends, two upper ends and two caps.
// The ends are its coordinate or, if that is missing, those of the span. The cap is the gap to a
// missing coordinate. The coarse query follows: for each eight axes, their lower ends, upper ends, caps and weights.

export const QUERY_HEAD: usize = 32;
export const QUERY_PAIR: usize = 48;
export const FOUND: usize = 16;
const SLACK: usize = 24;
/** Beside the orders 1 and 2. */
export const MAXIMUM = 0;
/** The order 2 where no coordinate is missing or nominal. Rounding is then allowed for in the limit, not in each gap. */
const PLAIN = 3;

/** Points, each padded with zeros to a multiple of two axes, or eight in its coarse copy. */
@unmanaged
export class Points {
  coordinates: usize;
  pointBytes: usize;
  count: usize;
  order: i32;
  coarse: usize;
  coarseBytes: usize;
  scale: f64;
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

/** The coarse terms of eight axes, summed in pairs. For a maximum they are what each gap has beyond the limit. */
function termsOf(point: usize, low: v128, high: v128, caps: v128, weights: v128, limit: v128, order: i32): v128 {
  const codes = v128.load(point);
  if (order === PLAIN) return i32x4.dot_i16x8_s(i16x8.sub(codes, low), i16x8.sub(codes, low));
  const apart = i16x8.max_u(i16x8.sub_sat_u(codes, low), i16x8.sub_sat_u(high, codes));
  let gaps = i16x8.mul(i16x8.min_u(apart, caps), weights);
  if (order === MAXIMUM) gaps = i16x8.sub_sat_u(gaps, limit);
  return order === 1 ? i32x4.extadd_pairwise_i16x8_s(gaps) : i32x4.dot_i16x8_s(gaps, gaps);
}

function sumsOfPairs(left: v128, right: v128): v128 {
  return i32x4.add(i32x4.shuffle(left, right, 0, 4, 1, 5), i32x4.shuffle(left, right, 2, 6, 3, 7));
}

/** The first position that its coarse gaps do not rule out, taking 1 or 4 at a time. A sum that overflows is only smaller. */
function nextCandidate(points: Points, query: usize, start: usize, end: usize, order: i32, step: usize): usize {
  const bytes = points.coarseBytes;
  let steps = (order >= 2 ? sqrt(load<f64>(query)) : load<f64>(query)) * points.scale * 1.000001;
  if (order === PLAIN) steps += load<f64>(query + SLACK);
  if (order >= 2) steps *= steps;
  if (!(steps < <f64>u32.MAX_VALUE)) return start;
  const gapLimit = i16x8.splat(<i16>min(<u32>steps, 65535));
  const limit = i32x4.splat(order === MAXIMUM ? 0 : <u32>steps);
  const ends = query + QUERY_HEAD + 3 * points.pointBytes;
  for (let group = points.coarse + start * bytes; start < end; start += step, group += step * bytes) {
    let first = i32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let point = group, at = ends; point < group + bytes; point += 16, at += 64) {
      const low = v128.load(at);
      const high = v128.load(at, 16);
      const caps = v128.load(at, 32);
      const weights = v128.load(at, 48);
      first = i32x4.add(first, inline.always(termsOf(point, low, high, caps, weights, gapLimit, order)));
      if (step === 1) continue;
      second = i32x4.add(second, inline.always(termsOf(point + bytes, low, high, caps, weights, gapLimit, order)));
      third = i32x4.add(third, inline.always(termsOf(point + 2 * bytes, low, high, caps, weights, gapLimit, order)));
      fourth = i32x4.add(fourth, inline.always(termsOf(point + 3 * bytes, low, high, caps, weights, gapLimit, order)));
    }
    const totals = sumsOfPairs(sumsOfPairs(first, third), sumsOfPairs(second, fourth));
    const near = <usize>ctz(i32x4.bitmask(i32x4.le_u(totals, limit)));
    if (near < step) return start + near;
  }
  return end;
}

/** Leaves the distance in the query. */
function isWithin(points: Points, query: usize, position: usize): bool {
  store<f64>(query + FOUND, reducedTo(points, query, position));
  return load<f64>(query + FOUND) <= load<f64>(query);
}

/** As `nextWithin`, for one point. */
export function isNear(points: Points, query: usize, position: usize): bool {
  const order = points.order;
  const next = inline.always(nextCandidate(points, query, position, position + 1, order, 1));
  return next === position && isWithin(points, query, position);
}

/** The first position from `start` on whose point is within the query's limit, or else `end`. */
export function nextWithin(points: Points, query: usize, start: usize, end: usize): usize {
  for (; start < end; start++) {
    // Each order has a loop of its own, which does not test it.
    if (load<f64>(query + SLACK) > 0) start = inline.always(nextCandidate(points, query, start, end, PLAIN, 4));
    else if (points.order === 2) start = inline.always(nextCandidate(points, query, start, end, 2, 4));
    else if (points.order === 1) start = inline.always(nextCandidate(points, query, start, end, 1, 4));
    else start = inline.always(nextCandidate(points, query, start, end, MAXIMUM, 4));
    if (start < end && isWithin(points, query, start)) return start;
  }
  return end;
}

/** Adds the gaps in the order of the axes. */
function reducedTo(points: Points, query: usize, position: usize): f64 {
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
