// The evaluators that ask a learner how well it does with some of the attributes.
import {
  algorithmOption,
  type Capabilities,
  type Context,
  classesOf,
  type Learner,
  numbersOf,
  option,
  selectAttributes,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { foldTables, type InnerFold } from "@mlee/evaluation";
import { z } from "zod";
import type { SubsetJudge } from "../contract.ts";
import { toggled } from "../searches/subsets.ts";
import { offByDefault, seedSchema } from "../shared-options.ts";
import { meanAndDeviation } from "../statistics/spread.ts";
import { defineAttributeEvaluator, defineSubsetEvaluator, meritOfEach } from "./define.ts";

type Fold = Pick<InnerFold, "train" | "test">;

const MAX_REPEATS = 5;
const foldCount = z.int().min(2);
const SEED_HELP = "chooses the folds, which are Weka's for that seed";

export function learnerCapabilities({ learner }: { readonly learner: Learner }): Capabilities {
  return learner.capabilities;
}

/** The error rate, or the root mean squared error. No prediction counts as wrong, or as the training rows' mean. */
function errorWith(subset: readonly number[], learner: Learner, folds: readonly Fold[], context: Context): number {
  const target = targetIndex(folds[0].train);
  const hasClasses = classesOf(folds[0].train).length > 0;
  const kept = [...subset.toSorted((a, b) => a - b), target];
  let loss = 0;
  let total = 0;
  for (const [at, { train, test }] of folds.entries()) {
    context.signal.throwIfAborted();
    const run = { random: context.random.derive("fold", at), signal: context.signal };
    const { values } = learner.fit(selectAttributes(train, kept), run).predict(selectAttributes(test, kept), run);
    const actual = numbersOf(test, target);
    const fallback = !hasClasses && values.some(Number.isNaN) ? meanAndDeviation(numbersOf(train, target)).mean : NaN;
    for (const [row, weight] of weightsOf(test).entries()) {
      const predicted = Number.isNaN(values[row]) ? fallback : values[row];
      loss += weight * (hasClasses ? Number(predicted !== actual[row]) : (predicted - actual[row]) ** 2);
      total += weight;
    }
  }
  return hasClasses ? loss / total : Math.sqrt(loss / total);
}

/** A learner's cross-validated success with each attribute alone. With the learner `oner` it is Holte's ranking. */
export const singleAttribute = defineAttributeEvaluator({
  name: "single-attribute",
  aliases: [
    "oner",
    {
      name: "weka.attributeSelection.OneRAttributeEval",
      flags: {
        "-B": { option: "learner", translate: (text) => (/^\d+$/.test(text) ? `oner minBucket=${text}` : undefined) },
      },
    },
  ],
  summary: "The percentage that a learner, such as OneR, gets right with one attribute; for numbers, minus the RMSE",
  citation: "Holmes and Nevill-Manning (1995). Feature selection via the discovery of simple classification rules.",
  options: {
    learner: algorithmOption<Learner>("learner", { help: "the learner that is evaluated with each attribute" }),
    folds: option(foldCount.default(10), { flag: "-F", help: "folds of the cross-validation" }),
    resubstitution: option(offByDefault, {
      switches: { "-D": true },
      help: "test on the training rows, in place of cross-validating",
    }),
    seed: option(seedSchema, { flag: "-S", help: SEED_HELP }),
  },
  capabilities: learnerCapabilities,
  merits(data, { learner, folds, resubstitution, seed }, context): Float64Array {
    const parts = resubstitution ? [{ train: data, test: data }] : foldTables(data, "weka", folds, seed);
    return meritOfEach(data, context, (attribute) => {
      const error = errorWith([attribute], learner, parts, context);
      return classesOf(data).length > 0 ? 100 * (1 - error) : -error;
    });
  },
});

/** Kohavi and John's wrapper: a learner's cross-validated success with a subset. */
export const wrapper = defineSubsetEvaluator({
  name: "wrapper",
  aliases: ["weka.attributeSelection.WrapperSubsetEval"],
  summary: "A learner's cross-validated accuracy with a subset; for numbers, minus the RMSE",
  citation: "Kohavi and John (1997). Wrappers for feature subset selection. Artificial Intelligence 97, 273-324.",
  differences: [
    "The learner must be named; Weka's default, ZeroR, gives all subsets the same merit.",
    "The folds of the repetitions after the first are not Weka's.",
  ],
  options: {
    learner: algorithmOption<Learner>("learner", {
      flag: "-B",
      help: "the learner that is evaluated with each subset",
    }),
    folds: option(foldCount.default(5), { flag: "-F", help: "folds of the cross-validation" }),
    threshold: option(z.number().default(0.01), {
      flag: "-T",
      help: "repeat, up to 5 times, while the errors' deviation is above this share of their mean; below 0, never",
    }),
    seed: option(seedSchema, { flag: "-R", help: SEED_HELP }),
  },
  // The words after "--" go to the option that -W names.
  flags: { "-W": { option: "learner" }, "-E": { only: ["DEFAULT", "default", "ACC", "acc"] } },
  capabilities: learnerCapabilities,
  judge(data, { learner, folds, threshold, seed }, context): SubsetJudge {
    const repeats = Array.from({ length: threshold < 0 ? 1 : MAX_REPEATS }, (_, at) =>
      foldTables(data, "weka", folds, seed + at),
    );
    const merit = (subset: readonly number[]): number => {
      const errors: number[] = [];
      for (const parts of repeats) {
        errors.push(errorWith(subset, learner, parts, context));
        const { mean, deviation } = meanAndDeviation(errors);
        if (errors.length > 1 && deviation <= threshold * mean) break;
      }
      return (classesOf(data).length > 0 ? 1 : 0) - meanAndDeviation(errors).mean;
    };
    return { merit, meritsAround: (subset, changes) => changes.map((change) => merit(toggled(subset, change))) };
  },
});
