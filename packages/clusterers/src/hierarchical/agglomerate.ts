// Three ways to merge the nearest two clusters until one is left (see D. Müllner, 2011, arXiv:1109.2378).
import { rowNumbers, type StopSignal } from "@mlee/core-data";
import type { MeasureRow } from "../space/pairs.ts";
import type { Linkage } from "./links.ts";
import type { PairTable } from "./pair-table.ts";
import type { Merge } from "./tree.ts";

function byHeight(merges: Merge[]): Merge[] {
  return merges.sort((first, second) => first.height - second.height);
}

/** Single link: the edges of Prim's minimum spanning tree. Quadratic time and linear memory. */
export function mergeBySpanningTree(count: number, measure: MeasureRow, signal: StopSignal): Merge[] {
  const merges: Merge[] = [];
  const distances = new Float64Array(count);
  const toTree = new Float64Array(count).fill(Infinity);
  const nearestInTree = new Int32Array(count);
  let outside = rowNumbers(0, count).subarray(1);
  let newest = 0;
  while (outside.length > 0) {
    signal.throwIfAborted();
    measure(newest, outside, distances);
    let next = 0;
    for (let at = 0; at < outside.length; at++) {
      const row = outside[at];
      if (distances[at] < toTree[row]) {
        toTree[row] = distances[at];
        nearestInTree[row] = newest;
      }
      if (toTree[row] < toTree[outside[next]]) next = at;
    }
    newest = outside[next];
    merges.push({ a: nearestInTree[newest], b: newest, height: toTree[newest] });
    outside = outside.copyWithin(next, next + 1).subarray(0, -1);
  }
  return byHeight(merges);
}

/** `rival` wins ties. */
function nearestTo(table: PairTable, cluster: number, rival: number): number {
  const { cells, active } = table;
  let nearest = rival;
  let minCell = cells[table.placeOf(cluster, rival)];
  for (let at = 0; at < active.length; at++) {
    const other = active[at];
    if (other === cluster) continue;
    const cell = cells[table.placeOf(cluster, other)];
    if (cell < minCell) {
      minCell = cell;
      nearest = other;
    }
  }
  return nearest;
}

/** For reducible links: follows nearest neighbours until two are each other's, and merges those. Quadratic time. */
export function mergeByChains(table: PairTable, linkage: Linkage, signal: StopSignal): Merge[] {
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (table.active.length > 1) {
    signal.throwIfAborted();
    if (chain.length === 0) chain.push(table.active[0]);
    const last = chain[chain.length - 1];
    const before = chain.at(-2);
    const nearest = nearestTo(table, last, before ?? table.active[table.active[0] === last ? 1 : 0]);
    if (nearest !== before) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    merges.push({ a: last, b: nearest, height: linkage.height(table.cells[table.placeOf(last, nearest)]) });
    table.merge(Math.max(last, nearest), Math.min(last, nearest), linkage);
  }
  return byHeight(merges);
}

/**
 * For any link. Each cluster keeps its nearest among the higher ones. When that one merges, the old cost stays as a
 * lower bound, and the search is repeated only if the bound becomes the least of all: quadratic time in practice.
 */
export function mergeGreedily(table: PairTable, linkage: Linkage, signal: StopSignal): Merge[] {
  const merges: Merge[] = [];
  const UNKNOWN = -1;
  const partners = new Int32Array(table.active.length).fill(UNKNOWN);
  const bounds = new Float64Array(table.active.length).fill(-Infinity);
  const costOf = (low: number, high: number): number => linkage.cost(table.cells[table.offsets[low] + high], low, high);
  const findPartner = (active: Int32Array, position: number): void => {
    const cluster = active[position];
    for (let at = position + 1; at < active.length; at++) {
      const cost = costOf(cluster, active[at]);
      if (at > position + 1 && !(cost < bounds[cluster])) continue;
      bounds[cluster] = cost;
      partners[cluster] = active[at];
    }
  };
  while (table.active.length > 1) {
    signal.throwIfAborted();
    const { active } = table;
    let position = 0;
    for (let at = 1; at < active.length - 1; at++) if (bounds[active[at]] < bounds[active[position]]) position = at;
    const gone = active[position];
    const kept = partners[gone];
    if (kept === UNKNOWN) {
      findPartner(active, position);
      continue;
    }
    merges.push({ a: gone, b: kept, height: linkage.height(bounds[gone]) });
    table.merge(kept, gone, linkage);
    let at = 0;
    for (; active[at] < kept; at++) {
      const other = active[at];
      const cost = costOf(other, kept);
      if (cost < bounds[other]) {
        bounds[other] = cost;
        partners[other] = kept;
      } else if (partners[other] === gone || partners[other] === kept) partners[other] = UNKNOWN;
    }
    findPartner(table.active, at);
  }
  return merges;
}
