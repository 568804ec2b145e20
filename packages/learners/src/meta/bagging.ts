import {
  type Context,
  classesOf,
  countOf,
  type Dataset,
  defineLearner,
  formatNumber,
  type OptionValues,
  option,
  type Predictions,
  resampleRows,
  type Schema,
  selectRows,
} from "@mlee/core-data";
import { z } from "zod";
import { seedOption } from "../trees/core/tree-learner.ts";
import { reptree } from "../trees/index.ts";
import { Average, averageOf, predictionsOf } from "./average.ts";
import { describeImportance, importanceOption, lossOn, permutationImportance } from "./importance.ts";
import { baseOption, briefSpec, describeMember, outputWidth, predictMember } from "./members.ts";

const baggingOptions = {
  base: baseOption("the learner of each member", reptree),
  size: option(z.int().min(1).default(10), { flag: "-I", help: "members" }),
  bagPercent: option(z.number().gt(0).max(100).default(100), {
    flag: "-P",
    help: "size of each member's sample, as a percentage of the training rows",
  }),
  outOfBag: option(z.boolean().default(true), {
    switches: { "-O": true },
    help: "measure the error of each training row's prediction by the members that did not see it",
  }),
  importance: importanceOption,
  printMembers: option(z.boolean().default(false), { switches: { "-print": true }, help: "print every member" }),
  seed: seedOption,
};

type BaggingOptions = OptionValues<typeof baggingOptions>;

interface BaggingState {
  readonly members: readonly unknown[];
  /** The error rate, or for numbers the mean squared error. */
  readonly outOfBagError: number | undefined;
  readonly importance: Float64Array | undefined;
}

function rowsLeftOut(drawn: Int32Array, rowCount: number): Int32Array {
  const isDrawn = new Uint8Array(rowCount);
  for (const row of drawn) isDrawn[row] = 1;
  return Int32Array.from(isDrawn.keys()).filter((row) => isDrawn[row] === 0);
}

/** Only rows that some member left out can be judged. */
function errorOf(votes: Average, train: Dataset): number | undefined {
  const judged = Int32Array.from({ length: train.rowCount }, (_, row) => row).filter((row) => votes.has(row));
  if (judged.length === 0) return undefined;
  const { values, probabilities } = predictionsOf(votes.means(0), classesOf(train).length);
  return lossOn(selectRows(train, judged), { values: Float64Array.from(judged, (row) => values[row]), probabilities });
}

function fit(train: Dataset, options: BaggingOptions, { random, signal }: Context): BaggingState {
  const { base, outOfBag, importance, seed } = options;
  const size = Math.max(base.capabilities.minRows ?? 1, Math.floor((train.rowCount * options.bagPercent) / 100));
  const votes = new Average(outOfBag ? train.rowCount : 0, outputWidth(train));
  const rises: Float64Array[] = [];
  const members = Array.from({ length: options.size }, (_, index) => {
    signal.throwIfAborted();
    const stream = random.derive("member", seed, index);
    const { sample, rows } = resampleRows(train, { size, weights: true, random: stream.derive("sample") });
    const { state } = base.fit(sample, { random: stream, signal });
    const unseen = outOfBag || importance ? rowsLeftOut(rows, train.rowCount) : new Int32Array(0);
    if (unseen.length === 0) return state;
    const predict = (data: Dataset): Predictions => predictMember(base, state, data, signal);
    if (outOfBag) votes.add(predict(selectRows(train, unseen)), unseen);
    if (importance) rises.push(permutationImportance(selectRows(train, unseen), predict, stream.derive("importance")));
    return state;
  });
  const meanRise = (_: unknown, at: number): number => rises.reduce((sum, rise) => sum + rise[at] / rises.length, 0);
  return {
    members,
    outOfBagError: outOfBag ? errorOf(votes, train) : undefined,
    importance: importance ? Float64Array.from(train.attributes, meanRise) : undefined,
  };
}

function describe(
  { members, outOfBagError, importance }: BaggingState,
  schema: Schema,
  options: BaggingOptions,
): string {
  const { base, printMembers } = options;
  const loss = classesOf(schema).length > 0 ? "error" : "mean squared error";
  return [
    `Bagging: the mean of ${countOf(members.length, "model")} of ${briefSpec(base)}`,
    ...(outOfBagError === undefined ? [] : [`Out-of-bag ${loss}: ${formatNumber(outOfBagError)}`]),
    describeImportance(importance, schema, "out-of-bag rows"),
    ...(printMembers ? members.map((state, at) => describeMember(`Member ${at + 1}`, base, state, schema)) : []),
  ].join("\n\n");
}

/** Breiman's bagging of any learner, with out-of-bag error and attribute importance. */
export const bagging = defineLearner({
  name: "bagging",
  aliases: ["weka.classifiers.meta.Bagging", "baggedrt"],
  summary: "Averages models of any learner, each fitted on a bootstrap sample",
  citation: "Breiman (1996). Bagging predictors. Machine Learning 24, 123-140.",
  differences: [
    "The out-of-bag error is measured unless outOfBag=false; for numbers it is the mean squared error, not the absolute.",
  ],
  options: baggingOptions,
  // Weights decide how often a row is drawn, so the base learner never meets one.
  capabilities: ({ base }) => ({ ...base.capabilities, weights: true }),
  fit,
  predict({ members }, rows, { base }, signal): Float64Array {
    function* predictions(): Generator<Predictions> {
      for (const state of members) yield predictMember(base, state, rows, signal);
    }
    return averageOf(predictions(), rows.rowCount, classesOf(rows).length);
  },
  describe,
  measures: ({ outOfBagError }): Record<string, number> =>
    outOfBagError === undefined ? {} : { OutOfBagError: outOfBagError },
});
