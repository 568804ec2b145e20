/** An infinite value has no place in a mean, so it counts as missing. */
function sortedDistinct(values: Float64Array): Float64Array {
  const sorted = new Float64Array(values.length);
  let known = 0;
  for (let row = 0; row < values.length; row++) if (F64.isFinite(values[row])) sorted[known++] = values[row];
  sorted.subarray(0, known).sort();
  let count = 0;
  for (let at = 0; at < known; at++) if (count === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  return sorted.subarray(0, count);
}

function rankOf(value: f64, distinct: Float64Array): i32 {
  let low = 0;
  let high = distinct.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (distinct[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An attribute on the sampled rows. They are in random order, so the first few are a random sample too. */
export class Variable {
  input: i32;
  isNominal: bool;
  /** The values that occur, ascending; for a nominal attribute, their codes. */
  distinct: Float64Array;
  /** Per row, a position in `distinct`, or -1 if the value is missing. */
  ranks: Int32Array;
  /** How often each of `distinct` occurs. */
  counts: Int32Array;
  /** The rows that have a value. */
  known: i32;

  constructor(input: i32, isNominal: bool, values: Float64Array) {
    const distinct = sortedDistinct(values);
    const ranks = new Int32Array(values.length).fill(-1);
    const counts = new Int32Array(distinct.length);
    let known = 0;
    for (let row = 0; row < values.length; row++) {
      if (!F64.isFinite(values[row])) continue;
      ranks[row] = rankOf(values[row], distinct);
      counts[ranks[row]] += 1;
      known++;
    }
    this.input = input;
    this.isNominal = isNominal;
    this.distinct = distinct;
    this.ranks = ranks;
    this.counts = counts;
    this.known = known;
  }

  /** For each of `rows`, the entry of `byRank` for its value, or `ifMissing`. */
  spread(byRank: Float64Array, rows: Int32Array, ifMissing: f64): Float64Array {
    const values = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) {
      const rank = this.ranks[rows[at]];
      values[at] = rank < 0 ? ifMissing : byRank[rank];
    }
    return values;
  }

  /** The first `count` rows by rising rank: missing values last, and equal ones in their order. */
  rowsByRank(count: i32): Int32Array {
    const ranks = this.ranks;
    const missing = this.distinct.length;
    const starts = new Int32Array(missing + 1);
    for (let row = 0; row < count; row++) if (ranks[row] >= 0) starts[ranks[row] + 1] += 1;
    for (let rank = 0; rank < missing; rank++) starts[rank + 1] += starts[rank];
    const rows = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      const rank = ranks[row] < 0 ? missing : ranks[row];
      rows[starts[rank]] = row;
      starts[rank] += 1;
    }
    return rows;
  }
}
