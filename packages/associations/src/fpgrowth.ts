import { option } from "@mlee/core-data";
import { z } from "zod";
import { defineAssociator } from "./define.ts";
import { minePatternGrowth } from "./miners/pattern-growth.ts";
import { mentioning, rowsContaining } from "./must-contain.ts";
import { NOMINAL_DATA, negativeAs, offByDefault, searchOptions, searchProblem } from "./options.ts";
import { positiveItems } from "./positive.ts";
import { byPremiseAsNumber } from "./rules/order.ts";
import { type Method, searchRules } from "./search.ts";
import { classAttribute } from "./target.ts";
import { Transactions } from "./transactions.ts";

const itemNames = z.array(z.string().min(1)).default([]);

/** Items that are equally common go by their attributes' names, backwards, as in Weka. */
function commonestFirst(transactions: Transactions): Transactions {
  const { data, items, counts } = transactions;
  const names = items.map(({ attribute }) => data.attributes[attribute].name);
  const byName = (a: number, b: number): number => Number(names[a] < names[b]) - Number(names[a] > names[b]);
  const order = items.map((_, item) => item).sort((a, b) => counts[b] - counts[a] || byName(a, b));
  return transactions.withItems(order.map((item) => items[item]));
}

/** Finds rules in baskets, from a prefix tree of the rows. */
export const fpgrowth = defineAssociator({
  name: "fpgrowth",
  aliases: [
    { name: "weka.associations.FPGrowth", defaults: () => ({ positive: 2, minMetric: 0.9, strict: true }) },
    "fp-growth",
  ],
  summary: "Finds rules in baskets, from a prefix tree of the rows",
  citation: "Han, Pei and Yin (2000). Mining frequent patterns without candidate generation. SIGMOD.",
  differences: [
    "The name FPGrowth brings Weka's defaults: positive=2, strict=true, and minMetric=0.9 for every metric.",
    "An attribute of more than two labels gives an item for each; Weka refuses it.",
    "positive holds for sparse data too; Weka takes the second label there.",
    "A name in -rules or -transactions that is no item is refused; Weka warns and goes on.",
  ],
  options: {
    ...searchOptions,
    positive: option(z.union([z.int().min(1).max(2), z.string().min(1)]).default("auto"), {
      flag: "-P",
      help: "which of two labels is the item: its position, its text, all, or auto for yes, true or 1, else the second",
    }),
    strict: option(offByDefault, { help: "a rule must score more than minMetric" }),
    rowsWith: option(itemNames, { flag: "-transactions", help: "search only the rows that have these items" }),
    rulesWith: option(itemNames, { flag: "-rules", help: "find only the rules that have these items" }),
    any: option(offByDefault, {
      switches: { "-use-or": true },
      help: "require any one of the items of rowsWith and of rulesWith, not all",
    }),
  },
  flags: {
    "-I": { option: "maxItems", translate: negativeAs("any") },
    "-S": { option: "all", set: true },
  },
  capabilities: NOMINAL_DATA,
  check: searchProblem,
  mine(data, options, { signal }) {
    const { positive, rowsWith, rulesWith, any } = options;
    const whole = new Transactions(data, positiveItems(data, positive, classAttribute(data, options, "fpgrowth")));
    const transactions = commonestFirst(
      rowsWith.length > 0 ? whole.withRows(rowsContaining(whole, rowsWith, any)) : whole,
    );
    const method: Method = {
      name: "fpgrowth",
      miner: minePatternGrowth,
      lowering: { rounding: "up", fromMaxSupport: false },
      ties: { commonestFirst: false, withinSet: byPremiseAsNumber },
      mentions: rulesWith.length > 0 ? mentioning(transactions, rulesWith, any) : undefined,
    };
    return searchRules(transactions, options, method, signal);
  },
});
