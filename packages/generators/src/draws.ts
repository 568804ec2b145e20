import type { Random } from "@mlee/core-data";

export function uniform(random: Random, low: number, high: number): number {
  return low + (high - low) * random.next();
}

/** Standard normal numbers by Marsaglia's polar method, which gives two for one logarithm and needs no cosine. */
export function normalStream(random: Random): () => number {
  const spare = Float64Array.of(NaN);
  return () => {
    const kept = spare[0];
    if (!Number.isNaN(kept)) {
      spare[0] = NaN;
      return kept;
    }
    for (;;) {
      const x = 2 * random.next() - 1;
      const y = 2 * random.next() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spare[0] = y * factor;
      return x * factor;
    }
  };
}
