import type { StopSignal } from "@mlee/core-data";
import { rowNumbers } from "@mlee/core-data";
import type { Norm } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";

/**
 * A binary tree over dense points, each node halved on its most varied axis. Both kinds of tree are built this way:
 * it is the k-d construction of Omohundro (1989). Nodes are numbered parent first, so a left child follows its parent.
 */
export interface Partition {
  /** A node holds the points from `order[starts[node]]` up to, not including, `order[ends[node]]`. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Each node's right child; 0 for a leaf. */
  readonly rights: Int32Array;
}

const MIN_LEAF_SIZE = 16;
const SAMPLED_POINTS = 24;

/** Judged by the squared gaps between successive points of an even sample. */
function mostVariedAxis({ values, width }: Points, norm: Norm, order: Int32Array, start: number, end: number): number {
  const step = Math.ceil((end - start) / SAMPLED_POINTS);
  let bestAxis = 0;
  let bestSpread = 0;
  for (let axis = 0; axis < width; axis++) {
    const largestSquare = norm.nominal[axis] === 1 ? 1 : Infinity;
    let spread = 0;
    for (let position = start + step; position < end; position += step) {
      const gap = values[order[position] * width + axis] - values[order[position - step] * width + axis];
      if (!Number.isNaN(gap)) spread += Math.min(gap * gap, largestSquare);
    }
    if (spread > bestSpread) {
      bestSpread = spread;
      bestAxis = axis;
    }
  }
  return bestAxis;
}

/** Missing coordinates go last. */
function readKeys(
  points: Points,
  axis: number,
  order: Int32Array,
  keys: Float64Array,
  start: number,
  end: number,
): void {
  const { values, width } = points;
  for (let position = start; position < end; position++) {
    const key = values[order[position] * width + axis];
    keys[position] = Number.isNaN(key) ? Infinity : key;
  }
}

/** Hoare's selection: afterwards no key before `middle` exceeds one from `middle` on. `order` moves with the keys. */
function selectAt(keys: Float64Array, order: Int32Array, start: number, middle: number, end: number): void {
  let first = start;
  let last = end - 1;
  while (first < last) {
    // A pivot at the golden section is not fooled by sorted or symmetrical data.
    const pivot = keys[first + Math.floor((last - first) * 0.618)];
    let left = first;
    let right = last;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const key = keys[left];
      const point = order[left];
      keys[left] = keys[right];
      order[left++] = order[right];
      keys[right] = key;
      order[right--] = point;
    }
    if (right < middle) first = left;
    if (middle < left) last = right;
  }
}

export function partition(points: Points, norm: Norm, leafSize: number, signal: StopSignal | undefined): Partition {
  const order = rowNumbers(0, points.count);
  const keys = new Float64Array(points.count);
  const starts: number[] = [];
  const ends: number[] = [];
  const rights: number[] = [];
  const addNode = (start: number, end: number): void => {
    const node = starts.push(start) - 1;
    ends.push(end);
    rights.push(0);
    if (end - start <= Math.max(leafSize, MIN_LEAF_SIZE)) return;
    if (end - start > 4096) signal?.throwIfAborted();
    const middle = start + Math.ceil((end - start) / 2);
    readKeys(points, mostVariedAxis(points, norm, order, start, end), order, keys, start, end);
    selectAt(keys, order, start, middle, end);
    addNode(start, middle);
    rights[node] = starts.length;
    addNode(middle, end);
  };
  addNode(0, points.count);
  return { order, starts: Int32Array.from(starts), ends: Int32Array.from(ends), rights: Int32Array.from(rights) };
}
