import {
  briefSpec,
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  filterRows,
  type Learner,
  type OptionValues,
  option,
  type Predictions,
  type Schema,
  type StopSignal,
  targetIndex,
  toPredictions,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { softmaxAt, sumOf } from "@mlee/core-data/math";
import { countOf, formatNumber, formatTable } from "@mlee/core-data/text";
import { z } from "zod";
import { stump } from "../baselines/index.ts";
import { defineBuiltIn, seedOption } from "../define.ts";
import { c45 } from "../trees/index.ts";
import { describeImportance, importanceOption, lossOn, permutationImportance } from "./importance.ts";
import {
  baseOption,
  describeMember,
  fitWeighted,
  outputOf,
  predictMember,
  requireClassifier,
  reweighingCapabilities,
} from "./members.ts";

const adaboostOptions = {
  base: baseOption("the learner of each round", stump),
  rounds: option(z.int().min(1).default(10), { flag: "-I", help: "maximum number of boosting rounds" }),
  resample: option(z.boolean().default(false), {
    switches: { "-Q": true },
    help: "draw each round's rows by their weights; always done for a base that cannot use weights",
  }),
  weightPercent: option(z.number().gt(0).max(100).default(100), {
    flag: "-P",
    help: "train each round on the heaviest rows only, which hold this percentage of the weight",
  }),
  importance: importanceOption,
  printMembers: option(z.boolean().default(false), { help: "print every round's model" }),
  seed: seedOption,
};

type AdaboostOptions = OptionValues<typeof adaboostOptions>;

interface Round {
  readonly state: unknown;
  /** On the rows as that round weighed them. */
  readonly error: number;
}

interface AdaboostState {
  readonly rounds: readonly Round[];
  readonly importance: Float64Array | undefined;
}

/** An unlucky sample says nothing about the base learner, so it is drawn again up to this often. */
const MAX_DRAWS = 10;

function isUseful({ error }: Round): boolean {
  return error > 0 && error < 0.5;
}

function voteOf({ error }: Round): number {
  return Math.log((1 - error) / error);
}

/** Friedman, Hastie and Tibshirani's weight trimming. Rows of equal weight are kept or dropped together. */
function heaviestRows(data: Dataset, percent: number): Dataset {
  if (percent === 100) return data;
  const weights = weightsOf(data);
  const descending = weights.toSorted().reverse();
  let lacking = (sumOf(weights) * percent) / 100;
  let count = 0;
  while (lacking > 0 && count < descending.length) lacking -= descending[count++];
  return filterRows(data, (row) => weights[row] >= descending[count - 1]);
}

function boost(train: Dataset, options: AdaboostOptions, { random, signal }: Context): Round[] {
  const { base, seed, weightPercent } = options;
  const resample = options.resample || !base.capabilities.weights;
  const actual = codesOf(train, targetIndex(train));
  const rounds: Round[] = [];
  let data = train;
  while (rounds.length < options.rounds) {
    const attempt = (draw: number): Round & Predictions => {
      const context = { random: random.derive("round", seed, rounds.length, draw), signal };
      const state = fitWeighted(base, heaviestRows(data, weightPercent), context, resample);
      const predictions = predictMember(base, state, data, signal);
      return { state, error: lossOn(data, predictions), ...predictions };
    };
    let tried = attempt(0);
    for (let draw = 1; resample && !isUseful(tried) && draw < MAX_DRAWS; draw++) tried = attempt(draw);
    const { state, error, values } = tried;
    // A model that is perfect or no better than chance gives the next round nothing to go on. It counts only if it is the first.
    if (isUseful(tried) || rounds.length === 0) rounds.push({ state, error });
    if (!isUseful(tried)) break;
    // The missed rows get half of all weight. The total stays, since base learners count weight as rows.
    const weights = weightsOf(data).map(
      (weight, row) => weight / (2 * (values[row] === actual[row] ? 1 - error : error)),
    );
    data = withWeights(train, weights);
  }
  return rounds;
}

/** The votes are log-odds (Friedman, Hastie and Tibshirani), so their softmax estimates the probabilities. */
function combine(rounds: readonly Round[], base: Learner, rows: Dataset, signal: StopSignal): Float64Array {
  if (rounds.length === 1) return outputOf(predictMember(base, rounds[0].state, rows, signal));
  const classCount = classesOf(rows).length;
  const votes = new Float64Array(rows.rowCount * classCount);
  for (const round of rounds) {
    const { values } = predictMember(base, round.state, rows, signal);
    const vote = voteOf(round);
    for (let row = 0; row < values.length; row++) if (values[row] >= 0) votes[row * classCount + values[row]] += vote;
  }
  for (let start = 0; start < votes.length; start += classCount) softmaxAt(votes, start, classCount);
  return votes;
}

function describe(state: AdaboostState, schema: Schema, { base, printMembers }: AdaboostOptions): string {
  const { rounds, importance } = state;
  const [first] = rounds;
  const rows = rounds.map((round, at) => [String(at + 1), round.error.toFixed(4), voteOf(round).toFixed(4)]);
  return [
    `AdaBoost.M1: ${countOf(rounds.length, "round")} of ${briefSpec(base)}`,
    isUseful(first)
      ? formatTable([["Round", "Weighted error", "Vote"], ...rows], "r")
      : `The first model has the error ${formatNumber(first.error)}. Boosting needs one above 0 and below 0.5, so it stands alone.`,
    describeImportance(importance, schema, "the training rows"),
    ...(printMembers ? rounds.map(({ state }, at) => describeMember(`Round ${at + 1}`, base, state, schema)) : []),
  ].join("\n\n");
}

/** Freund and Schapire's AdaBoost.M1 of any classifier. */
export const adaboost = defineBuiltIn({
  name: "adaboost",
  aliases: [
    "weka.classifiers.meta.AdaBoostM1",
    {
      name: "c50boost",
      defaults: () => ({ base: c45() }),
      standsInFor: "the boosted trees of the closed program C5.0",
    },
  ],
  summary: "Boosts any classifier: each round gives more weight to the rows that the last one missed",
  citation:
    "Freund and Schapire (1996). Experiments with a new boosting algorithm. International Conference on Machine Learning, 148-156.",
  differences: ["With resample, the rows are drawn by mlee's own random numbers, so the models are not Weka's."],
  options: adaboostOptions,
  space: "rounds=10..200:log",
  capabilities: ({ base }) => reweighingCapabilities(base),
  check: requireClassifier,
  fit(train, options, context): AdaboostState {
    const rounds = boost(train, options, context);
    const predict = (rows: Dataset): Predictions => {
      const output = combine(rounds, options.base, rows, context.signal);
      return toPredictions("adaboost", output, rows.rowCount, classesOf(train).length);
    };
    const random = context.random.derive("importance");
    return { rounds, importance: options.importance ? permutationImportance(train, predict, random) : undefined };
  },
  predict: ({ rounds }, rows, { base }, signal) => combine(rounds, base, rows, signal),
  describe,
  measures: ({ rounds }) => ({ Rounds: rounds.length }),
});
