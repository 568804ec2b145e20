import { isQuantity, labelsOf } from "../data/attribute.ts";
import type { Schema } from "../data/dataset.ts";

/**
 * The measures of METAL's `parse_names`, in its order. They follow from the declarations alone and leave out the
 * target, which is the last attribute if none is set. Dates are continuous. Every other attribute is discrete, and one
 * that declares no labels, such as a string, adds no values.
 */
export function namesMeasures(schema: Schema): Record<string, string | number> {
  const targetAt = schema.target ?? schema.attributes.length - 1;
  const target = schema.attributes.at(targetAt);
  const inputs = schema.attributes.filter((_, index) => index !== targetAt);
  const labelCounts = inputs.filter((input) => !isQuantity(input)).map((input) => labelsOf(input).length);
  const totalLabels = labelCounts.reduce((sum, count) => sum + count, 0);
  // A sum of logarithms, because the product overflows for wide tables.
  const logCombinations = labelCounts.reduce((sum, count) => sum + Math.log(Math.max(count, 1)), 0);
  const perAttribute = (total: number): number => (labelCounts.length === 0 ? 0 : total / labelCounts.length);
  return {
    Type_data: target !== undefined && isQuantity(target) ? "regr" : "class",
    N_continuous_attr: inputs.length - labelCounts.length,
    N_discrete_attr: labelCounts.length,
    N_total_discrete_vals: totalLabels,
    Avg_discrete_vals: perAttribute(totalLabels),
    Log_discrete_combinations: logCombinations,
    Avg_discrete_combinations: perAttribute(logCombinations),
    N_classes: target === undefined ? 0 : labelsOf(target).length,
  };
}
