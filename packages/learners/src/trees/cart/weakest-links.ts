// Cost-complexity pruning: a tree costs its training loss plus a price for each leaf. As the price rises, the best
// subtree shrinks. This finds, in n log n, the price at which each node becomes a leaf.
import { makeLeaf, type Node, nodesOf } from "../core/node.ts";

/** Tests that go at the same price, in a leftist heap with the dearest on top. */
interface Link {
  /** The loss that they save, and the leaves that they add. */
  readonly saving: number;
  readonly leaves: number;
  left: Link | undefined;
  right: Link | undefined;
  rank: number;
}

/** It recurses along right spines only, which are logarithmic. */
function merge(a: Link | undefined, b: Link | undefined): Link | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  const [top, other] = a.saving * b.leaves >= b.saving * a.leaves ? [a, b] : [b, a];
  top.right = merge(top.right, other);
  if ((top.left?.rank ?? 0) < (top.right?.rank ?? 0)) [top.left, top.right] = [top.right, top.left];
  top.rank = (top.right?.rank ?? 0) + 1;
  return top;
}

/**
 * Sets each node's `cost` to the lowest price, per unit of the tree's weight, at which it is a leaf or gone.
 * That is 0 for leaves, and never more for a child than for its parent.
 */
export function priceNodes(root: Node): void {
  const nodes = nodesOf(root);
  const heaps = new Map<Node, Link | undefined>();
  for (const node of nodes.toReversed()) {
    node.cost = 0;
    if (node.test === undefined) continue;
    let saving = node.loss;
    let leaves = node.children.length - 1;
    let below: Link | undefined;
    for (const child of node.children) {
      saving -= child.loss;
      below = merge(below, heaps.get(child));
    }
    // Tests below that would outlast this one cannot, so they go with it, and make it dearer.
    while (below !== undefined && below.saving * leaves >= saving * below.leaves) {
      saving += below.saving;
      leaves += below.leaves;
      below = merge(below.left, below.right);
    }
    heaps.set(node, { saving, leaves, left: below, right: undefined, rank: 1 });
    node.cost = saving > 1e-10 * node.loss ? saving / leaves / root.weight : 0;
  }
  for (const node of nodes) for (const child of node.children) child.cost = Math.min(child.cost, node.cost);
}

/** Prices that differ by a smaller share are equal but for rounding. */
const SAME_PRICE = 1 + 1e-9;

/** The prices at which a priced tree shrinks, ascending from 0. At the last, only the root is left. */
export function priceSteps(root: Node): number[] {
  const steps = [0];
  for (const price of Float64Array.from(nodesOf(root), (node) => node.cost).sort()) {
    if (price > steps[steps.length - 1] * SAME_PRICE) steps.push(price);
  }
  return steps;
}

export function pruneAtPrice(root: Node, price: number): void {
  for (const node of nodesOf(root)) if (node.cost <= price * SAME_PRICE) makeLeaf(node);
}
