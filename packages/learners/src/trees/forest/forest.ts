import {
  type Context,
  classesOf,
  type Dataset,
  fitAllParts,
  type OptionValues,
  option,
  type PartsDeclaration,
  type Schema,
} from "@mlee/core-data";
import { sharesOf } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn, laterSwitch, moderateTargets, tableCapabilities } from "../../define.ts";
import { formatImportance } from "../core/importance.ts";
import { sumVotes, type Votes } from "../core/predict.ts";
import { printTree } from "../core/print.ts";
import type { Tree } from "../core/tree.ts";
import { type Member, memberGrower } from "./members.ts";
import { outOfBagError } from "./out-of-bag.ts";
import { RANDOM_TREE_DIFFERENCES, randomTreeOptions } from "./random-grower.ts";
import { averaged, meanNodes } from "./votes.ts";

interface ForestState {
  readonly trees: readonly Tree[];
  /** For each attribute of the data, its share of the gain of all tests. */
  readonly importance: Float64Array;
  /** The error rate, or for numbers the mean squared error. */
  readonly outOfBagError: number | undefined;
}

const forestOptions = {
  size: option(z.int().min(1).default(100), { flag: "-I", help: "number of trees" }),
  bagPercent: option(z.number().gt(0).max(100).default(100), {
    flag: "-P",
    help: "size of each tree's sample, as a percentage of the training rows",
  }),
  ...randomTreeOptions,
  outOfBag: option(z.boolean().default(true), {
    switches: { "-O": true },
    help: "measure the error of each training row's prediction by the trees that did not see it",
  }),
  smooth: laterSwitch("share one more vote equally among the classes, so that no probability is 0 or 1"),
  printMembers: option(z.boolean().default(false), { switches: { "-print": true }, help: "print every tree" }),
};

type ForestOptions = OptionValues<typeof forestOptions>;

/** They take 24 MB in the kernel. */
const NODES_AT_ONCE = 2 ** 20;

/** The votes for the training rows, a few trees at a time: fresh memory for a large forest costs as much as packing it. */
function votesInTurns(trees: readonly Tree[], bags: readonly Uint8Array[], train: Dataset, { signal }: Context): Votes {
  const step = Math.ceil(NODES_AT_ONCE / trees[0].kinds.length);
  let earlier: Votes | undefined;
  for (let at = 0; at < trees.length; at += step) {
    earlier = sumVotes(trees.slice(at, at + step), train, signal, { bags: bags.slice(at, at + step), earlier });
  }
  return earlier as Votes;
}

function inParts(
  train: Dataset,
  options: ForestOptions,
  context: Context,
  predictsTrain = false,
): PartsDeclaration<ForestState, Member> {
  let growMember: ((index: number) => Member) | undefined;
  return {
    count: options.size,
    fitPart(index): Member {
      growMember ??= memberGrower(train, options, context);
      return growMember(index);
    },
    join(members): { state: ForestState; output: Float64Array | undefined } {
      const trees: Tree[] = [];
      const gains = new Float64Array(train.attributes.length);
      const bags: Uint8Array[] = [];
      for (const member of members) {
        context.signal.throwIfAborted();
        trees.push(member.tree);
        for (let at = 0; at < gains.length; at++) gains[at] += member.gains[at];
        if (options.outOfBag) bags.push(member.bag);
      }
      const state = { trees, importance: sharesOf(gains), outOfBagError: undefined };
      if (!options.outOfBag && !predictsTrain) return { state, output: undefined };
      const votes = predictsTrain
        ? votesInTurns(trees, bags, train, context)
        : sumVotes(trees, train, context.signal, { bags, unseenOnly: true });
      return {
        state: options.outOfBag ? { ...state, outOfBagError: outOfBagError(votes, train) } : state,
        output: predictsTrain ? averaged(votes.sums, train, options) : undefined,
      };
    },
  };
}

function describeForest(state: ForestState, schema: Schema, printMembers: boolean): string {
  const { trees, importance, outOfBagError: error } = state;
  const isNominal = classesOf(schema).length > 0;
  const parts = [
    `Random forest of ${countOf(trees.length, "tree")}, with ${formatNumber(meanNodes(trees), 1)} nodes on average`,
  ];
  if (error !== undefined)
    parts.push(`Out-of-bag ${isNominal ? "error" : "mean squared error"}: ${formatNumber(error)}`);
  parts.push(formatImportance(`share of the fall in ${isNominal ? "entropy" : "squared error"}`, importance, schema));
  const printed = printMembers ? trees.map((tree, index) => printTree(`Tree ${index + 1}`, tree, schema)) : [];
  return [...parts, ...printed].join("\n\n");
}

/**
 * Breiman's random forest, with out-of-bag error and attribute importance.
 * Sparse data stays sparse. Where few of many thousand attributes matter, as in text, raise `attributes`.
 */
export const forest = defineBuiltIn({
  name: "forest",
  aliases: ["weka.classifiers.trees.RandomForest"],
  summary: "Random forest: averages unpruned trees, each grown on a bootstrap sample with random attributes",
  citation: "Breiman (2001). Random forests. Machine Learning 45, 5-32.",
  differences: [
    ...RANDOM_TREE_DIFFERENCES,
    "The out-of-bag error is measured unless outOfBag=false; for numbers it is the mean squared error, not the absolute.",
    "Importance is always given, as an attribute's share of the gain of all tests, not its mean gain per test.",
  ],
  options: forestOptions,
  flags: { "-attribute-importance": { only: [] }, "-N": { only: ["0"] } },
  space: "attributes=1..32:log minLeaf=1,2,5,10,20 bagPercent=40,70,100",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [moderateTargets],
  fit: (train, options, context) => fitAllParts(inParts(train, options, context)),
  inParts,
  predict: ({ trees }, rows, options, signal) => averaged(sumVotes(trees, rows, signal).sums, rows, options),
  describe: (state, schema, { printMembers }) => describeForest(state, schema, printMembers),
  measures: (state) => ({
    MeanNodes: meanNodes(state.trees),
    ...(state.outOfBagError === undefined ? {} : { OutOfBagError: state.outOfBagError }),
  }),
});
