// The classes of the rows at one node, with a column for each that occurs. The plain version is `Sample`.
import { classCount, classOfRow, columnOfClass, get, getFloat, reserve, set, setFloat } from "../memory";
import { Node, reserveTally, tallyAt } from "../tree";
import { Portion, stackRows, stackWeights } from "./row-stack";

@unmanaged
export class Sample {
  weight: f64;
  /** The weight that the likeliest class gets wrong. */
  loss: f64;
  size: i32;
  columnCount: i32;
  /** For each row: i32, f64 and i32. */
  rows: usize;
  weights: usize;
  columns: usize;
  /** For each column: i32 and f64. */
  classes: usize;
  totals: usize;
}

export const sample = changetype<Sample>(memory.data(offsetof<Sample>(), 8));

export function layOutSample(size: i32): void {
  sample.columns = reserve(4 * size);
  sample.classes = reserve(4 * classCount);
  sample.totals = reserve(8 * classCount);
}

/** Turns to the rows of an open portion. `columnOfClass` holds one more than a class's column, and 0 between calls. */
export function focusOn(span: Portion): void {
  const rows = stackRows + 4 * span.start,
    weights = stackWeights + 8 * span.start,
    size = span.end - span.start,
    columns = sample.columns,
    totals = sample.totals;
  let columnCount = 0;
  for (let at = 0; at < size; at++) {
    const label = get(classOfRow, get(rows, at));
    if (get(columnOfClass, label) === 0) {
      set(sample.classes, columnCount, label);
      setFloat(totals, columnCount, 0);
      set(columnOfClass, label, ++columnCount);
    }
    const column = get(columnOfClass, label) - 1;
    set(columns, at, column);
    setFloat(totals, column, getFloat(totals, column) + getFloat(weights, at));
  }
  let weight: f64 = 0;
  let heaviest: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    set(columnOfClass, get(sample.classes, column), 0);
    weight += getFloat(totals, column);
    heaviest = max(heaviest, getFloat(totals, column));
  }
  sample.rows = rows;
  sample.weights = weights;
  sample.size = size;
  sample.columnCount = columnCount;
  sample.weight = weight;
  sample.loss = weight - heaviest;
}

/** Gives a node the sample's weight, loss and tally. */
export function summarise(node: Node): void {
  node.weight = sample.weight;
  node.loss = sample.loss;
  reserveTally(node, sample.columnCount);
  for (let column = 0; column < sample.columnCount; column++) {
    const entry = tallyAt(node, column);
    entry.label = get(sample.classes, column);
    entry.weight = getFloat(sample.totals, column);
  }
}
