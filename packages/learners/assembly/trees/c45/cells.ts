// One input against the classes at one node, for any weights: cells in ascending order of code, each adding a weight
// to a column of the sample. Rows that lack the value are left out. The plain version is `Cells`.
import { classCount, get, getFloat, HISTOGRAM_SLOTS, histogram, Input, reserve, setFloat } from "../memory";
import { keyAt, pairs, payloadAt, setPair, sortPairs } from "../pairs";
import { MISSING } from "../table";
import { sample } from "./sample";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 6;
/** Its slots are f64 here. */
const MAX_SLOTS = HISTOGRAM_SLOTS / 2;

@unmanaged
export class Cell {
  weight: f64;
  code: i32;
  column: i32;
}

let cells: usize = 0;
export let cellCount = 0;
/** The weight of all cells, and an f64 for each column. */
export let knownWeight: f64 = 0;
export let knownTotals: usize = 0;
let ownTotals: usize = 0;

export function layOutCells(size: i32): void {
  // One more, because the histogram writes a cell before it knows whether to keep it.
  cells = reserve(offsetof<Cell>() * (size + 1));
  ownTotals = reserve(8 * classCount);
}

export function cellAt(at: i32): Cell {
  return changetype<Cell>(cells + at * offsetof<Cell>());
}

/** The missing code is -1, so its slots come first. */
function fillHistogram(codes: usize): void {
  const rows = sample.rows,
    weights = sample.weights,
    columns = sample.columns,
    size = sample.size,
    columnCount = sample.columnCount;
  for (let at = 0; at < size; at++) {
    const slot = (get(codes, get(rows, at)) + 1) * columnCount + get(columns, at);
    setFloat(histogram, slot, getFloat(histogram, slot) + getFloat(weights, at));
  }
}

/** It leaves the histogram clear. */
function listHistogram(codeCount: i32): i32 {
  const columnCount = sample.columnCount;
  let slot = 0;
  while (slot < columnCount) setFloat(histogram, slot++, 0);
  let count = 0;
  for (let code = 0; code < codeCount; code++) {
    for (let column = 0; column < columnCount; column++, slot++) {
      const weight = getFloat(histogram, slot);
      setFloat(histogram, slot, 0);
      const cell = cellAt(count);
      cell.code = code;
      cell.column = column;
      cell.weight = weight;
      count += <i32>(weight > 0);
    }
  }
  return count;
}

function listSorted(codes: usize): i32 {
  const list = pairs,
    rows = sample.rows,
    size = sample.size;
  let count = 0;
  for (let at = 0; at < size; at++) {
    const code = get(codes, get(rows, at));
    setPair(list, count, code, at);
    count += <i32>(code !== MISSING);
  }
  sortPairs(list, count);
  for (let at = 0; at < count; at++) {
    const cell = cellAt(at);
    cell.code = keyAt(list, at);
    cell.column = get(sample.columns, payloadAt(list, at));
    cell.weight = getFloat(sample.weights, payloadAt(list, at));
  }
  return count;
}

function sumKnown(): void {
  for (let column = 0; column < sample.columnCount; column++) setFloat(ownTotals, column, 0);
  let weight: f64 = 0;
  for (let at = 0; at < cellCount; at++) {
    const cell = cellAt(at);
    weight += cell.weight;
    setFloat(ownTotals, cell.column, getFloat(ownTotals, cell.column) + cell.weight);
  }
  knownWeight = weight;
  knownTotals = ownTotals;
}

export function tabulate(input: Input): void {
  if (<i64>(input.codeCount + 1) * sample.columnCount > min(MAX_SLOTS, SLOTS_PER_ROW * sample.size)) {
    cellCount = listSorted(input.codes);
  } else {
    fillHistogram(input.codes);
    cellCount = listHistogram(input.codeCount);
  }
  knownWeight = sample.weight;
  knownTotals = sample.totals;
  if (input.hasMissing) sumKnown();
}
