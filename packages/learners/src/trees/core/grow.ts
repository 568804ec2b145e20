import { createLeaf, type Node } from "./node.ts";
import type { Portion } from "./row-stack.ts";
import type { Sample } from "./sample.ts";
import type { Test } from "./test.ts";

/** The test for the rows that the sample is focused on, or undefined for a leaf. It must part them. The root has depth 0. */
export type ChooseTest = (depth: number) => Test | undefined;

interface Pending {
  readonly portion: Portion;
  readonly depth: number;
  readonly siblings: Node[];
}

/** Grows a tree on the table's rows, given a weight for each. It does not recurse, so any depth will do. */
export function growTree(sample: Sample, rowWeights: Float64Array, chooseTest: ChooseTest): Node {
  const { stack } = sample;
  const roots: Node[] = [];
  const pending: Pending[] = [{ portion: stack.load(rowWeights), depth: 0, siblings: roots }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { portion, depth, siblings } = next;
    const span = stack.open(portion);
    sample.focus(span);
    const node = createLeaf(portion.outcome, sample.summary());
    siblings.push(node);
    node.test = sample.loss > 0 ? chooseTest(depth) : undefined;
    if (node.test === undefined) continue;
    const children: Node[] = [];
    node.children = children;
    const portions = stack.divide(span, node.test);
    for (let at = portions.length - 1; at >= 0; at--) {
      pending.push({ portion: portions[at], depth: depth + 1, siblings: children });
    }
  }
  return roots[0];
}
