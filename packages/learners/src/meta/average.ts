import type { Predictions } from "@mlee/core-data";

/** The mean, row by row, of the predictions that members do make. */
export class Average {
  readonly #width: number;
  readonly #sums: Float64Array;
  readonly #counts: Int32Array;

  /** `width` is the number of classes, or 1 for numbers. */
  constructor(rowCount: number, width: number) {
    this.#width = width;
    this.#sums = new Float64Array(rowCount * width);
    this.#counts = new Int32Array(rowCount);
  }

  /** With `rows`, the predictions are for those rows only. */
  add({ values, probabilities }: Predictions, rows?: Int32Array): void {
    const width = this.#width;
    const output = probabilities ?? values;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const row = rows === undefined ? at : rows[at];
      this.#counts[row]++;
      for (let cell = 0; cell < width; cell++) this.#sums[row * width + cell] += output[at * width + cell];
    }
  }

  has(row: number): boolean {
    return this.#counts[row] > 0;
  }

  /** `none` fills a row for which no member made a prediction. */
  means(none: number): Float64Array {
    return this.#sums.map((sum, at) => {
      const count = this.#counts[Math.floor(at / this.#width)];
      return count === 0 ? none : sum / count;
    });
  }
}

export function averageOf(members: Iterable<Predictions>, rowCount: number, classCount: number): Float64Array {
  const average = new Average(rowCount, Math.max(1, classCount));
  for (const predictions of members) average.add(predictions);
  return average.means(classCount === 0 ? NaN : 0);
}
