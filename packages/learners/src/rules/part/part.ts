import type { Context, Dataset, OptionValues } from "@mlee/core-data";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../../define.ts";
import { c45Options, checkPruning } from "../../trees/c45/c45.ts";
import { GainRatioSplitter } from "../../trees/c45/split.ts";
import { CodedTable } from "../../trees/core/coded-table.ts";
import { pruningHoldout } from "../../trees/core/reduced-error.ts";
import { allRows, type Condition, coveredFractions, rowsCovered, rowsWithout } from "../core/condition.ts";
import { ruleMethods } from "../core/rule-learner.ts";
import { type RuleList, type TalliedRule, toRuleList } from "../core/rule-list.ts";
import { ruleFromPartialTree } from "./partial-tree.ts";
import { pessimisticPruner, reducedErrorPruner } from "./pruners.ts";

const { confidence, minLeaf, prune, binary, mdl, actualThresholds, reducedError, folds, seed } = c45Options;
const partOptions = { confidence, minLeaf, prune, binary, mdl, actualThresholds, reducedError, folds, seed };

/** Takes from each row's weight the part that a rule covers, as prediction does. Returns the rows that have some left. */
function deduct(
  table: CodedTable,
  conditions: readonly Condition[],
  rows: Int32Array,
  weights: Float64Array,
): Int32Array {
  const covered = rowsCovered(table, conditions, rows);
  const fractions = coveredFractions(table, conditions, covered);
  for (let at = 0; at < covered.length; at++) weights[covered[at]] *= 1 - fractions[at];
  const usedUp = covered.filter((row) => weights[row] === 0);
  return rowsWithout(rows, usedUp);
}

function buildList(train: Dataset, options: OptionValues<typeof partOptions>, { random, signal }: Context): RuleList {
  const table = new CodedTable(train);
  const splitter = new GainRatioSplitter(table, options, signal);
  const holdout = options.reducedError && pruningHoldout(table, options.folds, random.derive("holdout", options.seed));
  const weights = holdout ? holdout.growing : table.weights.slice();
  let growing: Int32Array = allRows(table).filter((row) => weights[row] > 0);
  let held = rowsWithout(allRows(table), growing);
  const byEstimates = options.prune ? pessimisticPruner(options.confidence) : (): boolean => false;
  const rules: TalliedRule[] = [];
  // A rule takes at least `minLeaf` of the weight and leaves its siblings', so the list ends in a default rule.
  for (;;) {
    const pruner = holdout ? reducedErrorPruner(table, held, holdout.held) : byEstimates;
    const rule = ruleFromPartialTree(splitter, weights, options.minLeaf, pruner);
    rules.push(rule);
    if (rule.conditions.length === 0) return toRuleList(rules);
    growing = deduct(table, rule.conditions, growing, weights);
    if (holdout) held = deduct(table, rule.conditions, held, holdout.held);
  }
}

/**
 * Frank and Witten's PART: a decision list whose rules are the best leaves of partial C4.5 trees. Each rule costs a
 * tree, so time grows with rows times rules. It is worst for an attribute with thousands of labels, where each label
 * may get a rule.
 */
export const part = defineBuiltIn({
  name: "part",
  aliases: ["weka.classifiers.rules.PART"],
  summary: "Decision list: each rule is the largest leaf of a partial C4.5 tree",
  citation:
    "Frank and Witten (1998). Generating accurate rule sets without global optimization. " +
    "Proceedings of the 15th International Conference on Machine Learning, 144-151.",
  differences: [
    "The rules are often Weka's, but not always: thresholds are values of all the training rows, and ties may fall otherwise.",
    "A threshold that a later one of the same rule tightens is left out.",
    "With -R the held-out rows are drawn by mlee's own random numbers.",
  ],
  options: partOptions,
  space: "confidence=0.01..0.5:log minLeaf=1..50:log",
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  check: checkPruning,
  fit: buildList,
  ...ruleMethods("PART decision list"),
});
