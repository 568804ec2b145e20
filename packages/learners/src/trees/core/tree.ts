// A fitted tree as a few typed arrays: small, quick to send to a thread, and free of nesting however deep it is.
import { type Node, nodesOf } from "./node.ts";
import { EACH_LABEL, LEAF, THRESHOLD } from "./test.ts";

/** Each array has an entry per node unless it says otherwise. Node 0 is the root, and parents precede children. */
export interface Tree {
  /** `LEAF`, or the kind of test. */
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

function keepsTally({ test }: Node): boolean {
  return test === undefined || test.kind === EACH_LABEL;
}

export function flatten(root: Node): Tree {
  const nodes = nodesOf(root);
  let tallySize = 0;
  for (const node of nodes) if (keepsTally(node)) tallySize += node.tally.length / 2;
  const tree = {
    kinds: new Uint8Array(nodes.length).fill(LEAF),
    attributes: new Int32Array(nodes.length),
    operands: new Float64Array(nodes.length),
    labels: new Int32Array(0),
    childStarts: new Int32Array(nodes.length + 1).fill(1),
    weights: new Float64Array(nodes.length),
    tallyStarts: new Int32Array(nodes.length + 1),
    tallyClasses: new Int32Array(tallySize),
    tallyAmounts: new Float64Array(tallySize),
  };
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
    operands[at] = test.kind === THRESHOLD ? test.threshold : labels.length;
    if (test.kind === THRESHOLD) continue;
    const listed = test.kind === EACH_LABEL ? children.map((child) => child.outcome) : test.labels;
    labels.push(listed.length);
    for (const label of listed) labels.push(label);
  }
  return { ...tree, labels: Int32Array.from(labels) };
}

/** The labels that a node's test lists. */
export function labelsAt({ labels, operands }: Tree, node: number): Int32Array {
  const start = operands[node] + 1;
  return labels.subarray(start, start + labels[start - 1]);
}
