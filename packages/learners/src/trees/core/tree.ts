// A fitted tree as a few typed arrays: small, quick to send to a thread, and free of nesting however deep it is.
import { EACH_LABEL, LEAF, THRESHOLD } from "./test.ts";

// Model files hold these numbers. A kind is a kind of test, plus for two branches one of the directions.
export const TEST_BITS = 3;
/** A missing value takes the first branch. With neither direction, it is shared among the branches. */
export const MISSING_FIRST = 4;
export const MISSING_SECOND = 8;

/** Each array has an entry per node unless it says otherwise. Node 0 is the root, and parents precede children. */
export interface Tree {
  /** `LEAF`, or the kind of test with its direction for missing values. */
  readonly kinds: Uint8Array;
  /** The position in the data set of the attribute tested. */
  readonly attributes: Int32Array;
  /** The threshold; for a test of labels, where its list starts in `labels`. */
  readonly operands: Float64Array;
  /** Lists, each a length followed by that many ascending labels. */
  readonly labels: Int32Array;
  /** Node `i` has the children from `childStarts[i]` up to, not including, `childStarts[i + 1]`. */
  readonly childStarts: Int32Array;
  readonly weights: Float64Array;
  /** Likewise for its tally in the next two arrays. Only nodes at which a row can stop have one. */
  readonly tallyStarts: Int32Array;
  readonly tallyClasses: Int32Array;
  /** The weight of each class; for a numeric target, the weighted sum. */
  readonly tallyAmounts: Float64Array;
}

/** A tree as objects, which is easier to build. */
export interface LinkedNode {
  /** Under `EACH_LABEL`, the label that leads here. */
  readonly outcome: number;
  readonly weight: number;
  /** Pairs of a class and its amount. */
  readonly tally: readonly number[];
  readonly test:
    | {
        readonly kind: number;
        readonly input: { readonly attribute: number };
        readonly threshold: number;
        readonly labels: readonly number[];
      }
    | undefined;
  readonly children: readonly LinkedNode[];
}

/** A leaf of weight 1 that answers with a number per class, or with one number. */
export function leafOf(answer: Iterable<number>): LinkedNode {
  const tally = [...answer].flatMap((amount, label) => [label, amount]);
  return { outcome: 0, weight: 1, tally, test: undefined, children: [] };
}

function keepsTally({ test }: LinkedNode): boolean {
  return test === undefined || test.kind === EACH_LABEL;
}

/** Room for so many nodes, all leaves, and entries of tallies. */
export function emptyTree(nodeCount: number, tallySize: number): Tree {
  return {
    kinds: new Uint8Array(nodeCount).fill(LEAF),
    attributes: new Int32Array(nodeCount),
    operands: new Float64Array(nodeCount),
    labels: new Int32Array(0),
    childStarts: new Int32Array(nodeCount + 1).fill(1),
    weights: new Float64Array(nodeCount),
    tallyStarts: new Int32Array(nodeCount + 1),
    tallyClasses: new Int32Array(tallySize),
    tallyAmounts: new Float64Array(tallySize),
  };
}

export function flatten(root: LinkedNode): Tree {
  const nodes = [root];
  for (let at = 0; at < nodes.length; at++) for (const child of nodes[at].children) nodes.push(child);
  let tallySize = 0;
  for (const node of nodes) if (keepsTally(node)) tallySize += node.tally.length / 2;
  const tree = emptyTree(nodes.length, tallySize);
  const { kinds, attributes, operands, childStarts, weights, tallyStarts, tallyClasses, tallyAmounts } = tree;
  const labels: number[] = [];
  for (let at = 0, entry = 0; at < nodes.length; at++) {
    const { test, children, weight, tally } = nodes[at];
    weights[at] = weight;
    childStarts[at + 1] = childStarts[at] + children.length;
    for (let pair = 0; keepsTally(nodes[at]) && pair < tally.length; pair += 2, entry++) {
      tallyClasses[entry] = tally[pair];
      tallyAmounts[entry] = tally[pair + 1];
    }
    tallyStarts[at + 1] = entry;
    if (test === undefined) continue;
    kinds[at] = test.kind;
    attributes[at] = test.input.attribute;
    const isThreshold = (test.kind & TEST_BITS) === THRESHOLD;
    operands[at] = isThreshold ? test.threshold : labels.length;
    if (isThreshold) continue;
    const listed = test.kind === EACH_LABEL ? children.map((child) => child.outcome) : test.labels;
    labels.push(listed.length);
    for (const label of listed) labels.push(label);
  }
  return { ...tree, labels: Int32Array.from(labels) };
}

/** For what holds of every tree that does not come from a damaged file. */
export function demand(holds: boolean): void {
  if (!holds) throw new Error("a tree's nodes do not fit together");
}

/** The labels that a node's test lists. */
export function labelsAt({ labels, operands }: Tree, node: number): Int32Array {
  const start = operands[node] + 1;
  return labels.subarray(start, start + labels[start - 1]);
}
