import { type Dataset, missingCount, numbersOf, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { appendFields, type Field } from "../shared/assemble.ts";
import { chooseInputs, QUANTITIES } from "../shared/choose.ts";
import { mapField } from "../shared/map-column.ts";
import { rangeOptions, switchOption, UNSUPERVISED } from "../shared/options.ts";
import { finiteOrMissing } from "./numbers.ts";

const FACTOR = z.number().min(0);

const outlierOptions = {
  ...rangeOptions("look at"),
  outlier: option(FACTOR.default(3), { flag: "-O", help: "interquartile ranges beyond a quartile for an outlier" }),
  extreme: option(FACTOR.optional(), { flag: "-E", help: "the same for an extreme value; twice outlier if absent" }),
  extremeIsOutlier: switchOption("mark an extreme value as an outlier too", "-E-as-O"),
  perAttribute: switchOption("add marks for each attribute, not for the row", "-P"),
  offsets: switchOption("also add each value's distance from the median, in interquartile ranges", "-M"),
  quartiles: option(z.enum(["linear", "weka"]).default("linear"), {
    help: "linear interpolates between ranks, as R and NumPy do; weka takes Weka's ranks",
  }),
};

type OutlierOptions = OptionValues<typeof outlierOptions>;

/** All three are NaN for an attribute without values, which then marks nothing. */
interface Quartiles {
  readonly index: number;
  readonly lower: number;
  readonly median: number;
  readonly upper: number;
}

/** The ranks, from 0, that Weka's output shows it to use. Where it takes a mean of two, that is half a rank or more too high. */
function wekaRanks(count: number): number[] {
  const half = count >> 1;
  const quarter = half >> 1;
  const lift = half % 2 === 0 ? 0.5 : 0;
  return [quarter + lift, count % 2 === 0 ? half + 0.5 : half, count - quarter - 1 + lift];
}

function quartilesOf(train: Dataset, index: number, method: OutlierOptions["quartiles"]): Quartiles {
  // NaN sorts last.
  const sorted = numbersOf(train, index)
    .toSorted()
    .subarray(0, train.rowCount - missingCount(train, index));
  const last = sorted.length - 1;
  const ranks = method === "weka" ? wekaRanks(sorted.length) : [last / 4, last / 2, (3 * last) / 4];
  const [lower, median, upper] = ranks.map((rank) => {
    const [below, above] = [Math.floor(rank), Math.ceil(rank)].map((at) => sorted[Math.min(at, last)] ?? NaN);
    return below === above ? below : below * (1 - (rank % 1)) + above * (rank % 1);
  });
  return { index, lower, median, upper };
}

/** The two marks, each "yes" where it holds for any of the attributes. */
function marks(rows: Dataset, attributes: readonly Quartiles[], prefix: string, options: OutlierOptions): Field[] {
  const { outlier, extreme = 2 * outlier, extremeIsOutlier } = options;
  const [outliers, extremes] = [new Int32Array(rows.rowCount), new Int32Array(rows.rowCount)];
  for (const { index, lower, upper } of attributes) {
    const range = upper - lower;
    const isBeyond = (value: number, factor: number): boolean =>
      value < lower - factor * range || value > upper + factor * range;
    const values = numbersOf(rows, index);
    for (let row = 0; row < values.length; row++) {
      const isExtreme = isBeyond(values[row], extreme);
      if (isExtreme) extremes[row] = 1;
      if (isExtreme ? extremeIsOutlier : isBeyond(values[row], outlier)) outliers[row] = 1;
    }
  }
  const mark = (name: string, values: Int32Array): Field => ({
    attribute: { name: prefix + name, type: "nominal", values: ["no", "yes"] },
    column: { kind: "codes", values },
  });
  return [mark("Outlier", outliers), mark("ExtremeValue", extremes)];
}

function attributeFields(rows: Dataset, quartiles: Quartiles, options: OutlierOptions): Field[] {
  const { index, lower, median, upper } = quartiles;
  const prefix = `${rows.attributes[index].name}_`;
  const fields = marks(rows, [quartiles], prefix, options);
  if (!options.offsets) return fields;
  const offsetOf = (value: number): number =>
    value === median ? 0 : finiteOrMissing((value - median) / (upper - lower));
  return [...fields, mapField(rows, index, { name: `${prefix}Offset`, type: "numeric" }, offsetOf)];
}

/** Adds attributes that mark values far outside the training quartiles. A missing value is no outlier. */
export const outliers = defineBuiltIn({
  name: "outliers",
  aliases: [{ name: `${UNSUPERVISED}.InterquartileRange`, defaults: () => ({ quartiles: "weka" as const }) }],
  summary: "Adds attributes that mark outliers and extreme values, by the interquartile range",
  differences: ["Missing values are allowed.", "The offset of the median is 0 even where the quartiles are equal."],
  options: outlierOptions,
  check: ({ outlier, extreme = Infinity }) =>
    extreme < outlier ? `extreme (${extreme}) must be at least outlier (${outlier})` : undefined,
  fit: (train, options) =>
    chooseInputs("outliers", train, options, QUANTITIES).map((index) => quartilesOf(train, index, options.quartiles)),
  apply: (attributes, rows, options) =>
    appendFields(
      rows,
      options.perAttribute || options.offsets
        ? attributes.flatMap((quartiles) => attributeFields(rows, quartiles, options))
        : marks(rows, attributes, "", options),
    ),
});
