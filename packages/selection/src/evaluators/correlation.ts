import { targetIndex, weightsOf } from "@mlee/core-data";
import { sharesOf } from "@mlee/core-data/math";
import { ANY_TARGET } from "../contract.ts";
import { correlator, variableOf } from "../statistics/pearson.ts";
import { defineAttributeEvaluator, meritOfEach } from "./define.ts";

export const HALL_2000 =
  "Hall (2000). Correlation-based feature selection for discrete and numeric class machine learning. ICML, 359-366.";

/** The size of Pearson's correlation between an attribute and the target. */
export const correlation = defineAttributeEvaluator({
  name: "correlation",
  aliases: ["weka.attributeSelection.CorrelationAttributeEval"],
  summary: "The size of Pearson's correlation with the target; labels count as indicators",
  citation: HALL_2000,
  differences: ["The merit is never negative, so a strong negative correlation with a numeric target ranks high."],
  capabilities: ANY_TARGET,
  merits(data, _options, context): Float64Array {
    const shares = sharesOf(weightsOf(data));
    const withTarget = correlator(variableOf(data, targetIndex(data), shares), shares);
    return meritOfEach(data, context, (attribute) => withTarget(variableOf(data, attribute, shares)));
  },
});
