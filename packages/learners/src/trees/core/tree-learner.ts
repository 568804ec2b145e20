// The parts of a declaration that the learners of one tree have in common.
import type { Dataset, Schema, StopSignal, TreeDiagram } from "@mlee/core-data";
import type { Node } from "./node.ts";
import { predictTree } from "./predict.ts";
import { diagramOf, sizeOf, type TreeSize } from "./print.ts";
import { flatten, type Tree } from "./tree.ts";

export interface TreeState {
  readonly tree: Tree;
  /** It counts the labels that have no branch, which the tree alone does not tell. */
  readonly size: TreeSize;
}

export function treeStateOf(root: Node, schema: Schema): TreeState {
  const tree = flatten(root);
  return { tree, size: sizeOf(tree, schema) };
}

export const treeMethods = {
  predict: ({ tree }: TreeState, rows: Dataset, _options: unknown, signal: StopSignal): Float64Array =>
    predictTree(tree, rows, signal),
  measures: ({ size }: TreeState): TreeSize => size,
  diagram: ({ tree }: TreeState, schema: Schema): TreeDiagram => diagramOf(tree, schema),
};
