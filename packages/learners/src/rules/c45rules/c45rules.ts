import { type Context, type Dataset, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, seedOption, tableCapabilities } from "../../define.ts";
import { c45Options } from "../../trees/c45/c45.ts";
import { pessimisticErrors } from "../../trees/c45/pessimistic.ts";
import { collapse } from "../../trees/c45/prune.ts";
import { GainRatioSplitter } from "../../trees/c45/split.ts";
import { CodedTable } from "../../trees/core/coded-table.ts";
import { ruleMethods } from "../core/rule-learner.ts";
import { type RuleList, withDefaultRule } from "../core/rule-list.ts";
import { orderClasses, polish } from "./arrange.ts";
import { rulesOfTree } from "./generalise.ts";
import { ruleCoder, selectRules } from "./select.ts";

const ruleOptions = {
  confidence: c45Options.confidence,
  minLeaf: c45Options.minLeaf,
  binary: c45Options.binary,
  redundancy: option(z.number().positive().default(1), {
    help: "the ratio of all attributes to those needed; higher values keep more rules",
  }),
  seed: seedOption,
};

/** The share of its bits that a theory is charged at a redundancy of 1. */
const THEORY_WEIGHT = 0.5;

function buildList(train: Dataset, options: OptionValues<typeof ruleOptions>, { random, signal }: Context): RuleList {
  const table = new CodedTable(train);
  const root = new GainRatioSplitter(table, { ...options, mdl: true, actualThresholds: true }, signal).grow();
  collapse(root);
  const bitsOf = ruleCoder(table);
  const rules = rulesOfTree(table, root, pessimisticErrors(options.confidence), signal).map((rule) => ({
    ...rule,
    bits: bitsOf(rule.conditions),
  }));
  const search = { random: random.derive("subsets", options.seed), signal };
  const sets = [...new Set(rules.map(({ label }) => label))].map((label) => {
    const candidates = rules.filter((rule) => rule.label === label);
    return selectRules(table, label, candidates, THEORY_WEIGHT / options.redundancy, search);
  });
  return withDefaultRule(table, polish(table, orderClasses(table, sets, signal), signal), signal);
}

/** Quinlan's C4.5rules: the paths of an unpruned tree, generalised, sifted by description length and put in order. */
export const c45rules = defineBuiltIn({
  name: "c45rules",
  aliases: [{ name: "c50rules", standsInFor: "the rule sets of C5.0" }],
  summary: "C4.5 rules: the paths of a tree, simplified and chosen by description length",
  citation:
    "Quinlan (1993). C4.5: Programs for Machine Learning, chapter 5. Morgan Kaufmann. " +
    "Quinlan (1995). MDL and categorical theories (continued). " +
    "Proceedings of the 12th International Conference on Machine Learning, 464-470.",
  differences: [
    "Weka has no such learner. Exceptions are coded as in Quinlan's paper of 1995, which corrects the book.",
    "The subset of a class with over ten rules is found by descent from eleven random starts, not by simulated annealing.",
    "Conditions are dropped by the pessimistic estimate alone; there is no optional Fisher test.",
  ],
  options: ruleOptions,
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  fit: buildList,
  ...ruleMethods("C4.5 rules"),
});
