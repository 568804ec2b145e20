// The target of the rows at one node. Each row has an entry of 16 bytes, which starts with its weight.
// For numbers or two classes the sample is `summed`: an entry's second f64 is an amount, and a group of rows is known by
// its two sums. The amount is the weighted distance from the node's mean, which keeps sums exact enough for targets far
// from 0; or the weight, for the second class. For more classes an entry holds two i32: its class's column, and its row.
// Only the classes that occur at the node have a column: deep nodes have few, however many are declared.
import { useCriterion } from "./criterion";
import { addFloat, get, getFloat, reserveArray, set, setFloat } from "./memory";
import { areWhole, rows, weights } from "./row-stack";
import { rowCount } from "./table";

export const ENTRY_BYTES = 16;

/** The host reads it, in this order. */
@unmanaged
class Sample {
  weight: f64;
  /** The weight that the likeliest class gets wrong, or the squared error of the mean. */
  loss: f64;
  /** The sum of the amounts. */
  amount: f64;
  /** Gains that differ by less than this are equal but for rounding. */
  tolerance: f64;
  columnCount: i32;
  size: i32;
  /** The address of its rows on the stack. */
  rows: usize;
  /** It tells those who derive something from the rows when they have changed. */
  focusCount: i32;
  isSummed: bool;
  isNumeric: bool;
}

export const sample = changetype<Sample>(memory.data(offsetof<Sample>(), 8));
export let entries: usize = 0;
/** For each column: its i32 class, and its f64 weight. A numeric target has one, with the weighted sum. */
export let classOfColumn: usize = 0;
export let totals: usize = 0;
/** 0 for a numeric target. */
export let classCount = 0;
/** An i32 class or an f64 for each row of the table. */
let targets: usize = 0;
/** One more than a class's column, and 0 between calls. */
let columnOfClass: usize = 0;
let byEntropy = false;

export function layOutSample(classes: i32, targetsOfRows: usize, isEntropy: bool): void {
  classCount = classes;
  targets = targetsOfRows;
  byEntropy = isEntropy;
  entries = reserveArray(rowCount, ENTRY_BYTES);
  classOfColumn = reserveArray(classes + 1, 4);
  totals = reserveArray(classes + 1, 8);
  columnOfClass = reserveArray(classes, 4);
  memory.fill(columnOfClass, 0, 4 * classes);
}

function turnTo(start: i32, end: i32): void {
  sample.rows = rows + 4 * start;
  sample.size = end - start;
  sample.focusCount++;
  sample.columnCount = 0;
  sample.isSummed = true;
  sample.isNumeric = classCount === 0;
}

function addColumn(label: i32, total: f64): void {
  set(classOfColumn, sample.columnCount, label);
  setFloat(totals, sample.columnCount++, total);
}

function centreTargets(listWeights: usize): void {
  const list = sample.rows,
    size = sample.size,
    values = targets,
    first = entries;
  // Measured from the first target, equal targets have a loss of exactly 0.
  const origin = getFloat(values, get(list, 0));
  let weight: f64 = 0;
  let offset: f64 = 0;
  for (let at = 0; at < size; at++) {
    const distance = getFloat(values, get(list, at)) - origin;
    store<f64>(first + ENTRY_BYTES * at, getFloat(listWeights, at));
    store<f64>(first + ENTRY_BYTES * at, distance, 8);
    weight += getFloat(listWeights, at);
    offset += getFloat(listWeights, at) * distance;
  }
  const shift = offset / weight;
  let loss: f64 = 0;
  for (let entry = first; entry < first + ENTRY_BYTES * size; entry += ENTRY_BYTES) {
    const distance = load<f64>(entry, 8) - shift;
    const amount = load<f64>(entry) * distance;
    store<f64>(entry, amount, 8);
    loss += amount * distance;
  }
  sample.weight = weight;
  sample.loss = loss;
  sample.amount = 0;
  addColumn(0, origin * weight + offset);
}

function countTwoClasses(listWeights: usize): void {
  const list = sample.rows,
    size = sample.size,
    labels = targets,
    first = entries;
  let firstWeight: f64 = 0;
  let secondWeight: f64 = 0;
  for (let at = 0; at < size; at++) {
    const weight = getFloat(listWeights, at);
    const amount = weight * <f64>get(labels, get(list, at));
    store<f64>(first + ENTRY_BYTES * at, weight);
    store<f64>(first + ENTRY_BYTES * at, amount, 8);
    firstWeight += weight - amount;
    secondWeight += amount;
  }
  if (firstWeight > 0) addColumn(0, firstWeight);
  if (secondWeight > 0) addColumn(1, secondWeight);
  sample.amount = secondWeight;
}

function countClasses(listWeights: usize): void {
  const list = sample.rows,
    size = sample.size,
    labels = targets,
    first = entries,
    columnOf = columnOfClass,
    sums = totals;
  for (let at = 0; at < size; at++) {
    const row = get(list, at);
    const label = get(labels, row);
    let column = get(columnOf, label) - 1;
    if (column < 0) {
      column = sample.columnCount++;
      set(columnOf, label, column + 1);
      set(classOfColumn, column, label);
      setFloat(sums, column, 0);
    }
    const weight = getFloat(listWeights, at);
    store<f64>(first + ENTRY_BYTES * at, weight);
    store<u64>(first + ENTRY_BYTES * at, ((<u64>row) << 32) | <u64>column, 8);
    addFloat(sums, column, weight);
  }
  for (let column = 0; column < sample.columnCount; column++) set(columnOf, get(classOfColumn, column), 0);
  sample.isSummed = sample.columnCount === 2;
  if (!sample.isSummed) return;
  for (let entry = first; entry < first + ENTRY_BYTES * size; entry += ENTRY_BYTES) {
    store<f64>(entry, load<f64>(entry) * <f64>load<i32>(entry, 8), 8);
  }
  sample.amount = getFloat(sums, 1);
}

/** Turns to positions [start, end) of the stack, of which there must be some. */
export function focus(start: i32, end: i32): void {
  turnTo(start, end);
  if (classCount === 0) {
    centreTargets(weights + 8 * start);
    sample.tolerance = 1e-10 * sample.loss;
    useCriterion(false, false, 0);
    return;
  }
  if (classCount === 2) countTwoClasses(weights + 8 * start);
  else countClasses(weights + 8 * start);
  let weight: f64 = 0;
  let heaviest: f64 = 0;
  for (let column = 0; column < sample.columnCount; column++) {
    weight += getFloat(totals, column);
    heaviest = max(heaviest, getFloat(totals, column));
  }
  sample.weight = weight;
  sample.loss = weight - heaviest;
  sample.tolerance = 1e-10 * weight;
  useCriterion(byEntropy, areWhole(start, end), weight);
}

/** As `focus`, with a side for each row as a numeric target: a byte that is 1 or 2, or 0 to leave the row out. */
export function focusOnSides(start: i32, end: i32, sides: usize): void {
  turnTo(start, end);
  let sums = f64x2.splat(0);
  for (let at = start; at < end; at++) {
    const side = <i32>load<u8>(sides + get(rows, at));
    const entry = f64x2.mul(f64x2.splat(getFloat(weights, at)), f64x2(<i32>(side > 0), side >> 1));
    v128.store(entries + ENTRY_BYTES * (at - start), entry);
    sums = f64x2.add(sums, entry);
  }
  sample.isNumeric = true;
  sample.weight = f64x2.extract_lane(sums, 0);
  sample.amount = f64x2.extract_lane(sums, 1);
}
