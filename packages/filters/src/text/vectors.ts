// From counts to the values of the word attributes.
import type { SparseColumn, SparseRows } from "@mlee/core-data";

export interface Weighting {
  readonly counts: boolean;
  readonly log: boolean;
}

/** `factors` has one for each term; 0 leaves the term out. */
export function weighed(documents: SparseRows, factors: Float64Array, { counts, log }: Weighting): SparseRows {
  const values = documents.values.map((count, at) => {
    const frequency = counts ? count : 1;
    return (log ? Math.log(1 + frequency) : frequency) * factors[documents.indices[at]];
  });
  return { ...documents, values };
}

/** Each row's Euclidean length. */
export function lengthsOf({ starts, values }: SparseRows): Float64Array {
  return new Float64Array(starts.length - 1).map((_, row) => {
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * values[at];
    return Math.sqrt(sum);
  });
}

/** A row without words stays as it is. */
export function scaledTo(documents: SparseRows, length: number): SparseRows {
  const { starts } = documents;
  const values = documents.values.slice();
  for (const [row, own] of lengthsOf(documents).entries()) {
    if (own > 0) for (let at = starts[row]; at < starts[row + 1]; at++) values[at] *= length / own;
  }
  return { ...documents, values };
}

export function columnsOf({ starts, indices, values }: SparseRows, termCount: number): SparseColumn[] {
  const length = starts.length - 1;
  const sizes = new Int32Array(termCount);
  for (let at = 0; at < indices.length; at++) if (values[at] !== 0) sizes[indices[at]]++;
  const columns = Array.from(sizes, (size): SparseColumn => {
    return { kind: "sparse", length, rows: new Int32Array(size), values: new Float64Array(size) };
  });
  const filled = new Int32Array(termCount);
  for (let row = 0; row < length; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (values[at] === 0) continue;
      const entry = filled[indices[at]]++;
      columns[indices[at]].rows[entry] = row;
      columns[indices[at]].values[entry] = values[at];
    }
  }
  return columns;
}
