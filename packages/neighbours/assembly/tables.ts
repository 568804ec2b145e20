// Lower bounds on distances by table look-up (after the VA-file of Weber, Schek and Blott, 1998). Each axis is cut into
// 16 cells, the last for missing values, so a byte says where a point lies on two axes. For each such code a table has one
// line: what these axes add at least to the distance from each of 32 queries, as 16-bit whole numbers, rounded down.
import { addGaps, gapsTo, MAXIMUM, Points, QUERY_HEAD, QUERY_PAIR } from "./measure";

export const LINE: usize = 64;
/** What a limit is in new tables. */
export const FULL_SCALE = 65000;
/** Per pair of axes and cell, two numbers each: the last value that belongs to it, and its points' lowest and highest. */
const CELL: usize = 48;
const MISSING_CELL: usize = 15;
/** The tables of so many pairs stay in the cache. */
const PAIRS_AT_ONCE: usize = 16;

function widen(address: usize, value: f64): void {
  store<f64>(address, min(load<f64>(address, 16), value), 16);
  store<f64>(address, max(load<f64>(address, 32), value), 32);
}

/** Writes the codes of some points, and widens the cells to hold them. The cell of missing values becomes NaN. */
export function encode(points: Points, start: usize, end: usize): void {
  for (let position = start; position < end; position++) {
    for (let pair: usize = 0; pair < points.pairs; pair++) {
      const values = v128.load(points.coordinates + position * points.pointBytes + 16 * pair);
      const cells = points.cells + pair * 16 * CELL;
      let below = i64x2.splat(0);
      for (let cell: usize = 0; cell < MISSING_CELL - 1; cell++) {
        below = i64x2.sub(below, f64x2.gt(values, v128.load(cells + cell * CELL)));
      }
      below = v128.bitselect(below, i64x2.splat(MISSING_CELL), f64x2.eq(values, values));
      const first = <usize>i32x4.extract_lane(below, 0);
      const second = <usize>i32x4.extract_lane(below, 2);
      widen(cells + first * CELL, f64x2.extract_lane(values, 0));
      widen(cells + second * CELL + 8, f64x2.extract_lane(values, 1));
      store<u8>(points.codes + position * points.pairs + pair, 16 * first + second);
    }
  }
}

/** 256 lines for each pair. The 32 lines of a pair's single cells are put together in the room behind its own. */
export function buildTables(points: Points, queries: usize, queryBytes: usize, size: usize, tables: usize): void {
  const order = points.order;
  for (let pair: usize = 0; pair < points.pairs; pair++, tables += 256 * LINE) {
    const singles = tables + 256 * LINE;
    for (let slot: usize = 0, query = queries; slot < size; slot++, query += queryBytes) {
      for (let cell: usize = 0, at = points.cells + pair * 16 * CELL; cell < 16; cell++, at += CELL) {
        const gaps = inline.always(
          gapsTo(v128.load(at, 16), v128.load(at, 32), query + QUERY_HEAD + pair * QUERY_PAIR),
        );
        const terms = inline.always(addGaps(f64x2.splat(0), f64x2.pmax(gaps, f64x2.splat(0)), order));
        const whole = i32x4.trunc_sat_f64x2_s_zero(f64x2.mul(terms, v128.load64_splat(query, 8)));
        // Bounds are added up, so for a maximum only a gap that is beyond the limit by itself can count.
        const counted = order === MAXIMUM ? v128.and(whole, i32x4.gt_s(whole, i32x4.splat(FULL_SCALE))) : whole;
        const narrow = i16x8.narrow_i32x4_u(counted, counted);
        store<u16>(singles + cell * LINE + 2 * slot, i16x8.extract_lane_u(narrow, 0));
        store<u16>(singles + (16 + cell) * LINE + 2 * slot, i16x8.extract_lane_u(narrow, 1));
      }
    }
    for (let at: usize = 0; at < 256 * LINE; at += 16) {
      const first = v128.load(singles + (at / (16 * LINE)) * LINE + (at % LINE));
      v128.store(tables + at, i16x8.add_sat_u(first, v128.load(singles + 16 * LINE + (at % (16 * LINE)))));
    }
  }
}

/** Adds each point's bounds to its line of `sums`. */
export function addBounds(points: Points, start: usize, end: usize, tables: usize, sums: usize): void {
  const pairs = points.pairs;
  for (let pair: usize = 0; pair < pairs; pair += PAIRS_AT_ONCE, tables += PAIRS_AT_ONCE * 256 * LINE) {
    const count = min(PAIRS_AT_ONCE, pairs - pair);
    let codes = points.codes + start * pairs + pair;
    for (let sum = sums; sum < sums + (end - start) * LINE; sum += LINE, codes += pairs) {
      let first = v128.load(sum, 0);
      let second = v128.load(sum, 16);
      let third = v128.load(sum, 32);
      let fourth = v128.load(sum, 48);
      let code = codes;
      let table = tables;
      do {
        const line = table + <usize>load<u8>(code) * LINE;
        first = i16x8.add_sat_u(first, v128.load(line, 0));
        second = i16x8.add_sat_u(second, v128.load(line, 16));
        third = i16x8.add_sat_u(third, v128.load(line, 32));
        fourth = i16x8.add_sat_u(fourth, v128.load(line, 48));
        table += 256 * LINE;
      } while (++code < codes + count);
      v128.store(sum, first, 0);
      v128.store(sum, second, 16);
      v128.store(sum, third, 32);
      v128.store(sum, fourth, 48);
    }
  }
}
