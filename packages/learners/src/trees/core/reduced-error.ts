// Quinlan's reduced-error pruning (1987).
import type { Random } from "@mlee/core-data";
import type { CodedTable } from "./coded-table.ts";
import { assignFolds, type Holdout, holdOut, lossAsLeaf, passDown } from "./holdout.ts";
import { costOfChildren, makeLeaf, type Node, nodesOf } from "./node.ts";
import type { RowStack } from "./row-stack.ts";

/** Holds out one fold. It is the last, which is empty when rows are few, so some are always left to grow on. */
export function pruningHoldout(table: CodedTable, folds: number, random: Random): Holdout {
  return holdOut(table, assignFolds(table, folds, random), folds - 1);
}

/** Cuts back, bottom-up, each subtree that does no better on the held rows than a leaf would. */
export function pruneByHeldRows(stack: RowStack, root: Node, held: Float64Array): void {
  const nodes = nodesOf(root);
  const strandedLoss = new Map<Node, number>();
  for (const node of nodes) node.cost = 0;
  passDown(stack, root, held, (node, span, stranded) => {
    const { sum } = lossAsLeaf(stack, node, span);
    if (stranded) strandedLoss.set(node, (strandedLoss.get(node) ?? 0) + sum);
    else node.cost = sum;
  });
  for (const node of nodes.reverse()) {
    if (node.test === undefined) continue;
    const asSubtree = costOfChildren(node) + (strandedLoss.get(node) ?? 0);
    if (node.cost <= asSubtree * (1 + 1e-10)) makeLeaf(node);
    else node.cost = asSubtree;
  }
}
