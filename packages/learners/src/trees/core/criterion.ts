// How pure a group of rows is. A group's score is made from a term for each column's sum, so that moving a cell from
// one group to another changes one term. The gain of a split is the score of its parts less that of the whole.

const MAX_TABLE_SIZE = 1 << 21;
let sharedTable = new Float64Array(0);

/** n log2 n for whole numbers up to `max`, as far as memory allows. Every fit on this thread shares it. */
export function nLogNTable(max: number): Float64Array {
  const size = Math.min(MAX_TABLE_SIZE, Math.ceil(max) + 1);
  if (size <= sharedTable.length) return sharedTable.subarray(0, size);
  // With room to spare, as the next fold may be a little larger.
  const table = new Float64Array(Math.min(MAX_TABLE_SIZE, Math.ceil(size * 1.2)));
  for (let n = 1; n < table.length; n++) table[n] = n * Math.log2(n);
  sharedTable = table;
  return table.subarray(0, size);
}

/** x log2 x, and 0 for the slightly negative sums that rounding leaves. */
export function xLogX(table: Float64Array, x: number): number {
  const whole = x | 0;
  if (whole === x && whole >>> 0 < table.length) return table[whole];
  return x > 0 ? x * Math.log2(x) : 0;
}

/**
 * With `entropy`, gains are bits times weight. With `squares` they are the fall in squared error for a numeric target,
 * and the fall in the Gini index, times weight, for classes.
 */
export class Criterion {
  readonly isEntropy: boolean;
  /** For `xLogX`. */
  readonly table: Float64Array;

  constructor(kind: "entropy" | "squares", totalWeight: number) {
    this.isEntropy = kind === "entropy";
    this.table = nLogNTable(this.isEntropy ? totalWeight : 0);
  }

  term(sum: number): number {
    return this.isEntropy ? xLogX(this.table, sum) : sum * sum;
  }

  /** The terms of the first `count` sums, added up. */
  terms(sums: Float64Array, count: number): number {
    let terms = 0;
    for (let column = 0; column < count; column++) terms += this.term(sums[column]);
    return terms;
  }

  score(terms: number, weight: number): number {
    if (this.isEntropy) return terms - xLogX(this.table, weight);
    return weight > 0 ? terms / weight : 0;
  }
}
