import { option } from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { requireNarrow } from "../../numeric/limits.ts";
import { classify, formatScores, type LinearScores } from "../../numeric/linear-scores.ts";
import { classNames, type SeenClasses, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";
import { fitDiscriminant } from "./discriminant.ts";

interface LdaState {
  readonly encoding: Encoding;
  readonly classes: SeenClasses;
  readonly scores: LinearScores;
}

/** Linear discriminant analysis: Gaussian classes that share one covariance matrix. */
export const lda = defineBuiltIn({
  name: "lda",
  aliases: ["lindiscr", "weka.classifiers.functions.LDA"],
  summary: "Linear discriminant analysis, safe on singular data",
  citation:
    "Fisher, R. A. (1936). The use of multiple measurements in taxonomic problems. Annals of Eugenics 7(2), 179-188.",
  differences: [
    "The covariance is pooled within the classes, and the ridge is relative to each attribute's variance.",
    "Nominal attributes and missing values are accepted. Of an attribute with over 100 labels, those that only one row has are ignored.",
  ],
  options: {
    ridge: option(z.number().min(0).default(1e-6), {
      flag: "-R",
      help: "share of each attribute's overall variance that is added to its variance within the classes",
    }),
  },
  space: "ridge=0.0001..10:log:6",
  capabilities: tableCapabilities("nominal"),
  fit(train, { ridge }, { signal }): LdaState {
    const encoding = fitEncoding(train, { scaling: "standardise", anyOrigin: true, dropLoneLabels: true });
    requireNarrow("lda", encoding.attributes.length);
    return {
      encoding,
      classes: seenClasses(train).classes,
      scores: fitDiscriminant("lda", encoding, train, ridge, signal),
    };
  },
  predict: ({ encoding, classes, scores }, rows) => toDeclaredClasses(classes, classify("lda", encoding, scores, rows)),
  describe({ encoding, classes, scores }, schema): string {
    const table = formatScores(scores, classNames(classes, schema), encoding, schema);
    return `Linear discriminant functions; the class with the highest value is predicted\n\n${table}`;
  },
});
