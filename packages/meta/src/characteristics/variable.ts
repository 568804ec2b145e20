import { type Dataset, numbersOf, ranksOfNumbers } from "@mlee/core-data";

/** An attribute on the sampled rows. They are in random order, so the first few are a random sample too. */
export interface Variable {
  /** In the table. */
  readonly position: number;
  readonly isNominal: boolean;
  /** The values that occur, ascending; for a nominal attribute, their codes. */
  readonly distinct: Float64Array;
  /** Per row, a position in `distinct`, or -1 if the value is missing. */
  readonly ranks: Int32Array;
  /** How often each of `distinct` occurs. */
  readonly counts: Int32Array;
  /** The rows that have a value. */
  readonly known: number;
}

export function variableOf(sample: Dataset, position: number): Variable {
  let values = numbersOf(sample, position);
  // An infinite value has no place in a mean, so it counts as missing.
  if (values.includes(Infinity) || values.includes(-Infinity))
    values = values.map((value) => (Number.isFinite(value) ? value : NaN));
  const { codes: ranks, distinct } = ranksOfNumbers(values);
  const counts = new Int32Array(distinct.length);
  let known = 0;
  for (let row = 0; row < ranks.length; row++) {
    if (ranks[row] < 0) continue;
    counts[ranks[row]]++;
    known++;
  }
  return { position, isNominal: sample.attributes[position].type === "nominal", distinct, ranks, counts, known };
}

/** For each of `rows`, the entry of `byRank` for its value, or `ifMissing`. */
export function spread({ ranks }: Variable, byRank: Float64Array, rows: Int32Array, ifMissing: number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = ranks[rows[at]] < 0 ? ifMissing : byRank[ranks[rows[at]]];
  return values;
}

/** The first `count` rows by rising target, and equal ones in their order. */
export function rowsByTarget({ ranks }: Variable, count: number): Int32Array {
  const keys = ranks.slice(0, count).map((rank, row) => rank * count + row);
  return keys.sort().map((key) => key % count);
}
