// The inner cross-validation that decides how far a CART tree is pruned.
import type { Random } from "@mlee/core-data";
import { assignFolds, holdOut, lossAsLeaf, passDown } from "../core/holdout.ts";
import { type Node, nodesOf } from "../core/node.ts";
import type { RowStack } from "../core/row-stack.ts";
import { lastAtMost } from "../core/test.ts";

export interface Validation {
  readonly stack: RowStack;
  /** Grows a tree on rows of these weights, and prices its nodes. */
  readonly growPriced: (rowWeights: Float64Array) => Node;
  readonly folds: number;
  readonly random: Random;
}

/** For each step, the held-out loss and its square, summed over all rows. */
interface LossCurve {
  readonly sums: Float64Array;
  readonly squares: Float64Array;
}

function crossValidate(steps: readonly number[], { stack, growPriced, folds, random }: Validation): LossCurve {
  // Each step stands for the prices up to the next, and is tried at their geometric mean.
  const trials = steps.map((price, at) => (at + 1 < steps.length ? Math.sqrt(price * steps[at + 1]) : Infinity));
  const firstTrialFrom = (price: number): number => {
    const at = lastAtMost(trials, price, 0, trials.length - 1);
    return trials[at] < price ? at + 1 : at;
  };
  // A node is a leaf over a range of trials, so it adds to the curve where that starts and subtracts where it ends.
  const sums = new Float64Array(steps.length + 1);
  const squares = new Float64Array(steps.length + 1);
  const foldOfRow = assignFolds(stack.table, folds, random);
  for (let fold = 0; fold < Math.min(folds, stack.table.rowCount); fold++) {
    const { growing, held } = holdOut(stack.table, foldOfRow, fold);
    const root = growPriced(growing);
    const goneFrom = new Map<Node, number>();
    for (const node of nodesOf(root)) for (const child of node.children) goneFrom.set(child, firstTrialFrom(node.cost));
    passDown(stack, root, held, (node, span) => {
      const [from, to] = [firstTrialFrom(node.cost), goneFrom.get(node) ?? steps.length];
      if (from === to) return;
      const loss = lossAsLeaf(stack, node, span);
      sums[from] += loss.sum;
      sums[to] -= loss.sum;
      squares[from] += loss.squares;
      squares[to] -= loss.squares;
    });
  }
  for (let at = 1; at < steps.length; at++) {
    sums[at] += sums[at - 1];
    squares[at] += squares[at - 1];
  }
  return { sums: sums.subarray(0, steps.length), squares };
}

/** The highest of the prices whose loss is least, or with `oneSE` within a standard error of the least. */
export function choosePrice(steps: readonly number[], validation: Validation, oneSE: boolean): number {
  if (steps.length === 1) return steps[0];
  const { sums, squares } = crossValidate(steps, validation);
  const minLoss = sums.reduce((a, b) => Math.min(a, b));
  const { weight } = validation.stack.table;
  const standardError = Math.sqrt(Math.max(0, squares[sums.indexOf(minLoss)] - (minLoss * minLoss) / weight));
  const allowed = minLoss + (oneSE ? standardError : 0) + 1e-12 * sums[sums.length - 1];
  const last = sums.findLastIndex((sum) => sum <= allowed);
  return steps[Math.max(0, last)];
}
