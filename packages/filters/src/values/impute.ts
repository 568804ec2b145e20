import { attributeStatistics, type Dataset, missingCount, momentsOf, option } from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { replaceEach } from "../shared/assemble.ts";
import { chooseAttributes } from "../shared/choose.ts";
import { mapField } from "../shared/map-column.ts";
import { INCLUDE_TARGET, rangeOptions, UNSUPERVISED } from "../shared/options.ts";
import { OPTIONAL_NUMBER, tallyOf } from "./numbers.ts";

/** The value with half of the weight on each side; between two values, their mean. */
function weightedMedian(train: Dataset, index: number): number {
  const { values, weights } = tallyOf(train, index);
  const half = sumOf(weights) / 2;
  let below = 0;
  for (const [at, value] of values.entries()) {
    below += weights[at];
    if (below > half) return value;
    if (below === half && half > 0) return (value + values[weights.findIndex((weight, i) => i > at && weight > 0)]) / 2;
  }
  return 0;
}

/** A number, or a label's code. With nothing to learn from, it is 0 or the first label. */
function fillingOf(train: Dataset, index: number, method: "mean" | "median", constant: number | undefined): number {
  const attribute = train.attributes[index];
  if (attribute.type === "numeric" && constant !== undefined) return constant;
  if (attribute.type !== "nominal")
    return method === "median" ? weightedMedian(train, index) : momentsOf(train, index).mean || 0;
  if (attribute.values.length === 0) return NaN;
  return largestOf(attributeStatistics(train, index).labels.map(({ weight }) => weight));
}

/** Fills gaps with each attribute's mean, median or commonest label in the training rows. */
export const impute = defineBuiltIn({
  name: "impute",
  aliases: [`${UNSUPERVISED}.ReplaceMissingValues`],
  summary: "Fills missing values with the training mean, median or commonest label",
  options: {
    ...rangeOptions("fill"),
    includeTarget: INCLUDE_TARGET,
    method: option(z.enum(["mean", "median"]).default("mean"), { help: "the statistic that fills numbers and dates" }),
    value: option(OPTIONAL_NUMBER, { help: "a constant that fills numeric attributes instead" }),
  },
  fit(train, options): { index: number; filling: number }[] {
    const indices = chooseAttributes("impute", train, options, ["numeric", "nominal", "date"]);
    return indices.map((index) => ({ index, filling: fillingOf(train, index, options.method, options.value) }));
  },
  apply(fillings, rows): Dataset {
    const gappy = fillings.filter(({ index }) => missingCount(rows, index) > 0);
    return replaceEach(rows, gappy, (data, { index, filling }) => [
      mapField(data, index, data.attributes[index], (value) => (Number.isNaN(value) ? filling : value)),
    ]);
  },
});
