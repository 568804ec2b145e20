// C4.5's pruning. The plain version is src/trees/c45/prune.ts, whose order of work this keeps.
import { estimateErrors } from "../host";
import { borrowed, classCount, get, getFloat, giveBack, reserve, setFloat } from "../memory";
import { childAt, copyNode, copyTest, LEAF, makeLeaf, Node, reserveChildren, tallyAt } from "../tree";
import { borrowPortion, divide, open, Portion, portionAt, portionCount } from "./row-stack";
import { COLLAPSE_SLACK, SIMPLICITY_BONUS, WEIGHT_SLACK } from "./rules";
import { focusOn, sample, summarise } from "./sample";

/** Whether no tested input has missing values, so that raising need only send down the rows that join a branch. */
let rowsStayWhole = false;
/** f64 for each class; all 0 between uses. */
let classWeights: usize = 0;
/** What `sendDown` adds to. */
let raisedCost: f64 = 0;

function costOfChildren(node: Node): f64 {
  let cost: f64 = 0;
  for (let at = 0; at < node.childCount; at++) cost += childAt(node, at).cost;
  return cost;
}

/** Cuts back each subtree that makes no fewer errors on the training rows than a leaf would. */
export function collapse(node: Node): void {
  for (let at = 0; at < node.childCount; at++) collapse(childAt(node, at));
  node.cost = node.kind === LEAF ? node.loss : costOfChildren(node);
  if (node.cost >= node.loss - COLLAPSE_SLACK) makeLeaf(node);
}

/** Replaces each subtree by a leaf where that is expected to make no more errors. */
export function pruneToLeaves(node: Node): void {
  for (let at = 0; at < node.childCount; at++) pruneToLeaves(childAt(node, at));
  const asLeaf = estimateErrors(node.weight, node.loss);
  if (node.kind !== LEAF && asLeaf <= costOfChildren(node) + SIMPLICITY_BONUS) makeLeaf(node);
  node.cost = node.kind === LEAF ? asLeaf : costOfChildren(node);
}

function testsMissing(node: Node): bool {
  for (let at = 0; at < node.childCount; at++) if (testsMissing(childAt(node, at))) return true;
  return node.kind !== LEAF && node.input.hasMissing;
}

/** As `pruneToLeaves`, but a subtree may also be replaced by its heaviest branch, which then takes all its rows. */
export function pruneWithRaising(root: Node, rows: Portion): void {
  rowsStayWhole = !testsMissing(root);
  classWeights = reserve(8 * classCount);
  memory.fill(classWeights, 0, 8 * classCount);
  enter(root, rows, false);
}

/** `raised` says that the node's rows may have changed. */
function enter(node: Node, portion: Portion, raised: bool): void {
  const span = open(portion);
  if (raised) {
    focusOn(span);
    if (rowsStayWhole && sample.weight === node.weight) return;
    summarise(node);
  }
  if (node.kind === LEAF) {
    node.cost = estimateErrors(node.weight, node.loss);
    return;
  }
  do {
    const mark = borrowed;
    const portions = divide(span, node);
    if (raised) matchChildren(node, portions, portionCount);
    for (let at = node.childCount - 1; at >= 0; at--) enter(childAt(node, at), portionAt(portions, at), raised);
    raised = decide(node, span, portions);
    giveBack(mark);
  } while (raised);
}

/** The position of the child for an outcome; -1 if there is none. */
function childFor(node: Node, outcome: i32): i32 {
  let low = 0;
  for (let high = node.childCount - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (childAt(node, middle).outcome < outcome) low = middle + 1;
    else high = middle;
  }
  return low < node.childCount && childAt(node, low).outcome === outcome ? low : -1;
}

const formerNode = changetype<Node>(memory.data(offsetof<Node>(), 8));

/** Gives the node a child for each portion: the rows that joined may bring labels that had no branch. */
function matchChildren(node: Node, portions: Portion, count: i32): void {
  let matches = count === node.childCount;
  for (let at = 0; matches && at < count; at++) matches = childAt(node, at).outcome === portionAt(portions, at).outcome;
  if (matches) return;
  copyNode(formerNode, node);
  reserveChildren(node, count);
  for (let at = 0; at < count; at++) {
    const outcome = portionAt(portions, at).outcome;
    const former = childFor(formerNode, outcome);
    if (former >= 0) copyNode(childAt(node, at), childAt(formerNode, former));
    else childAt(node, at).outcome = outcome;
  }
}

function heaviestBranch(node: Node): i32 {
  let heaviest = 0;
  for (let at = 1; at < node.childCount; at++) {
    if (childAt(node, at).weight >= childAt(node, heaviest).weight - WEIGHT_SLACK) heaviest = at;
  }
  return heaviest;
}

/** Returns whether it raised a branch, which must then be pruned anew. */
function decide(node: Node, span: Portion, portions: Portion): bool {
  const heaviest = heaviestBranch(node);
  const branch = childAt(node, heaviest);
  const asLeaf = estimateErrors(node.weight, node.loss);
  const asSubtree = costOfChildren(node);
  const asBranch = branch.kind === LEAF ? asLeaf : costIfRaised(branch, span, portionAt(portions, heaviest));
  if (asLeaf <= min(asSubtree, asBranch) + SIMPLICITY_BONUS) {
    makeLeaf(node);
    node.cost = asLeaf;
    return false;
  }
  node.cost = asSubtree;
  if (branch.kind === LEAF || asBranch > asSubtree + SIMPLICITY_BONUS) return false;
  copyTest(node, branch);
  return true;
}

/** The errors to expect of `branch` if it had all rows of `span`, and not only its `own`. */
function costIfRaised(branch: Node, span: Portion, own: Portion): f64 {
  raisedCost = rowsStayWhole ? branch.cost : 0;
  // The rows that join lie on both sides of the branch's own; those behind travel as a share of 1.
  sendDown(branch, rowsStayWhole ? borrowPortion(span.start, own.start, span.free, own.end, span.end) : span);
  return raisedCost;
}

function sendDown(node: Node, portion: Portion): void {
  const mark = borrowed;
  const span = open(portion);
  if (node.kind === LEAF) {
    focusOn(span);
    raisedCost += rowsStayWhole ? costWithSample(node) - node.cost : estimateErrors(sample.weight, sample.loss);
  } else {
    const portions = divide(span, node);
    for (let at = portionCount - 1; at >= 0; at--) {
      const below = portionAt(portions, at);
      const child = childFor(node, below.outcome);
      if (child >= 0) sendDown(childAt(node, child), below);
      else {
        focusOn(open(below));
        raisedCost += estimateErrors(sample.weight, sample.loss);
      }
    }
  }
  giveBack(mark);
}

/** The errors to expect of a leaf that has the sample's rows as well as its own. */
function costWithSample(leaf: Node): f64 {
  for (let at = 0; at < leaf.tallyCount; at++)
    setFloat(classWeights, tallyAt(leaf, at).label, tallyAt(leaf, at).weight);
  let right = leaf.weight - leaf.loss;
  for (let column = 0; column < sample.columnCount; column++) {
    right = max(right, getFloat(sample.totals, column) + getFloat(classWeights, get(sample.classes, column)));
  }
  for (let at = 0; at < leaf.tallyCount; at++) setFloat(classWeights, tallyAt(leaf, at).label, 0);
  const weight = leaf.weight + sample.weight;
  return estimateErrors(weight, weight - right);
}
