import type { Schema } from "@mlee/core-data";
import { inWorkspace } from "@mlee/core-data/math";
import { countOf, formatTable } from "@mlee/core-data/text";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../../define.ts";
import { columnNames } from "../../numeric/encoding.ts";
import { formatCoefficient } from "../../numeric/print.ts";
import { outputNames } from "../../numeric/targets.ts";
import { fitRbf, predictRbf, type RbfState } from "./model.ts";
import { RBF_OPTIONS } from "./options.ts";

function describeRbf({ encoding, hidden, scores, outputs }: RbfState, schema: Schema): string {
  const { units } = hidden;
  const { origin, unit: targetUnit } = "scale" in outputs ? outputs.scale : { origin: 0, unit: 1 };
  const centres = units.map(({ centre }, k) => [
    `unit ${k + 1}`,
    ...Array.from(centre, (value, column) =>
      formatCoefficient(value / encoding.scales[column] + encoding.shifts[column]),
    ),
  ]);
  const names = outputNames(outputs, schema);
  const weightsAt = (line: number, offset: number): string[] =>
    names.map((_, k) => formatCoefficient(offset + targetUnit * scores.coefficients[k * (units.length + 1) + line]));
  const weights = units.map((_, line) => [`unit ${line + 1}`, ...weightsAt(line, 0)]);
  return [
    `Radial basis function network of ${countOf(units.length, hidden.normalised ? "normalised Gaussian unit" : "Gaussian unit")}`,
    formatTable([["Centres", ...columnNames(encoding, schema)], ...centres]),
    formatTable([["Output weights", ...names], ...weights, ["(intercept)", ...weightsAt(units.length, origin)]]),
  ].join("\n\n");
}

/** A network of Gaussian units placed by k-means, with a logistic or linear output layer. */
export const rbf = defineBuiltIn({
  name: "rbf",
  aliases: [
    {
      name: "weka.classifiers.functions.RBFNetwork",
      defaults: () => ({ centres: 2, shape: "mixture" as const, ridge: 1e-8 }),
    },
    { name: "clemRBFN", standsInFor: "the radial basis function network of SPSS Clementine" },
  ],
  summary: "Radial basis function network for classes and numbers",
  citation:
    "Moody, J. and Darken, C. J. (1989). Fast learning in networks of locally-tuned processing units. Neural Computation 1(2), 281-294.",
  differences: [
    "Under the name rbf the units are round and their number grows with the data; RBFNetwork has Weka's defaults.",
    "Centres start by k-means++ from the run's seed, labels count as 0/1 columns, and the ridge applies to unscaled activations.",
  ],
  options: RBF_OPTIONS,
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [countedWeights],
  fit: (train, options, context) => inWorkspace("rbf", () => fitRbf(train, options, context)),
  predict: (state, rows, _options, signal) => inWorkspace("rbf", () => predictRbf(state, rows, signal)),
  describe: describeRbf,
  measures: ({ hidden }) => ({ Units: hidden.units.length }),
});
