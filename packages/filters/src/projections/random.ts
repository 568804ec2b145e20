import { inputsOf, MleeError, option, type Random } from "@mlee/core-data";
import { z } from "zod";
import { keepPositions } from "../columns/remove.ts";
import { defineBuiltIn } from "../define.ts";
import { numericField } from "../shared/assemble.ts";
import { drawDistinct, OWN_DRAWS, randomFor, SEED_OPTION } from "../shared/draws.ts";
import { AMOUNT, ON, POSITIVE_COUNT, SEED, switchOption, UNSUPERVISED } from "../shared/options.ts";
import { featuresOf, NUMBERS_AND_LABELS, project } from "./features.ts";
import { withInputs } from "./inputs.ts";

const MAX_WEIGHTS = 250_000_000;
const SPARSE_WEIGHTS = [-Math.sqrt(3), 0, 0, 0, 0, Math.sqrt(3)];
/** Each has mean 0 and variance 1. */
const DRAWS = {
  sparse: (random: Random): number => SPARSE_WEIGHTS[random.int(SPARSE_WEIGHTS.length)],
  signs: (random: Random): number => 2 * random.int(2) - 1,
  gaussian: (random: Random): number => random.normal(),
};
const WEKA_DRAWS = new Map(Object.entries({ sparse1: "sparse", sparse2: "signs", gaussian: "gaussian" }));

/** Replaces the inputs by random sums of them, which keep the distances between rows roughly in proportion. */
export const randomProjection = defineBuiltIn({
  name: "random-projection",
  aliases: [{ name: `${UNSUPERVISED}.RandomProjection`, defaults: () => ({ impute: false }) }],
  summary: "Replaces the inputs by a few random sums of them",
  citation: "Achlioptas (2001). Database-friendly random projections. PODS.",
  differences: [OWN_DRAWS],
  options: {
    dimensions: option(POSITIVE_COUNT.default(10), { flag: "-N", help: "attributes to make" }),
    percent: option(AMOUNT.default(0), { flag: "-P", help: "if above 0, make this percentage of the inputs instead" }),
    distribution: option(z.enum(["sparse", "signs", "gaussian"]).default("sparse"), {
      flag: "-D",
      translate: (text) => WEKA_DRAWS.get(text.toLowerCase()),
      help: "the weights: two thirds 0, all 1 or -1, or normal",
    }),
    impute: option(ON, { switches: { "-M": true }, help: "a missing value counts as the mean or mode, and not as 0" }),
    seed: option(SEED, { flag: "-R", help: SEED_OPTION.help }),
  },
  capabilities: NUMBERS_AND_LABELS,
  fit(train, { dimensions, percent, distribution, impute, seed }, context) {
    const random = randomFor(context, seed);
    const features = featuresOf(train, impute);
    const length = percent > 0 ? Math.max(1, Math.floor((inputsOf(train).length * percent) / 100)) : dimensions;
    if (length * Math.max(features.length, train.rowCount) > MAX_WEIGHTS) {
      throw new MleeError("usage", `random-projection: ${length} dimensions do not fit in memory; ask for fewer`);
    }
    const weights = Array.from({ length }, () => Float64Array.from(features, () => DRAWS[distribution](random)));
    return { features, centres: new Float64Array(features.length), weights };
  },
  apply(map, rows) {
    const sums = project(map, rows).map((values, k) => numericField(`K${k + 1}`, values));
    return withInputs(rows, sums);
  },
});

/** Keeps a random choice of the inputs, in their order, and then the target. */
export const randomSubset = defineBuiltIn({
  name: "random-subset",
  aliases: [`${UNSUPERVISED}.RandomSubset`],
  summary: "Keeps a random choice of the inputs",
  differences: [OWN_DRAWS],
  options: {
    size: option(AMOUNT.default(0.5), { flag: "-N", help: "inputs to keep; below 1, their share" }),
    invert: switchOption("drop the chosen inputs instead", "-V"),
    seed: SEED_OPTION,
  },
  streams: true,
  fit(train, { size, invert, seed }, context) {
    const inputs = inputsOf(train);
    const count = size < 1 ? Math.round(size * inputs.length) : Math.floor(size);
    const { drawn, others } = drawDistinct(inputs, count, randomFor(context, seed));
    return [...(invert ? others : drawn), ...(train.target === undefined ? [] : [train.target])];
  },
  apply: keepPositions,
});
