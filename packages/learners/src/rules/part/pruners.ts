// The ways to decide whether a node of a partial tree, all of whose children are leaves, becomes a leaf itself.
import { pessimisticErrors } from "../../trees/c45/pessimistic.ts";
import { SIMPLICITY_BONUS } from "../../trees/c45/prune.ts";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { likeliestClass } from "../../trees/core/node.ts";
import { WEIGHT_SLACK } from "../../trees/core/row-stack.ts";
import { coveredFractions, rowsCovered, rowsMeeting } from "../core/condition.ts";
import type { Pruner } from "./partial-tree.ts";

/** C4.5's subtree replacement. */
export function pessimisticPruner(confidence: number): Pruner {
  const estimate = pessimisticErrors(confidence);
  return (_path, { weight, loss }, leaves) => {
    const asSubtree = leaves.reduce((errors, { node }) => errors + estimate(node.weight, node.loss), 0);
    return estimate(weight, loss) <= asSubtree + SIMPLICITY_BONUS;
  };
}

/** Prunes unless the leaves get more of the `held` rows right, by `weights`, than the node does. */
export function reducedErrorPruner(table: CodedTable, held: Int32Array, weights: Float64Array): Pruner {
  return (path, node, leaves) => {
    const atNode = rowsCovered(table, path, held);
    const nodeClass = likeliestClass(node.tally);
    let advantage = 0;
    for (const leaf of leaves) {
      const leafClass = likeliestClass(leaf.node.tally);
      const rows = rowsMeeting(table, leaf.condition, atNode);
      const fractions = coveredFractions(table, [...path, leaf.condition], rows);
      for (let at = 0; at < rows.length; at++) {
        const label = table.classes[rows[at]];
        advantage += fractions[at] * weights[rows[at]] * (+(label === leafClass) - +(label === nodeClass));
      }
    }
    return advantage <= WEIGHT_SLACK;
  };
}
