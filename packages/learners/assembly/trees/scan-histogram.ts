// The search by histogram, which needs no sort. The histogram is left clear. `findCut` describes the parameters.
import { areApart, columnCount, keep, nodeRows, nodeWeights, size, term, total } from "./focus";
import { columns, FEW_RANKS, get, histogram, nLogN, set, sums, totals } from "./memory";

/** For few ranks a column's slots lie side by side, and take this much. */
const COLUMN_BYTES = 4 * FEW_RANKS;

export function fillFewRanks(byteCodes: usize): void {
  const list = nodeRows,
    listWeights = nodeWeights,
    rowColumns = columns,
    end = 4 * size;
  for (let at = 0; at < end; at += 4) {
    const code = <i32>load<u8>(byteCodes + load<i32>(list + at));
    const slot = COLUMN_BYTES * load<i32>(rowColumns + at) + 4 * code;
    store<i32>(slot, load<i32>(slot, histogram) + load<i32>(listWeights + at), histogram);
  }
}

/** A bit for each rank that occurs. */
function occurringRanks(rankCount: i32): u64 {
  const end = histogram + COLUMN_BYTES * columnCount;
  let occurring: u64 = 0;
  for (let first = 0; first < rankCount; first += 16) {
    let low = i32x4.splat(0);
    let high = low;
    // Narrowing saturates, so no weight becomes 0.
    for (let slots = histogram + 4 * first; slots < end; slots += COLUMN_BYTES) {
      low = v128.or(low, i16x8.narrow_i32x4_s(v128.load(slots), v128.load(slots, 16)));
      high = v128.or(high, i16x8.narrow_i32x4_s(v128.load(slots, 32), v128.load(slots, 48)));
    }
    occurring |= (<u64>i8x16.bitmask(i8x16.ne(i8x16.narrow_i16x8_s(low, high), i32x4.splat(0)))) << first;
  }
  return occurring;
}

/** It goes from one rank that occurs straight to the next, which saves mispredicted branches at small nodes. */
export function scanFewRanks(rankCount: i32, minWeight: i32, tolerance: f64, reaches: usize, mask: i32): i32 {
  const table = nLogN,
    below = sums,
    whole = totals,
    count = columnCount,
    all = total;
  const occurring = occurringRanks(rankCount);
  let candidates = 0;
  let toBeat = -Infinity;
  let low = <i32>ctz(occurring);
  for (let weight = 0, above = occurring & (occurring - 1); above !== 0; above &= above - 1) {
    let score: f64 = 0;
    for (let column = 0, slot = histogram + 4 * low; column < count; column++, slot += COLUMN_BYTES) {
      const sum = get(below, column) + load<i32>(slot);
      weight += load<i32>(slot);
      store<i32>(slot, 0);
      set(below, column, sum);
      score += term(table, sum) + term(table, get(whole, column) - sum);
    }
    score -= term(table, weight) + term(table, all - weight);
    const high = <i32>ctz(above);
    if (weight >= minWeight && all - weight >= minWeight && areApart(low, high, reaches, mask)) {
      candidates++;
      if (score > toBeat) {
        toBeat = score + tolerance;
        keep(score, low, high, weight);
      }
    }
    low = high;
  }
  for (let column = 0; column < count; column++) set(histogram + COLUMN_BYTES * column, low, 0);
  return candidates;
}

/** Here a rank's slots lie side by side. */
export function fillHistogram(codes: usize): void {
  const list = nodeRows,
    listWeights = nodeWeights,
    rowColumns = columns,
    count = columnCount,
    end = 4 * size;
  for (let at = 0; at < end; at += 4) {
    const slot = get(codes, load<i32>(list + at)) * count + load<i32>(rowColumns + at);
    set(histogram, slot, get(histogram, slot) + load<i32>(listWeights + at));
  }
}

/** It ends at the last rank that occurs. */
export function scanHistogram(minWeight: i32, tolerance: f64, reaches: usize, mask: i32): i32 {
  const table = nLogN,
    below = sums,
    whole = totals,
    count = columnCount,
    all = total;
  let candidates = 0;
  let toBeat = -Infinity;
  // The threshold after the last rank that occurred, which waits to learn the next.
  let score: f64 = 0;
  let low = 0;
  for (let code = 0, slots = histogram, weight = 0; weight < all; code++, slots += 4 * count) {
    let added = 0;
    for (let column = 0; column < count; column++) added += get(slots, column);
    if (added === 0) continue;
    if (weight >= minWeight && all - weight >= minWeight && areApart(low, code, reaches, mask)) {
      candidates++;
      if (score > toBeat) {
        toBeat = score + tolerance;
        keep(score, low, code, weight);
      }
    }
    weight += added;
    low = code;
    score = -term(table, weight) - term(table, all - weight);
    for (let column = 0; column < count; column++) {
      const sum = get(below, column) + get(slots, column);
      set(slots, column, 0);
      set(below, column, sum);
      score += term(table, sum) + term(table, get(whole, column) - sum);
    }
  }
  return candidates;
}
