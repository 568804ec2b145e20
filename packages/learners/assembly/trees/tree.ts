// A tree while it is grown, and its flat form. The plain versions are `Node` and `flatten` in src/trees/core.
import { get, Input, reserve, set, setFloat } from "./memory";

export const LEAF = 0;
export const THRESHOLD = 1;
export const EACH_LABEL = 2;
export const SUBSET = 3;

@unmanaged
export class Node {
  weight: f64;
  loss: f64;
  cost: f64;
  threshold: f64;
  kind: i32;
  input: Input;
  /** The highest rank that takes the first branch; for `SUBSET`, the one label that does. */
  cut: i32;
  /** What the parent's test says of the rows here. */
  outcome: i32;
  /** Side by side, by ascending outcome. */
  children: usize;
  childCount: i32;
  tally: usize;
  tallyCount: i32;
}

@unmanaged
export class TallyEntry {
  weight: f64;
  label: i32;
}

/** The host reads these i32 in this order: three sizes, then the addresses of the arrays of a `Tree`. */
@unmanaged
class FlatTree {
  nodeCount: i32;
  labelCount: i32;
  tallySize: i32;
  kinds: usize;
  attributes: usize;
  operands: usize;
  labels: usize;
  childStarts: usize;
  weights: usize;
  tallyStarts: usize;
  tallyClasses: usize;
  tallyAmounts: usize;
}

export function childAt(node: Node, at: i32): Node {
  return changetype<Node>(node.children + at * offsetof<Node>());
}

export function tallyAt(node: Node, at: i32): TallyEntry {
  return changetype<TallyEntry>(node.tally + at * offsetof<TallyEntry>());
}

export function makeLeaf(node: Node): void {
  node.kind = LEAF;
  node.childCount = 0;
}

/** Leaves without rows. */
function reserveLeaves(count: i32): usize {
  const first = reserve(count * offsetof<Node>());
  for (let at = 0; at < count; at++) {
    const leaf = changetype<Node>(first + at * offsetof<Node>());
    makeLeaf(leaf);
    leaf.weight = 0;
    leaf.tallyCount = 0;
  }
  return first;
}

export function reserveRoot(): Node {
  return changetype<Node>(reserveLeaves(1));
}

export function reserveChildren(node: Node, count: i32): void {
  node.children = reserveLeaves(count);
  node.childCount = count;
}

export function reserveTally(node: Node, count: i32): void {
  if (count > node.tallyCount) node.tally = reserve(count * offsetof<TallyEntry>());
  node.tallyCount = count;
}

export function copyNode(to: Node, from: Node): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), offsetof<Node>());
}

/** With the children. */
export function copyTest(to: Node, from: Node): void {
  to.kind = from.kind;
  to.input = from.input;
  to.cut = from.cut;
  to.threshold = from.threshold;
  to.children = from.children;
  to.childCount = from.childCount;
}

/** Halfway between two values; the lower one where rounding or infinity leaves nothing between them. */
export function midpoint(low: f64, high: f64): f64 {
  const middle = (low + high) / 2;
  return middle >= low && middle < high ? middle : low;
}

export function safeMidpoint(low: f64, high: f64): f64 {
  const middle = midpoint(low, high);
  const raised = middle + 4 * f64.EPSILON * max(-low, high);
  return raised < high ? raised : middle;
}

function keptTally(node: Node): i32 {
  return node.kind === LEAF || node.kind === EACH_LABEL ? node.tallyCount : 0;
}

/** Lists the nodes level by level, as the last thing that is reserved, and counts what they need. */
function listNodes(root: Node, tree: FlatTree): usize {
  const list = reserve(8);
  set(list, 0, changetype<i32>(root));
  let count = 1;
  tree.labelCount = 0;
  tree.tallySize = 0;
  for (let at = 0; at < count; at++) {
    const node = changetype<Node>(get(list, at));
    tree.tallySize += keptTally(node);
    if (node.kind === LEAF) continue;
    if (node.kind !== THRESHOLD) tree.labelCount += node.kind === SUBSET ? 2 : 1 + node.childCount;
    reserve(4 * node.childCount);
    for (let child = 0; child < node.childCount; child++) set(list, count++, changetype<i32>(childAt(node, child)));
  }
  tree.nodeCount = count;
  return list;
}

function reserveArrays(tree: FlatTree): void {
  const count = tree.nodeCount;
  tree.kinds = reserve(count);
  tree.attributes = reserve(4 * count);
  tree.operands = reserve(8 * count);
  tree.labels = reserve(4 * tree.labelCount);
  tree.childStarts = reserve(4 * (count + 1));
  tree.weights = reserve(8 * count);
  tree.tallyStarts = reserve(4 * (count + 1));
  tree.tallyClasses = reserve(4 * tree.tallySize);
  tree.tallyAmounts = reserve(8 * tree.tallySize);
}

/** Writes the labels that a node's test lists, after their number, and returns where they end. */
function writeLabels(node: Node, labels: usize, start: i32): i32 {
  const count = node.kind === SUBSET ? 1 : node.childCount;
  set(labels, start, count);
  for (let at = 0; at < count; at++) {
    set(labels, start + 1 + at, node.kind === SUBSET ? node.cut : childAt(node, at).outcome);
  }
  return start + 1 + count;
}

/** Returns the address of a `FlatTree`. Each node's `outcome` becomes its number there. */
export function flatten(root: Node): usize {
  const tree = changetype<FlatTree>(reserve(offsetof<FlatTree>()));
  const list = listNodes(root, tree);
  reserveArrays(tree);
  set(tree.childStarts, 0, 1);
  set(tree.tallyStarts, 0, 0);
  for (let at = 0, entries = 0, labelCount = 0; at < tree.nodeCount; at++) {
    const node = changetype<Node>(get(list, at));
    const kind = node.kind;
    node.outcome = at;
    store<u8>(tree.kinds + at, kind);
    set(tree.attributes, at, kind === LEAF ? 0 : node.input.attribute);
    setFloat(tree.operands, at, kind === LEAF ? 0 : kind === THRESHOLD ? node.threshold : <f64>labelCount);
    if (kind === EACH_LABEL || kind === SUBSET) labelCount = writeLabels(node, tree.labels, labelCount);
    set(tree.childStarts, at + 1, get(tree.childStarts, at) + node.childCount);
    setFloat(tree.weights, at, node.weight);
    for (let entry = 0, count = keptTally(node); entry < count; entry++, entries++) {
      set(tree.tallyClasses, entries, tallyAt(node, entry).label);
      setFloat(tree.tallyAmounts, entries, tallyAt(node, entry).weight);
    }
    set(tree.tallyStarts, at + 1, entries);
  }
  return changetype<usize>(tree);
}
