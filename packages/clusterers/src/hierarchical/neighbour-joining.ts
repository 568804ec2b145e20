// Saitou and Nei's method, with Studier and Keppler's criterion. It takes cubic time.
import type { StopSignal } from "@mlee/core-data";
import type { PairTable } from "./pair-table.ts";
import type { Merge } from "./tree.ts";

/** Among the last four clusters, pairs tie by construction. Within this share of the sums, the nearer pair wins. */
const TIE = 1e-12;

function nextPair({ cells, offsets, active }: PairTable, sums: Float64Array): [number, number] {
  const others = active.length - 2;
  const margin = TIE * Math.abs(sums[active[0]]);
  let pair: [number, number] = [active[0], active[1]];
  let minCriterion = Infinity;
  let minDistance = Infinity;
  for (let first = 0; first < active.length; first++) {
    const a = active[first];
    for (let second = first + 1; second < active.length; second++) {
      const distance = cells[offsets[a] + active[second]];
      const criterion = others * distance - sums[a] - sums[active[second]];
      if (criterion < minCriterion - margin || (criterion <= minCriterion + margin && distance < minDistance)) {
        minCriterion = criterion;
        minDistance = distance;
        pair = [a, active[second]];
      }
    }
  }
  return pair;
}

/** The tree has no root of its own, so it gets one in the middle of the last edge. */
export function joinNeighbours(table: PairTable, signal: StopSignal): Merge[] {
  const merges: Merge[] = [];
  // Per cluster, the sum of its distances to the others.
  const sums = Float64Array.from(table.active, (a) =>
    table.active.reduce((sum, b) => (a === b ? sum : sum + table.cells[table.placeOf(a, b)]), 0),
  );
  const combine = (toA: number, toB: number, between: number, a: number, _b: number, other: number): number => {
    const distance = (toA + toB - between) / 2;
    sums[other] += distance - toA - toB;
    sums[a] += distance;
    return distance;
  };
  while (table.active.length > 1) {
    signal.throwIfAborted();
    const [a, b] = nextPair(table, sums);
    const height = table.cells[table.placeOf(a, b)];
    const others = table.active.length - 2;
    const lean = others === 0 ? 0 : (sums[a] - sums[b]) / others;
    merges.push({ a, b, height, branches: [(height + lean) / 2, (height - lean) / 2] });
    sums[a] = 0;
    table.merge(a, b, { combine, merged: () => undefined });
  }
  return merges;
}
