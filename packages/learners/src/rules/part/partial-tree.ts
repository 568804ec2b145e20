// Frank and Witten's partial tree: only as much of a pruned C4.5 tree as it takes to find a leaf that will stay.
import type { GainRatioSplitter } from "../../trees/c45/split.ts";
import { createLeaf, type Node } from "../../trees/core/node.ts";
import type { Portion } from "../../trees/core/row-stack.ts";
import { WEIGHT_SLACK } from "../../trees/core/split-search.ts";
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

/** The branches of the best test for a portion, in the order in which to expand them; none for a leaf. */
function branchesOf(splitter: GainRatioSplitter, portion: Portion, minLeaf: number): Branch[] {
  const { sample, criterion } = splitter.search;
  const { stack } = sample;
  const span = stack.open(portion);
  sample.focus(span);
  const test = splitter.chooseTest();
  if (test === undefined) return [];
  const { weight } = sample;
  const branches = stack.divide(span, test).map((below): Branch => {
    sample.focus(stack.open(below));
    const bits = -criterion.score(criterion.terms(sample.totals, sample.columnCount), sample.weight);
    return {
      condition: branchCondition(test, below.outcome, sample.weight / weight),
      node: createLeaf(below.outcome, sample.summary()),
      portion: below,
      // A branch of too few rows is pure by chance, so it comes last.
      entropy: sample.weight < minLeaf - WEIGHT_SLACK ? Number.MAX_VALUE : bits / sample.weight,
    };
  });
  return branches.sort((a, b) => a.entropy - b.entropy);
}

/** The rule for the heaviest leaf that hangs from the path. */
function bestRule(forks: readonly Fork[], path: readonly Condition[]): TalliedRule {
  const leaves = forks.flatMap(({ branches, leafCount }, depth) =>
    branches.slice(0, leafCount).map((leaf) => ({ ...leaf, depth })),
  );
  const best = leaves.reduce((most, leaf) => (leaf.node.weight > most.node.weight + WEIGHT_SLACK ? leaf : most));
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
  const { sample } = splitter.search;
  const all = sample.stack.load(rowWeights);
  sample.focus(all);
  const root = createLeaf(0, sample.summary());
  const forks: Fork[] = [{ node: root, branches: branchesOf(splitter, all, minLeaf), leafCount: 0 }];
  const path: Condition[] = [];
  for (;;) {
    const { node, branches, leafCount } = forks[forks.length - 1];
    if (leafCount < branches.length) {
      const next = branches[leafCount];
      path.push(next.condition);
      forks.push({ node: next.node, branches: branchesOf(splitter, next.portion, minLeaf), leafCount: 0 });
      continue;
    }
    if (branches.length > 0 && !prunes(path, node, branches)) return bestRule(forks, path);
    forks.pop();
    path.pop();
    if (forks.length === 0) return { conditions: [], tally: root.tally };
    forks[forks.length - 1].leafCount++;
  }
}
