// The evaluators that need nothing but a table of each attribute's labels against the classes.
import { option, targetIndex, weightsOf } from "@mlee/core-data";
import { CLASS_TARGET } from "../contract.ts";
import { missingOption, offByDefault } from "../shared-options.ts";
import { chiSquaredOf, gainRatioOf, informationGainOf, symmetricalUncertaintyOf } from "../statistics/association.ts";
import { type Contingency, tabulator } from "../statistics/contingency.ts";
import { labelsOfAll } from "../statistics/labels.ts";
import { defineAttributeEvaluator, type Evaluation, meritOfEach } from "./define.ts";

const countingOptions = {
  missing: missingOption,
  binarise: option(offByDefault, {
    switches: { "-B": true },
    help: "treat numbers as zero or non-zero, instead of discretising them",
  }),
};

const shared = {
  options: countingOptions,
  capabilities: CLASS_TARGET,
  differences: ["Rows without a class are left out; Weka shares them among the classes."],
};

function meritsBy(measure: (table: Contingency) => number): Evaluation<typeof countingOptions, Float64Array> {
  return (data, { missing, binarise }, context) => {
    const labels = labelsOfAll(data, context, binarise);
    const againstClasses = tabulator(labels[targetIndex(data)], weightsOf(data), missing);
    return meritOfEach(data, context, (attribute) => measure(againstClasses(labels[attribute])));
  };
}

/** The bits that an attribute tells about the class. */
export const infoGain = defineAttributeEvaluator({
  ...shared,
  name: "info-gain",
  aliases: ["weka.attributeSelection.InfoGainAttributeEval", "infogain"],
  summary: "The bits that an attribute tells about the class",
  citation: "Quinlan (1986). Induction of decision trees. Machine Learning 1, 81-106.",
  merits: meritsBy(informationGainOf),
});

/** Information gain over the attribute's own entropy. */
export const gainRatio = defineAttributeEvaluator({
  ...shared,
  name: "gain-ratio",
  aliases: ["weka.attributeSelection.GainRatioAttributeEval", "gainratio"],
  summary: "Information gain over the attribute's own entropy, which penalises those with many labels",
  citation: "Quinlan (1993). C4.5: Programs for Machine Learning. Morgan Kaufmann.",
  merits: meritsBy(gainRatioOf),
});

/** Information gain over the mean of the entropies of the attribute and the class. */
export const symmetricalUncertainty = defineAttributeEvaluator({
  ...shared,
  name: "symmetrical-uncertainty",
  aliases: ["weka.attributeSelection.SymmetricalUncertAttributeEval"],
  summary: "Information gain over the mean entropy of the attribute and the class, from 0 to 1",
  citation: "Press, Flannery, Teukolsky and Vetterling (1988). Numerical Recipes in C. Cambridge University Press.",
  merits: meritsBy(symmetricalUncertaintyOf),
});

/** Pearson's chi-squared statistic of an attribute against the class. */
export const chiSquared = defineAttributeEvaluator({
  ...shared,
  name: "chi-squared",
  aliases: ["weka.attributeSelection.ChiSquaredAttributeEval", "chi2"],
  summary: "Pearson's chi-squared statistic of an attribute against the class",
  citation: "Liu and Setiono (1995). Chi2: feature selection and discretization of numeric attributes. ICTAI, 388-391.",
  merits: meritsBy(chiSquaredOf),
});
