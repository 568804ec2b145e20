import { classesOf, codesOf, type Dataset, labelsOf, option, targetIndex } from "@mlee/core-data";
import { normalBelow, sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { replaceFields } from "../shared/assemble.ts";
import { ANY_TABLE_WITH_CLASSES } from "../shared/capabilities.ts";
import { chooseInputs } from "../shared/choose.ts";
import { type CellMap, lookUp, mapToNumbers } from "../shared/map-column.ts";
import { rangeOptions, SUPERVISED, switchOption } from "../shared/options.ts";
import { classTable } from "./class-table.ts";
import { tallyOf } from "./numbers.ts";

/** The distribution of one attribute in one class. A number stands for the interval of width `step` around it. */
type Estimate =
  | { readonly chances: readonly number[] }
  | { readonly mean: number; readonly deviation: number; readonly step: number };

/** The step of an attribute with fewer than two values. */
const DEFAULT_STEP = 0.01;

function labelEstimates(train: Dataset, index: number): Estimate[] {
  const table = classTable(train, index);
  return classesOf(train).map((_, code) => {
    const smoothed = table.map((weights) => weights[code] + 1);
    const total = sumOf(smoothed);
    return { chances: smoothed.map((weight) => weight / total) };
  });
}

function toStep(value: number, step: number): number {
  return Math.round(value / step) * step;
}

function normalEstimates(train: Dataset, index: number): Estimate[] {
  const classes = classesOf(train);
  const tally = tallyOf(train, index, codesOf(train, targetIndex(train)), classes.length);
  const finite = [...tally.values.keys()].filter((at) => Number.isFinite(tally.values[at]));
  const values = finite.map((at) => tally.values[at]);
  const step = values.length > 1 ? (values[values.length - 1] - values[0]) / (values.length - 1) : DEFAULT_STEP;
  const rounded = values.map((value) => toStep(value, step));
  return classes.map((_, code) => {
    const weights = finite.map((at) => tally.weights[at * classes.length + code]);
    const total = sumOf(weights) || 1;
    const mean = sumOf(rounded.map((value, at) => value * weights[at])) / total;
    const variance = sumOf(rounded.map((value, at) => (value - mean) ** 2 * weights[at])) / total;
    // A class of one value still has three deviations to each side within its step.
    return { mean, deviation: Math.max(Math.sqrt(variance), step / 6), step };
  });
}

function chanceUnder(estimate: Estimate): CellMap {
  if ("chances" in estimate) return lookUp(estimate.chances);
  const { mean, deviation, step } = estimate;
  return (value) => {
    if (Number.isNaN(value)) return NaN;
    const distance = Math.abs(toStep(value, step) - mean);
    return normalBelow((step / 2 - distance) / deviation) - normalBelow((-step / 2 - distance) / deviation);
  };
}

/** Replaces an input by the chance of its value in each class, as naive Bayes estimates it. Missing stays missing. */
export const classProbabilities = defineBuiltIn({
  name: "class-probabilities",
  aliases: [`${SUPERVISED}.ClassConditionalProbabilities`],
  summary: "Replaces each input by the probability of its value in each class",
  options: {
    ...rangeOptions("replace"),
    skipNumeric: switchOption("leave numeric attributes as they are", "-N"),
    skipNominal: switchOption("leave nominal attributes as they are", "-C"),
    minLabels: option(z.int().default(-1), {
      flag: "-min-values",
      help: "minimum number of labels for a nominal attribute to be replaced",
    }),
  },
  capabilities: ANY_TABLE_WITH_CLASSES,
  fit(train, options): { indices: number[]; estimates: Estimate[][] } {
    const isNominal = (index: number): boolean => train.attributes[index].type === "nominal";
    const indices = chooseInputs("class-probabilities", train, options, ["numeric", "nominal"]).filter((index) =>
      isNominal(index)
        ? !options.skipNominal && labelsOf(train.attributes[index]).length >= options.minLabels
        : !options.skipNumeric,
    );
    const estimates = indices.map((index) => (isNominal(index) ? labelEstimates : normalEstimates)(train, index));
    return { indices, estimates };
  },
  apply: ({ indices, estimates }, rows) =>
    replaceFields(rows, indices, (data, index, at) =>
      classesOf(data).map((label, code) => ({
        attribute: { name: `pr_${data.attributes[index].name}|${label}`, type: "numeric" },
        column: mapToNumbers(data, index, chanceUnder(estimates[at][code])),
      })),
    ),
});
