/** How a feature's differences are brought between 0 and 1: by its range, or by the share of tables in between. */
export type Scaling = "range" | "rank";

function scaleOf(known: readonly number[], scaling: Scaling): (value: number) => number {
  const sorted = known.toSorted((a, b) => a - b);
  const range = sorted[sorted.length - 1] - sorted[0];
  if (scaling === "range") return (value) => (range === 0 ? 0 : (value - sorted[0]) / range);
  return (value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / (2 * (sorted.length - 1));
}

/** From the query to each table: the mean scaled difference, from 0 to 1, of the features that both have. */
export function distancesFrom(
  query: readonly number[],
  tables: readonly (readonly number[])[],
  scaling: Scaling,
): number[] {
  const sums = tables.map(() => 0);
  const counts = tables.map(() => 0);
  for (const [feature, own] of query.entries()) {
    if (Number.isNaN(own)) continue;
    const values = tables.map((table) => table[feature]);
    const scale = scaleOf([own, ...values.filter((value) => !Number.isNaN(value))], scaling);
    const origin = scale(own);
    for (const [at, value] of values.entries()) {
      if (Number.isNaN(value)) continue;
      sums[at] += Math.abs(scale(value) - origin);
      counts[at]++;
    }
  }
  return sums.map((sum, at) => (counts[at] === 0 ? 1 : sum / counts[at]));
}
