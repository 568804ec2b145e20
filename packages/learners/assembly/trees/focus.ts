// The node that the search for whole weights is turned to. Each class that occurs there has a column.
import {
  bitsFor,
  classOfColumn,
  classOfRow,
  columnOfClass,
  columns,
  get,
  nLogN,
  payloads,
  set,
  totals,
} from "./memory";

export let nodeRows: usize = 0;
export let nodeWeights: usize = 0;
export let size = 0;
export let columnCount = 0;
export let total = 0;
export let nodeTerms: f64 = 0;
/** How many bits of a row's payload hold its column, and how many it has in all; 0 until it is packed. */
export let columnBits = 0;
export let payloadBits = 0;

// The best threshold so far: the ranks on either side, and the weight below.
export let bestGain: f64 = 0;
export let bestLow = 0;
export let bestHigh = 0;
export let bestWeight = 0;

export function term(table: usize, n: i32): f64 {
  return load<f64>(table + ((<usize>n) << 3));
}

/** Turns to these rows. `columnOfClass` holds one more than a class's column, and 0 between calls. */
export function focus(list: usize, listWeights: usize, count: i32): void {
  const labels = classOfRow,
    columnOf = columnOfClass,
    rowColumns = columns,
    sums = totals;
  let found = 0;
  for (let at = 0; at < count; at++) {
    const label = get(labels, get(list, at));
    let column = get(columnOf, label) - 1;
    if (column < 0) {
      column = found++;
      set(classOfColumn, column, label);
      set(sums, column, 0);
      set(columnOf, label, found);
    }
    set(rowColumns, at, column);
    set(sums, column, get(sums, column) + get(listWeights, at));
  }
  let weight = 0;
  let terms: f64 = 0;
  for (let column = 0; column < found; column++) {
    set(columnOf, get(classOfColumn, column), 0);
    weight += get(sums, column);
    terms += term(nLogN, get(sums, column));
  }
  nodeRows = list;
  nodeWeights = listWeights;
  size = count;
  columnCount = found;
  total = weight;
  nodeTerms = terms;
  payloadBits = 0;
}

/** Puts each row's weight and column into one number, which travels with its rank through a sort. */
export function packPayloads(): void {
  if (payloadBits > 0) return;
  const packed = payloads,
    listWeights = nodeWeights,
    rowColumns = columns,
    count = size,
    shift = bitsFor(columnCount - 1);
  let used = 0;
  for (let at = 0; at < count; at++) {
    const item = (get(listWeights, at) << shift) | get(rowColumns, at);
    set(packed, at, item);
    used |= item;
  }
  columnBits = shift;
  payloadBits = bitsFor(used);
}

export function keep(score: f64, low: i32, high: i32, weight: i32): void {
  bestGain = score - (nodeTerms - term(nLogN, total));
  bestLow = low;
  bestHigh = high;
  bestWeight = weight;
}

/**
 * A rank's reach, a byte, is the number of ranks after it that are too close for a threshold between them.
 * With a `mask` of 0 every rank has the first reach, which saves a branch where none counts.
 */
export function areApart(low: i32, high: i32, reaches: usize, mask: i32): bool {
  return high - low > <i32>load<u8>(reaches + (low & mask));
}
