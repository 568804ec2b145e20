import { classesOf, type Dataset, labelsOf, numbersOf, option, type Schema } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { formatQuantity } from "../trees/core/print.ts";
import { lastAtMost } from "../trees/core/test.ts";
import { findRule, type Rule } from "./oner-rule.ts";

function predictRule({ attribute, bounds, classes, missingClass }: Rule, rows: Dataset): Float64Array {
  const classCount = classesOf(rows).length;
  const output = new Float64Array(rows.rowCount * classCount);
  const values = attribute === undefined ? undefined : numbersOf(rows, attribute);
  for (let row = 0; row < rows.rowCount; row++) {
    const value = values?.[row] ?? NaN;
    const label = Number.isNaN(value)
      ? missingClass
      : classes[bounds ? lastAtMost(bounds, value, -1, bounds.length - 1) + 1 : value];
    output[row * classCount + label] = 1;
  }
  return output;
}

function describeRule(rule: Rule, schema: Schema): string {
  const names = classesOf(schema);
  const tally = `(${Number(rule.right.toFixed(2))}/${Number(rule.weight.toFixed(2))} training rows right)`;
  if (rule.attribute === undefined) return `Always predicts ${names[rule.missingClass]}\n${tally}`;
  const attribute = schema.attributes[rule.attribute];
  const bounds = Array.from(rule.bounds ?? [], (bound) => formatQuantity(attribute, bound));
  const intervals = [...bounds.map((bound) => `< ${bound}`), bounds.length > 0 ? `>= ${bounds.at(-1)}` : "not ?"];
  const conditions = rule.bounds ? intervals : labelsOf(attribute);
  const lines = conditions.map((condition, at) => `\t${condition}\t-> ${names[rule.classes[at]]}`);
  return [`${attribute.name}:`, ...lines, `\t?\t-> ${names[rule.missingClass]}`, tally].join("\n");
}

/** Holte's 1R: the one attribute whose values best tell the class. */
export const oner = defineBuiltIn({
  name: "oner",
  aliases: ["weka.classifiers.rules.OneR"],
  summary: "Predicts from the single attribute that makes the fewest errors",
  citation:
    "Holte (1993). Very simple classification rules perform well on most commonly used datasets. " +
    "Machine Learning 11, 63-91.",
  differences: ["Row weights count; Weka's OneR does not use them."],
  options: {
    minBucket: option(z.int().min(1).default(6), {
      flag: "-B",
      help: "rows of its own class that each interval of a numeric attribute, but the last, must hold",
    }),
  },
  space: "minBucket=2..50:log:6",
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  fit: (train, { minBucket }, { signal }) => findRule(train, minBucket, signal),
  predict: predictRule,
  describe: describeRule,
});
