import {
  briefSpec,
  type Context,
  classesOf,
  type Dataset,
  fitAllParts,
  type OptionValues,
  option,
  type PartsDeclaration,
  type Predictions,
  resampleRows,
  rowNumbers,
  type Schema,
  selectRows,
  toPredictions,
} from "@mlee/core-data";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn, seedOption } from "../define.ts";
import { reptree } from "../trees/index.ts";
import { Average } from "./average.ts";
import { describeImportance, importanceOption, lossOn, permutationImportance } from "./importance.ts";
import { baseOption, describeMember, predictMember } from "./members.ts";

const baggingOptions = {
  base: baseOption("the learner of each member", reptree),
  size: option(z.int().min(1).default(10), { flag: "-I", help: "number of members" }),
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
  const judged = rowNumbers(0, train.rowCount).filter((row) => votes.has(row));
  if (judged.length === 0) return undefined;
  const { values, probabilities } = toPredictions("bagging", votes.means(), train.rowCount, classesOf(train).length);
  return lossOn(selectRows(train, judged), { values: Float64Array.from(judged, (row) => values[row]), probabilities });
}

interface Member {
  readonly state: unknown;
  /** The rows that it did not see, if they are to be judged. */
  readonly unseen: Int32Array;
  readonly forUnseen: Predictions | undefined;
  readonly forTrain: Predictions | undefined;
  /** By attribute, the rise of the loss when it is shuffled. */
  readonly rise: Float64Array | undefined;
}

function fitMember(train: Dataset, options: BaggingOptions, context: Context, predictsTrain: boolean): Member {
  const { base, outOfBag, importance } = options;
  const { random, signal } = context;
  signal.throwIfAborted();
  const size = Math.max(base.capabilities.minRows ?? 1, Math.floor((train.rowCount * options.bagPercent) / 100));
  const { sample, rows } = resampleRows(train, { size, weights: true, random: random.derive("sample") });
  const { state } = base.fit(sample, context);
  const unseen = outOfBag || importance ? rowsLeftOut(rows, train.rowCount) : new Int32Array(0);
  const judged = unseen.length > 0 ? selectRows(train, unseen) : undefined;
  const predict = (data: Dataset): Predictions => predictMember(base, state, data, signal);
  return {
    state,
    unseen,
    forUnseen: judged && outOfBag ? predict(judged) : undefined,
    forTrain: predictsTrain ? predict(train) : undefined,
    rise: judged && importance ? permutationImportance(judged, predict, random.derive("importance")) : undefined,
  };
}

function inParts(
  train: Dataset,
  options: BaggingOptions,
  { random, signal }: Context,
  predictsTrain = false,
): PartsDeclaration<BaggingState, Member> {
  const { outOfBag, importance, seed } = options;
  return {
    count: options.size,
    fitPart: (index) =>
      fitMember(train, options, { random: random.derive("member", seed, index), signal }, predictsTrain),
    join(parts): { state: BaggingState; output: Float64Array | undefined } {
      const unseenVotes = new Average(train, outOfBag ? train.rowCount : 0);
      const allVotes = new Average(train, predictsTrain ? train.rowCount : 0);
      const members: unknown[] = [];
      const rises: Float64Array[] = [];
      for (const { state, unseen, forUnseen, forTrain, rise } of parts) {
        members.push(state);
        if (forUnseen) unseenVotes.add(forUnseen, unseen);
        if (forTrain) allVotes.add(forTrain);
        if (rise) rises.push(rise);
      }
      const meanRise = (_: unknown, at: number): number =>
        rises.reduce((sum, rise) => sum + rise[at] / rises.length, 0);
      const state = {
        members,
        outOfBagError: outOfBag ? errorOf(unseenVotes, train) : undefined,
        importance: importance ? Float64Array.from(train.attributes, meanRise) : undefined,
      };
      return { state, output: predictsTrain ? allVotes.means() : undefined };
    },
  };
}

function describe(state: BaggingState, schema: Schema, { base, printMembers }: BaggingOptions): string {
  const { members, outOfBagError, importance } = state;
  const loss = classesOf(schema).length > 0 ? "error" : "mean squared error";
  return [
    `Bagging: the mean of ${countOf(members.length, "model")} of ${briefSpec(base)}`,
    ...(outOfBagError === undefined ? [] : [`Out-of-bag ${loss}: ${formatNumber(outOfBagError)}`]),
    describeImportance(importance, schema, "out-of-bag rows"),
    ...(printMembers ? members.map((state, at) => describeMember(`Member ${at + 1}`, base, state, schema)) : []),
  ].join("\n\n");
}

/** Breiman's bagging of any learner, with out-of-bag error and attribute importance. */
export const bagging = defineBuiltIn({
  name: "bagging",
  aliases: ["weka.classifiers.meta.Bagging", "baggedrt"],
  summary: "Averages models of any learner, each fitted on a bootstrap sample",
  citation: "Breiman (1996). Bagging predictors. Machine Learning 24, 123-140.",
  differences: [
    "The samples are drawn by mlee's own random numbers, so the members are not Weka's.",

    "The out-of-bag error is measured unless outOfBag=false; for numbers it is the mean squared error, not the absolute.",
  ],
  options: baggingOptions,
  // Weights decide how often a row is drawn, so the base learner never meets one.
  capabilities: ({ base }) => ({ ...base.capabilities, weights: true }),
  fit: (train, options, context) => fitAllParts(inParts(train, options, context)),
  inParts,
  predict({ members }, rows, { base }, signal): Float64Array {
    const average = new Average(rows, rows.rowCount);
    for (const state of members) average.add(predictMember(base, state, rows, signal));
    return average.means();
  },
  describe,
  measures: ({ outOfBagError }): Record<string, number> =>
    outOfBagError === undefined ? {} : { OutOfBagError: outOfBagError },
});
