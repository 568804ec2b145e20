// Frank and Witten's partial tree: only as much of a pruned C4.5 tree as it takes to find a leaf that will stay.
import type { GainRatioSplitter } from "../../trees/c45/split.ts";
import { createLeaf, type Node, type Summary } from "../../trees/core/node.ts";
import { type Portion, portionOf, type Span, WEIGHT_SLACK } from "../../trees/core/row-stack.ts";
import type { Sample } from "../../trees/core/sample.ts";
import { branchCondition, type Condition } from "../core/condition.ts";
import type { TalliedRule } from "../core/rule-list.ts";

export interface Leaf {
  /** The condition of the branch that leads to it. */
  readonly condition: Condition;
  readonly node: Node;
}

/** Whether `node`, which `path` leads to, should be a leaf in place of its `leaves`. */
export type Pruner = (path: readonly Condition[], node: Node, leaves: readonly Leaf[]) => boolean;

interface Branch extends Leaf {
  readonly portion: Portion;
  readonly entropy: number;
}

/** A node on the path that is being expanded. Its first `leafCount` branches have turned out to be leaves. */
interface Fork {
  readonly node: Node;
  readonly branches: readonly Branch[];
  leafCount: number;
}

/** With more branches than this, the rows that they share are tallied once, not for each. */
const MAX_BRANCHES_OPENED = 32;

function withShare(own: Summary, shared: Summary, share: number): Summary {
  const amounts = new Map<number, number>();
  for (let at = 0; at < own.tally.length; at += 2) amounts.set(own.tally[at], own.tally[at + 1]);
  for (let at = 0; at < shared.tally.length; at += 2) {
    amounts.set(shared.tally[at], (amounts.get(shared.tally[at]) ?? 0) + share * shared.tally[at + 1]);
  }
  let weight = 0;
  let heaviest = 0;
  for (const amount of amounts.values()) {
    weight += amount;
    heaviest = Math.max(heaviest, amount);
  }
  return { weight, loss: weight - heaviest, tally: [...amounts].flat() };
}

function summariesOf(sample: Sample, portions: readonly Portion[]): Summary[] {
  const summaryOf = (span: Span): Summary => {
    sample.focus(span);
    return sample.summary();
  };
  const { sharedStart, sharedEnd, free } = portions[0];
  if (portions.length <= MAX_BRANCHES_OPENED || sharedStart === sharedEnd) {
    return portions.map((portion) => summaryOf(sample.stack.open(portion)));
  }
  const shared = summaryOf(portionOf(sharedStart, sharedEnd, free, 0, 0, 0));
  return portions.map((portion) => withShare(summaryOf(portion), shared, portion.share));
}

/** The branches of the best test for a node's portion, in the order in which to expand them; none for a leaf. */
function branchesOf(splitter: GainRatioSplitter, node: Node, portion: Portion, minLeaf: number): Branch[] {
  if (!splitter.maySplit(node)) return [];
  const { sample } = splitter;
  const span = sample.stack.open(portion);
  sample.focus(span);
  const test = splitter.chooseTest();
  if (test === undefined) return [];
  const { weight } = sample;
  const portions = sample.stack.divide(span, test);
  const branches = summariesOf(sample, portions).map((summary, at): Branch => {
    const below = portions[at];
    let bits = 0;
    for (let pair = 1; pair < summary.tally.length; pair += 2) {
      bits += summary.tally[pair] * Math.log2(summary.weight / summary.tally[pair]);
    }
    return {
      condition: branchCondition(test, below.outcome, summary.weight / weight),
      node: createLeaf(below.outcome, summary),
      portion: below,
      // A branch of too few rows is pure by chance, so it comes last.
      entropy: summary.weight < minLeaf - WEIGHT_SLACK ? Number.MAX_VALUE : bits / summary.weight,
    };
  });
  return branches.sort((a, b) => a.entropy - b.entropy);
}

/** The rule for the heaviest leaf that hangs from the path. */
function bestRule(forks: readonly Fork[], path: readonly Condition[]): TalliedRule {
  const leaves = forks.flatMap(({ branches, leafCount }, depth) =>
    branches.slice(0, leafCount).map((leaf) => ({ ...leaf, depth })),
  );
  const best = leaves.reduce((heaviest, leaf) =>
    leaf.node.weight > heaviest.node.weight + WEIGHT_SLACK ? leaf : heaviest,
  );
  return { conditions: [...path.slice(0, best.depth), best.condition], tally: best.node.tally };
}

/**
 * The next rule, given the weight of each row that is still to be covered; some must be above 0. The branches of a node
 * are expanded from the purest on. Once all are leaves the node may be pruned; the first that is not ends the tree.
 */
export function ruleFromPartialTree(
  splitter: GainRatioSplitter,
  rowWeights: Float64Array,
  minLeaf: number,
  prunes: Pruner,
): TalliedRule {
  const { sample } = splitter;
  const all = sample.stack.load(rowWeights);
  sample.focus(all);
  const root = createLeaf(0, sample.summary());
  const forks: Fork[] = [{ node: root, branches: branchesOf(splitter, root, all, minLeaf), leafCount: 0 }];
  const path: Condition[] = [];
  for (;;) {
    const { node, branches, leafCount } = forks[forks.length - 1];
    if (leafCount < branches.length) {
      const next = branches[leafCount];
      path.push(next.condition);
      forks.push({ node: next.node, branches: branchesOf(splitter, next.node, next.portion, minLeaf), leafCount: 0 });
      continue;
    }
    if (branches.length > 0 && !prunes(path, node, branches)) return bestRule(forks, path);
    forks.pop();
    path.pop();
    if (forks.length === 0) return { conditions: [], tally: root.tally };
    forks[forks.length - 1].leafCount++;
  }
}
