// A tree while it is grown and pruned. `flatten` turns it into the form that models keep.
import type { Test } from "./test.ts";

/** What a set of rows says about the target. */
export interface Summary {
  weight: number;
  /** The weight that the likeliest class gets wrong, or the squared error of the mean. */
  loss: number;
  /** Pairs of a class and its weight, for the classes that occur. For a numeric target: 0 and the weighted sum. */
  tally: number[];
}

export interface Node extends Summary {
  /** What the parent's test says of the rows here: 0 or 1, or a label for `EACH_LABEL`. */
  readonly outcome: number;
  test: Test | undefined;
  /** By ascending outcome. A label that no training row brought here has no child. */
  children: readonly Node[];
  /** For pruners: what the subtree costs, in their own measure. */
  cost: number;
}

const NO_CHILDREN: readonly Node[] = [];

export function createLeaf(outcome: number, { weight, loss, tally }: Summary): Node {
  return { outcome, weight, loss, tally, test: undefined, children: NO_CHILDREN, cost: NaN };
}

export function makeLeaf(node: Node): void {
  node.test = undefined;
  node.children = NO_CHILDREN;
}

/** Level by level, so parents come before their children, and siblings are adjacent. Reversed, it serves bottom-up. */
export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (let at = 0; at < nodes.length; at++) for (const child of nodes[at].children) nodes.push(child);
  return nodes;
}

export function costOfChildren({ children }: Node): number {
  let cost = 0;
  for (const child of children) cost += child.cost;
  return cost;
}

/** The child for an outcome, if there is one. */
export function childFor({ children }: Node, outcome: number): Node | undefined {
  let low = 0;
  let high = children.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (children[middle].outcome < outcome) low = middle + 1;
    else high = middle;
  }
  return children[low]?.outcome === outcome ? children[low] : undefined;
}

/** The heaviest class of a tally; of equal ones, the first declared. */
export function likeliestClass(tally: readonly number[]): number {
  let best = 0;
  for (let at = 2; at < tally.length; at += 2) {
    const lead = tally[at + 1] - tally[best + 1];
    if (lead > 0 || (lead === 0 && tally[at] < tally[best])) best = at;
  }
  return tally[best];
}
