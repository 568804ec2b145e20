import { type Dataset, momentsOf, option } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { chooseAttributes, QUANTITIES } from "../shared/choose.ts";
import { INCLUDE_TARGET, type RangeChoice, rangeOptions, UNSUPERVISED } from "../shared/options.ts";
import { changeNumbers, NUMBER } from "./numbers.ts";

/** Each chosen attribute is measured from its origin, in its unit. */
interface Scaling {
  readonly indices: readonly number[];
  readonly origins: readonly number[];
  readonly units: readonly number[];
}

const scaleOptions = { ...rangeOptions("scale"), includeTarget: INCLUDE_TARGET };
const differences = ["A date becomes a numeric attribute."];

function fitScaling(
  owner: string,
  train: Dataset,
  range: RangeChoice,
  measure: (moments: ReturnType<typeof momentsOf>) => { origin: number; unit: number },
): Scaling {
  const indices = chooseAttributes(owner, train, range, QUANTITIES);
  // An infinite value would make every other cell NaN or 0, so it takes no part.
  const measures = indices.map((index) => measure(momentsOf(train, index)));
  // A column without values has NaN for both.
  return { indices, origins: measures.map(({ origin }) => origin || 0), units: measures.map(({ unit }) => unit || 0) };
}

function applyScaling({ indices, origins, units }: Scaling, rows: Dataset): Dataset {
  return changeNumbers(rows, indices, (at) => {
    const [origin, unit] = [origins[at], units[at]];
    return (value) => (value - origin) / unit;
  });
}

/** Maps the training range of each attribute onto 0 to 1. Later values may fall outside. A constant attribute becomes 0. */
export const normalise = defineBuiltIn({
  name: "normalise",
  aliases: [`${UNSUPERVISED}.Normalize`, "normalize"],
  summary: "Scales numeric attributes so that the training rows span 0 to 1",
  differences,
  options: {
    ...scaleOptions,
    scale: option(NUMBER.default(1), { flag: "-S", help: "the length of the output range" }),
    translation: option(NUMBER.default(0), { flag: "-T", help: "the start of the output range" }),
  },
  fit: (train, range) => fitScaling("normalise", train, range, ({ min, max }) => ({ origin: min, unit: max - min })),
  apply: ({ indices, origins, units }, rows, { scale, translation }) =>
    changeNumbers(rows, indices, (at) => {
      const [origin, unit] = [origins[at], units[at]];
      if (unit === 0) return (value) => (Number.isNaN(value) ? NaN : 0);
      return (value) => ((value - origin) / unit) * scale + translation;
    }),
});

/** Gives each attribute a mean of 0 and a sample standard deviation of 1. A constant attribute is only centred. */
export const standardise = defineBuiltIn({
  name: "standardise",
  aliases: [`${UNSUPERVISED}.Standardize`, "standardize"],
  summary: "Gives numeric attributes a mean of 0 and a standard deviation of 1",
  differences,
  options: scaleOptions,
  fit: (train, range) =>
    fitScaling("standardise", train, range, ({ mean, deviation }) => ({ origin: mean, unit: deviation || 1 })),
  apply: applyScaling,
});

/** Subtracts each attribute's training mean. */
export const centre = defineBuiltIn({
  name: "centre",
  aliases: [`${UNSUPERVISED}.Center`, "center"],
  summary: "Gives numeric attributes a mean of 0",
  differences,
  options: scaleOptions,
  fit: (train, range) => fitScaling("centre", train, range, ({ mean }) => ({ origin: mean, unit: 1 })),
  apply: applyScaling,
});
