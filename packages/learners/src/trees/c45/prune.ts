// C4.5's pruning, which needs no rows but those that the tree was grown on.
import { childFor, costOfChildren, createLeaf, makeLeaf, type Node, nodesOf } from "../core/node.ts";
import { type Portion, portionOf, type Span, WEIGHT_SLACK } from "../core/row-stack.ts";
import type { Sample } from "../core/sample.ts";
import type { ErrorEstimate } from "./pessimistic.ts";

/** The simpler tree is preferred even if it is expected to make this many more errors. */
export const SIMPLICITY_BONUS = 0.1 + 1e-6;
const COLLAPSE_SLACK = 1e-3;

/** Cuts back each subtree that makes no fewer errors on the training rows than a leaf would. */
export function collapse(root: Node): void {
  for (const node of nodesOf(root).reverse()) {
    node.cost = node.test === undefined ? node.loss : costOfChildren(node);
    if (node.cost >= node.loss - COLLAPSE_SLACK) makeLeaf(node);
  }
}

/** Replaces, bottom-up, each subtree by a leaf where that is expected to make no more errors. */
export function pruneToLeaves(root: Node, estimate: ErrorEstimate): void {
  for (const node of nodesOf(root).reverse()) {
    const asLeaf = estimate(node.weight, node.loss);
    if (node.test !== undefined && asLeaf <= costOfChildren(node) + SIMPLICITY_BONUS) makeLeaf(node);
    node.cost = node.test === undefined ? asLeaf : costOfChildren(node);
  }
}

/** As `pruneToLeaves`, but a subtree may also be replaced by its heaviest branch, which then takes all its rows. */
export function pruneWithRaising(sample: Sample, root: Node, estimate: ErrorEstimate): void {
  new RaisingPruner(sample, root, estimate).run();
}

/** A node that is yet to be entered, or one whose children are done. `raised` says that its rows may have changed. */
type Step =
  | { readonly node: Node; readonly portion: Portion; readonly raised: boolean }
  | { readonly node: Node; readonly span: Span; readonly portions: readonly Portion[] };

function heaviestBranch({ children }: Node): number {
  let heaviest = 0;
  for (let at = 1; at < children.length; at++) {
    if (children[at].weight >= children[heaviest].weight - WEIGHT_SLACK) heaviest = at;
  }
  return heaviest;
}

class RaisingPruner {
  private readonly sample: Sample;
  private readonly estimate: ErrorEstimate;
  private readonly steps: Step[];
  /**
   * Whether no tested attribute has missing values. Then raising moves none of a branch's own rows, and only the rows
   * that join it need be sent down, which saves a factor of the tree's depth.
   */
  private readonly rowsStayWhole: boolean;
  /** A weight per class; all 0 between uses. */
  private readonly classWeights: Float64Array;

  constructor(sample: Sample, root: Node, estimate: ErrorEstimate) {
    const { stack } = sample;
    this.sample = sample;
    this.estimate = estimate;
    this.steps = [{ node: root, portion: stack.load(stack.table.weights), raised: false }];
    this.rowsStayWhole = nodesOf(root).every((node) => !node.test?.input.hasMissing);
    this.classWeights = new Float64Array(stack.table.classCount);
  }

  run(): void {
    for (let step = this.steps.pop(); step !== undefined; step = this.steps.pop()) {
      if ("span" in step) this.decide(step.node, step.span, step.portions);
      else this.enter(step.node, this.sample.stack.open(step.portion), step.raised);
    }
  }

  private enter(node: Node, span: Span, raised: boolean): void {
    const { sample } = this;
    if (raised) {
      sample.focus(span);
      if (this.rowsStayWhole && sample.weight === node.weight) return;
      Object.assign(node, sample.summary());
    }
    if (node.test === undefined) node.cost = this.estimate(node.weight, node.loss);
    else this.enterChildren(node, span, sample.stack.divide(span, node.test), raised);
  }

  private enterChildren(node: Node, span: Span, portions: readonly Portion[], raised: boolean): void {
    if (raised) {
      // The rows that joined may bring labels that had no branch.
      const empty = { weight: 0, loss: 0, tally: [] };
      const children: Node[] = [];
      for (const { outcome } of portions) children.push(childFor(node, outcome) ?? createLeaf(outcome, empty));
      node.children = children;
    }
    this.steps.push({ node, span, portions });
    for (let at = 0; at < portions.length; at++) {
      this.steps.push({ node: node.children[at], portion: portions[at], raised });
    }
  }

  private decide(node: Node, span: Span, portions: readonly Portion[]): void {
    const heaviest = heaviestBranch(node);
    const { test, children } = node.children[heaviest];
    const asLeaf = this.estimate(node.weight, node.loss);
    const asSubtree = costOfChildren(node);
    const asBranch =
      test === undefined
        ? asLeaf
        : this.costIfRaised(node.children[heaviest], span, portions[heaviest], asSubtree + SIMPLICITY_BONUS);
    if (asLeaf <= Math.min(asSubtree, asBranch) + SIMPLICITY_BONUS) {
      makeLeaf(node);
      node.cost = asLeaf;
    } else if (test !== undefined && asBranch <= asSubtree + SIMPLICITY_BONUS) {
      node.test = test;
      node.children = children;
      this.enterChildren(node, span, this.sample.stack.divide(span, test), true);
    } else {
      node.cost = asSubtree;
    }
  }

  /**
   * The errors to expect of `branch` if it had all rows of `span`, and not only its `own`.
   * More rows never lower them, so it stops once they are above `limit`.
   */
  private costIfRaised(branch: Node, span: Span, own: Portion, limit: number): number {
    const { sample, rowsStayWhole } = this;
    const { stack } = sample;
    // The rows that join lie on both sides of the branch's own; those behind travel as a share of 1.
    const sent = rowsStayWhole
      ? portionOf(span.start, own.start, span.free, 0, own.end, span.end)
      : portionOf(span.start, span.end, span.free, 0, 0, 0);
    let cost = rowsStayWhole ? branch.cost : 0;
    const nodes: (Node | undefined)[] = [branch];
    const pending: Portion[] = [sent];
    for (let portion = pending.pop(); portion !== undefined && cost <= limit; portion = pending.pop()) {
      const node = nodes.pop();
      const rows = stack.open(portion);
      if (node?.test !== undefined) {
        for (const below of stack.divide(rows, node.test)) {
          nodes.push(childFor(node, below.outcome));
          pending.push(below);
        }
        continue;
      }
      sample.focus(rows);
      if (rowsStayWhole && node !== undefined) cost += this.costWithSample(node) - node.cost;
      else cost += this.estimate(sample.weight, sample.loss);
    }
    return cost;
  }

  /** The errors to expect of a leaf that has the sample's rows as well as its own. */
  private costWithSample({ weight, loss, tally }: Node): number {
    const { sample, classWeights } = this;
    for (let at = 0; at < tally.length; at += 2) classWeights[tally[at]] = tally[at + 1];
    let right = weight - loss;
    for (let column = 0; column < sample.columnCount; column++) {
      right = Math.max(right, sample.totals[column] + classWeights[sample.classes[column]]);
    }
    for (let at = 0; at < tally.length; at += 2) classWeights[tally[at]] = 0;
    return this.estimate(weight + sample.weight, weight + sample.weight - right);
  }
}
