import { rowNumbers, type StopSignal } from "@mlee/core-data";
import { sizesOf } from "../space/centre-model.ts";
import type { MeasureRow } from "../space/pairs.ts";

/**
 * Rousseeuw's width of each row: (b - a) / max(a, b), for its mean distance a to the other rows of its cluster and
 * the least mean distance b to another cluster; 0 for a row that is alone. The weights are above 0.
 * undefined if the rows are all in one cluster.
 */
export function silhouetteWidths(
  measure: MeasureRow,
  assignments: Int32Array,
  weights: Float64Array,
  signal: StopSignal,
): Float64Array | undefined {
  // Only the clusters that occur get a place, so the sums take no more room than the pairs take time.
  const places = new Map([...new Set(assignments)].map((cluster, place) => [cluster, place]));
  const clusterCount = places.size;
  if (clusterCount < 2) return undefined;
  const clusters = assignments.map((cluster) => places.get(cluster) as number);
  const rows = rowNumbers(0, clusters.length);
  const sums = new Float64Array(rows.length * clusterCount);
  const distances = new Float64Array(rows.length);
  for (let row = 1; row < rows.length; row++) {
    signal.throwIfAborted();
    measure(row, rows.subarray(0, row), distances);
    for (let other = 0; other < row; other++) {
      sums[row * clusterCount + clusters[other]] += weights[other] * distances[other];
      sums[other * clusterCount + clusters[row]] += weights[row] * distances[other];
    }
  }
  const sizes = sizesOf(clusters, weights, clusterCount);
  return weights.map((weight, row) => {
    const own = clusters[row];
    if (sizes[own] === weight) return 0;
    const within = sums[row * clusterCount + own] / (sizes[own] - weight);
    let between = Infinity;
    for (let cluster = 0; cluster < clusterCount; cluster++) {
      if (cluster !== own) between = Math.min(between, sums[row * clusterCount + cluster] / sizes[cluster]);
    }
    return (between - within) / Math.max(within, between) || 0;
  });
}
