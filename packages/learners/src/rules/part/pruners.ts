// The ways to decide whether a node of a partial tree, all of whose children are leaves, becomes a leaf itself.
import { pessimisticErrors } from "../../trees/c45/pessimistic.ts";
import { SIMPLICITY_BONUS } from "../../trees/c45/prune.ts";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { likeliestClass } from "../../trees/core/node.ts";
import { WEIGHT_SLACK } from "../../trees/core/split-search.ts";
import { type Condition, rowsCovered, rowsMeeting } from "../core/condition.ts";
import type { Pruner } from "./partial-tree.ts";

/** C4.5's subtree replacement. */
export function pessimisticPruner(confidence: number): Pruner {
  const estimate = pessimisticErrors(confidence);
  return (_path, { weight, loss }, leaves) => {
    const asSubtree = leaves.reduce((errors, { node }) => errors + estimate(node.weight, node.loss), 0);
    return estimate(weight, loss) <= asSubtree + SIMPLICITY_BONUS;
  };
}

/** The weight of the class `label` that arrives at the end of a path, of `rows`, which all meet it at least in part. */
function arrivingWeight(table: CodedTable, path: readonly Condition[], rows: Int32Array, label: number): number {
  const ofClass = rows.filter((row) => table.classes[row] === label);
  const weights = Float64Array.from(ofClass, (row) => table.weights[row]);
  for (const { input, share } of path) {
    if (!input.hasMissing) continue;
    const codes = table.codesOf(input);
    for (let at = 0; at < ofClass.length; at++) if (codes[ofClass[at]] < 0) weights[at] *= share;
  }
  return weights.reduce((sum, weight) => sum + weight, 0);
}

/** Prunes unless the leaves get more of the `held` rows right than the node does. */
export function reducedErrorPruner(table: CodedTable, held: Int32Array): Pruner {
  return (path, node, leaves) => {
    const atNode = rowsCovered(table, path, held);
    let advantage = 0;
    for (const leaf of leaves) {
      const rows = rowsMeeting(table, leaf.condition, atNode);
      const toLeaf = [...path, leaf.condition];
      advantage += arrivingWeight(table, toLeaf, rows, likeliestClass(leaf.node.tally));
      advantage -= arrivingWeight(table, toLeaf, rows, likeliestClass(node.tally));
    }
    return advantage <= WEIGHT_SLACK;
  };
}
