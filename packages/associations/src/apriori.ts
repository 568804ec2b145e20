import { option } from "@mlee/core-data";
import { defineAssociator } from "./define.ts";
import { itemsOf } from "./items.ts";
import { mineLevelWise } from "./miners/level-wise.ts";
import { NOMINAL_DATA, negativeAs, offByDefault, searchOptions, searchProblem } from "./options.ts";
import { byConsequence, byPremiseAsNumber } from "./rules/order.ts";
import { type Method, searchRules } from "./search.ts";
import { classAttribute } from "./target.ts";
import { Transactions } from "./transactions.ts";

/** Finds rules among all labels, by growing the frequent item sets one item at a time. */
export const apriori = defineAssociator({
  name: "apriori",
  aliases: ["weka.associations.Apriori"],
  summary: "Finds rules among all labels, by growing the frequent item sets level by level",
  citation:
    "Agrawal and Srikant (1994). Fast algorithms for mining association rules. VLDB. Liu, Hsu and Ma (1998). Integrating classification and association rule mining. KDD.",
  differences: ["Class rules may be ranked by any metric.", "A support above 1 is a number of rows."],
  options: {
    ...searchOptions,
    zeroIsMissing: option(offByDefault, {
      switches: { "-Z": true },
      help: "make no item of each attribute's first label, which in baskets means absent",
    }),
  },
  flags: {
    "-I": { option: "itemSets", set: true },
    "-S": { option: "significance", translate: negativeAs("none") },
    // Removes the attributes that are all missing, which give no items anyway.
    "-R": { only: [] },
  },
  capabilities: NOMINAL_DATA,
  check: searchProblem,
  mine(data, options, { signal }) {
    const { classRules, metric, significance, zeroIsMissing } = options;
    const target = classAttribute(data, options, "apriori");
    const items = data.attributes.flatMap((_, at) => itemsOf(data, at).slice(zeroIsMissing && at !== target ? 1 : 0));
    const method: Method = {
      name: "apriori",
      miner: mineLevelWise,
      lowering: { rounding: classRules ? "next" : "nearest", fromMaxSupport: true },
      ties: {
        commonestFirst: true,
        withinSet: metric === "confidence" && significance === "none" ? byConsequence : byPremiseAsNumber,
      },
    };
    return searchRules(new Transactions(data, items), options, method, signal);
  },
});
