import type { SparseRows } from "@mlee/core-data";

export interface Limits {
  readonly words: number;
  readonly minCount: number;
}

function frequentTerms(documents: SparseRows, rows: readonly number[], { words, minCount }: Limits): number[] {
  const { starts, indices, values } = documents;
  const counts = new Map<number, number>();
  for (const row of rows) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      counts.set(indices[at], (counts.get(indices[at]) ?? 0) + values[at]);
    }
  }
  const threshold = Math.max(minCount, Float64Array.from(counts.values()).sort().at(-words) ?? 0);
  return [...counts].filter(([, count]) => count >= threshold).map(([term]) => term);
}

/**
 * The numbers of the `words` most frequent terms of each group of rows, and of those that tie with the last.
 * A group's terms come in the order of their UTF-16 code units, after those of the groups before it.
 */
export function chooseTerms(
  documents: SparseRows,
  spellings: readonly string[],
  groups: readonly (readonly number[])[],
  limits: Limits,
): number[] {
  const chosen = groups.flatMap((rows) =>
    frequentTerms(documents, rows, limits).sort((a, b) => (spellings[a] < spellings[b] ? -1 : 1)),
  );
  return [...new Set(chosen)];
}
