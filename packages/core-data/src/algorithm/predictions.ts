/** What a model says about a batch of rows. */
export interface Predictions {
  /** Per row, the predicted number or the code of the predicted class, mostly the likeliest; NaN for no prediction. */
  readonly values: Float64Array;
  /** For a nominal target: row after row, a probability per class. All 0 in a row without a prediction. */
  readonly probabilities: Float64Array | undefined;
}

/** Reads a learner's output: a number per row if `classCount` is 0, else probabilities. The first of equal classes wins. */
export function toPredictions(owner: string, output: Float64Array, rowCount: number, classCount: number): Predictions {
  const expected = rowCount * Math.max(1, classCount);
  if (output?.length !== expected) {
    const layout = classCount === 0 ? "one per row" : `${classCount} probabilities for each of ${rowCount} rows`;
    throw new Error(`${owner}: predict returned ${output?.length ?? "no"} numbers, expected ${expected} (${layout})`);
  }
  const numbers = output.BYTES_PER_ELEMENT === 8 ? output : Float64Array.from(output);
  if (classCount === 0) return { values: numbers, probabilities: undefined };
  const values = new Float64Array(rowCount).fill(NaN);
  for (let row = 0; row < rowCount; row++) {
    let highest = 0;
    for (let label = 0; label < classCount; label++) {
      const probability = numbers[row * classCount + label];
      if (!(probability >= 0 && probability <= 1 + 1e-9)) {
        throw new Error(`${owner}: predict returned the probability ${probability} for row ${row + 1}`);
      }
      if (probability > highest) {
        highest = probability;
        values[row] = label;
      }
    }
  }
  return { values, probabilities: numbers };
}

/**
 * Rows of probabilities for the classes `own`, as rows for the classes `wanted`, which must include them all. The
 * others get 0. If the two lists are equal, the array itself is returned.
 */
export function inClassOrder(
  probabilities: Float64Array,
  own: readonly string[],
  wanted: readonly string[],
): Float64Array {
  if (own.length === wanted.length && own.every((label, code) => label === wanted[code])) return probabilities;
  const codes = new Map(wanted.map((label, code) => [label, code]));
  const rowCount = probabilities.length / own.length;
  const output = new Float64Array(rowCount * wanted.length);
  for (const [code, label] of own.entries()) {
    const place = codes.get(label) as number;
    for (let row = 0; row < rowCount; row++)
      output[row * wanted.length + place] = probabilities[row * own.length + code];
  }
  return output;
}
