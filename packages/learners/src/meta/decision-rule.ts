// From probabilities to the decisions that costs or a measure ask for.
import { classesOf, type Schema } from "@mlee/core-data";
import { formatNumber, quote } from "@mlee/core-data/text";
import { type CostMatrix, leastCostDecisions, weightedDecisions } from "@mlee/evaluation";

/** A weight per class stands for the threshold: the class with the highest weighted probability wins. */
export type Rule = { readonly costs: CostMatrix } | { readonly weights: readonly number[] };

export function decisionsBy(rule: Rule, probabilities: Float64Array): Float64Array {
  return "costs" in rule
    ? leastCostDecisions(probabilities, rule.costs)
    : weightedDecisions(probabilities, rule.weights);
}

export function describeRule(
  rule: Rule,
  schema: Schema,
  { costs, measure }: { readonly costs?: string; readonly measure?: string },
): string {
  if ("costs" in rule) return `Predicts the class of least expected cost, for ${costs}.`;
  const [classes, { weights }] = [classesOf(schema).map(quote), rule];
  if (classes.length === 2) {
    return `For the best ${measure}, predicts ${classes[1]} above a probability of ${formatNumber(weights[0] / (weights[0] + weights[1]))}.`;
  }
  const factors = classes.map((label, code) => `${label} by ${formatNumber(weights[code])}`);
  return `For the best ${measure}, predicts the likeliest class after multiplying ${factors.join(", ")}.`;
}
