import { type Context, type Dataset, type OptionValues, option } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { countedWeights, defineBuiltIn, seedOption, tableCapabilities } from "../../define.ts";
import { CodedTable } from "../../trees/core/coded-table.ts";
import { allRows, classWeightsOf } from "../core/condition.ts";
import { valueCountsOf } from "../core/cover.ts";
import { ruleMethods } from "../core/rule-learner.ts";
import { type ClassRule, type RuleList, withDefaultRule } from "../core/rule-list.ts";
import { RuleGrower } from "./grow.ts";
import { RuleSet } from "./rule-set.ts";

const ripperOptions = {
  folds: option(z.int().min(2).default(3), {
    flag: "-F",
    help: "1 / folds of the rows is held out to prune each rule",
  }),
  minLeaf: option(z.number().min(0).default(2), {
    flag: "-N",
    help: "minimum weight of rows of its class that a rule must cover",
  }),
  optimisations: option(z.int().min(0).default(2), { flag: "-O", help: "passes that revise or replace each rule" }),
  checkError: option(z.boolean().default(true), {
    switches: { "-E": false },
    help: "add no more rules for a class once one is wrong half of the time",
  }),
  prune: option(z.boolean().default(true), {
    switches: { "-P": false },
    help: "prune, optimise and drop rules; if not, they are grown on all rows and kept",
  }),
  seed: seedOption,
};

function buildList(train: Dataset, options: OptionValues<typeof ripperOptions>, { random, signal }: Context): RuleList {
  const table = new CodedTable(train);
  const setting = {
    ...options,
    table,
    grower: new RuleGrower(table, options.minLeaf, signal),
    random: random.derive("ripper", options.seed),
    conditionCount: sumOf(valueCountsOf(table).map((count, at) => (table.inputs[at].nominal ? 1 : 2) * count)),
  };
  let rows = allRows(table);
  const totals = classWeightsOf(table, rows);
  const rarestFirst = [...totals.keys()].filter((label) => totals[label] > 0).sort((a, b) => totals[a] - totals[b]);
  const rules: ClassRule[] = [];
  // The commonest class is left to the default rule.
  for (const label of rarestFirst.slice(0, -1)) {
    const set = new RuleSet(setting, label, rows);
    set.extend();
    for (let pass = 0; options.prune && pass < options.optimisations; pass++) {
      set.optimise();
      set.extend();
    }
    for (const { conditions } of set.rules) rules.push({ conditions, label });
    rows = set.uncovered(rows);
  }
  return withDefaultRule(table, rules, signal);
}

/** Cohen's RIPPER: rules for each class from the rarest on, pruned on held-out rows and chosen by description length. */
export const ripper = defineBuiltIn({
  name: "ripper",
  aliases: ["weka.classifiers.rules.JRip"],
  summary: "RIPPER rules: grown, pruned on held-out rows, and optimised by description length",
  citation:
    "Cohen (1995). Fast effective rule induction. " +
    "Proceedings of the 12th International Conference on Machine Learning, 115-123.",
  differences: [
    "The held-out rows are drawn by mlee's own random numbers, so the rules are not Weka's.",
    "A threshold lies halfway between two training values, and one that a later one of the same rule tightens is left out.",
  ],
  options: ripperOptions,
  space: "minLeaf=1,2,5,10,20 folds=3,5",
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  fit: buildList,
  ...ruleMethods("RIPPER rules"),
});
