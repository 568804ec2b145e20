// Judging a tree by rows that it was not grown on.
import { type Random, rowNumbers } from "@mlee/core-data";
import type { CodedTable } from "./coded-table.ts";
import { childFor, likeliestClass, type Node } from "./node.ts";
import type { Portion, RowStack, Span } from "./row-stack.ts";

/** A weight per row of the table for each side; 0 for the rows of the other. */
export interface Holdout {
  readonly growing: Float64Array;
  readonly held: Float64Array;
}

/** A fold for each row, at random, with each class spread evenly. The folds fill from 0. */
export function assignFolds({ rowCount, classCount, classes }: CodedTable, folds: number, random: Random): Int32Array {
  const order = random.shuffle(rowNumbers(0, rowCount));
  const places = new Int32Array(classCount + 1);
  for (let row = 0; row < classes.length; row++) places[classes[row] + 1]++;
  for (let label = 0; label < classCount; label++) places[label + 1] += places[label];
  const foldOfRow = new Int32Array(rowCount);
  for (const row of order) foldOfRow[row] = places[classCount > 0 ? classes[row] : 0]++ % folds;
  return foldOfRow;
}

export function holdOut({ weights }: CodedTable, foldOfRow: Int32Array, fold: number): Holdout {
  const growing = new Float64Array(weights.length);
  const held = new Float64Array(weights.length);
  for (let row = 0; row < weights.length; row++) (foldOfRow[row] === fold ? held : growing)[row] = weights[row];
  return { growing, held };
}

/**
 * Sends rows down a tree as prediction would, and calls `visit` for each node that some reach, parents first.
 * It is called again, with `stranded`, for rows whose label has no branch there.
 */
export function passDown(
  stack: RowStack,
  root: Node,
  rowWeights: Float64Array,
  visit: (node: Node, span: Span, stranded: boolean) => void,
): void {
  const pending: [Node, Portion][] = [[root, stack.load(rowWeights)]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, portion] = next;
    const span = stack.open(portion);
    if (span.start === span.end) continue;
    visit(node, span, false);
    if (node.test === undefined) continue;
    const portions = stack.divide(span, node.test);
    const reached = new Map<Node, Portion>();
    for (const known of portions) {
      const child = childFor(node, known.outcome);
      if (child === undefined) visit(node, known, true);
      else reached.set(child, known);
    }
    const sharedEnd = portions[0]?.start ?? span.end;
    if (sharedEnd === span.start) {
      for (const entry of reached) pending.push(entry);
      continue;
    }
    const total = node.children.reduce((sum, child) => sum + child.weight, 0);
    const onlyShared = { start: 0, end: 0, free: span.free, outcome: 0, sharedStart: span.start, sharedEnd };
    for (const child of node.children) {
      pending.push([child, { ...(reached.get(child) ?? onlyShared), share: child.weight / total }]);
    }
  }
}

/** The weighted sums of the loss of each row, and of its square. */
export interface Loss {
  readonly sum: number;
  readonly squares: number;
}

/** How the node would do as a leaf: a row loses 1 for a wrong class, or its squared error. */
export function lossAsLeaf({ rows, weights, table }: RowStack, node: Node, { start, end }: Span): Loss {
  const { classCount, classes, targets } = table;
  const predicted = classCount > 0 ? likeliestClass(node.tally) : node.tally[1] / node.weight;
  let sum = 0;
  let squares = 0;
  for (let at = start; at < end; at++) {
    const loss = classCount > 0 ? Number(classes[rows[at]] !== predicted) : (targets[rows[at]] - predicted) ** 2;
    sum += weights[at] * loss;
    squares += weights[at] * loss * loss;
  }
  return { sum, squares };
}
