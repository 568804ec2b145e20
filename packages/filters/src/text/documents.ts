// From texts to how often each term stands in each row.
import { type Dataset, type SparseRows, type StopSignal, textsOf } from "@mlee/core-data";
import type { Tokeniser } from "./tokenisers.ts";

/** The number of a term, or -1 for one that is not to be counted. */
export type TermNumbers = (term: string) => number;

/** The texts of a row's attributes make one document; a missing text is an empty one. */
export function countTerms(
  data: Dataset,
  attributes: readonly number[],
  tokenise: Tokeniser,
  numberOf: TermNumbers,
  signal?: StopSignal,
): SparseRows {
  const columns = attributes.map((index) => textsOf(data, index));
  const starts = new Int32Array(data.rowCount + 1);
  const terms: number[] = [];
  const counts: number[] = [];
  // Where each term was last entered. Before the row's start means not yet in this row.
  const entries = new Map<number, number>();
  for (let row = 0; row < data.rowCount; row++) {
    if (row % 256 === 0) signal?.throwIfAborted();
    for (const texts of columns) {
      for (const token of tokenise(texts[row] ?? "")) {
        const term = numberOf(token);
        if (term < 0) continue;
        const entry = entries.get(term) ?? -1;
        if (entry >= starts[row]) counts[entry]++;
        else {
          entries.set(term, terms.length);
          terms.push(term);
          counts.push(1);
        }
      }
    }
    starts[row + 1] = terms.length;
  }
  return { starts, indices: Int32Array.from(terms), values: Float64Array.from(counts) };
}

/** In how many rows each term stands. */
export function documentFrequencies({ indices }: SparseRows, termCount: number): Int32Array {
  const frequencies = new Int32Array(termCount);
  for (const term of indices) frequencies[term]++;
  return frequencies;
}
