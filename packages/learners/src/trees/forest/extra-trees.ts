import {
  type Context,
  classesOf,
  type Dataset,
  fitAllParts,
  inputsOf,
  labelsOf,
  missingColumn,
  type OptionValues,
  option,
  type PartsDeclaration,
  rowNumbers,
  type Schema,
} from "@mlee/core-data";
import { addScaled, sharesOf } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../../define.ts";
import {
  byOwnAttribute,
  type LabelStatistic,
  learnStatistics,
  withColumns,
  withStatistics,
} from "../../numeric/label-statistics.ts";
import { relativeWeights } from "../../numeric/relative-weights.ts";
import { formatImportance } from "../core/importance.ts";
import { sumVotes } from "../core/predict.ts";
import type { Tree } from "../core/tree.ts";
import { type RandomTree, randomGrower, randomTreeOptions } from "./random-grower.ts";
import { averaged, meanNodes } from "./votes.ts";

const extraTreesOptions = {
  size: option(z.int().min(1).default(100), { help: "number of trees" }),
  columnShare: option(z.number().gt(0).max(1).optional(), {
    help: "share of the attributes that is drawn at each node; if not given, the root of their number for classes, and all for numbers",
  }),
  minLeaf: option(z.number().positive().optional(), {
    help: "minimum number of rows on each side of a test; if not given, 1 for classes and 2 for numbers",
  }),
  maxDepth: option(z.int().min(0).default(0), { help: randomTreeOptions.maxDepth.help }),
};

type ExtraTreesOptions = OptionValues<typeof extraTreesOptions>;

interface ExtraTreesState {
  readonly trees: readonly Tree[];
  /** The trees test these as attributes behind the table's own. */
  readonly statistics: readonly LabelStatistic[];
  readonly importance: Float64Array;
}

/** So many trees share one random order of the rows for the labels' statistics. */
const TREES_PER_ORDER = 10;

/** A function that grows the trees of one order. An attribute that has statistics is emptied. */
function growerFor(
  train: Dataset,
  encoded: readonly number[],
  options: ExtraTreesOptions,
  { random, signal }: Context,
): ReturnType<typeof randomGrower> {
  const order = random.shuffle(rowNumbers(0, encoded.length > 0 ? train.rowCount : 0));
  const table = withColumns(train, learnStatistics(train, encoded, order).columns);
  const columns = table.columns.map((column, at) =>
    encoded.includes(at) ? missingColumn(table.attributes[at], table.rowCount) : column,
  );
  const [count, isNumeric] = [inputsOf(table).length, classesOf(train).length === 0];
  const attributes = Math.max(1, Math.round(count * (options.columnShare ?? (isNumeric ? 1 : 1 / Math.sqrt(count)))));
  const limits = { minLeaf: options.minLeaf ?? (isNumeric ? 2 : 1), maxDepth: options.maxDepth, minVariance: 0 };
  return randomGrower({ ...table, columns }, { ...limits, attributes, seed: 1 }, signal, true);
}

function inParts(
  train: Dataset,
  options: ExtraTreesOptions,
  { random, signal }: Context,
): PartsDeclaration<ExtraTreesState, RandomTree> {
  const encoded = inputsOf(train).filter((attribute) => labelsOf(train.attributes[attribute]).length > 2);
  const weights = relativeWeights(train);
  let current: { order: number; grow: ReturnType<typeof randomGrower> } | undefined;
  return {
    count: options.size,
    fitPart(index): RandomTree {
      const order = encoded.length > 0 ? Math.floor(index / TREES_PER_ORDER) : 0;
      if (current?.order !== order)
        current = {
          order,
          grow: growerFor(train, encoded, options, { random: random.derive("order", order), signal }),
        };
      return current.grow(weights, random.derive("tree", index));
    },
    join(members): { state: ExtraTreesState } {
      const { statistics } = learnStatistics(train, encoded, rowNumbers(0, train.rowCount));
      const [trees, gains] = [[] as Tree[], new Float64Array(train.attributes.length + statistics.length)];
      for (const member of members) {
        trees.push(member.tree);
        addScaled(gains, 1, member.gains);
      }
      return { state: { trees, statistics, importance: sharesOf(byOwnAttribute(gains, statistics)) } };
    },
  };
}

function describe({ trees, importance }: ExtraTreesState, schema: Schema): string {
  const heading = `${countOf(trees.length, "extremely randomised tree")}, with ${formatNumber(meanNodes(trees), 1)} nodes on average`;
  const loss = classesOf(schema).length > 0 ? "entropy" : "squared error";
  return `${heading}\n\n${formatImportance(`share of the fall in ${loss}`, importance, schema)}`;
}

/** Extremely randomised trees: each is grown on all rows, and takes the best of a few random thresholds at each node. */
export const extraTrees = defineBuiltIn({
  name: "extra-trees",
  summary: "Extremely randomised trees: averages trees whose thresholds are drawn at random",
  citation: "Geurts, Ernst and Wehenkel (2006). Extremely randomized trees. Machine Learning 63, 3-42.",
  differences: [
    "Tests compete by their gain in entropy, not by a normalised one.",
    "An attribute of more than two labels is tested by their smoothed mean target, not by a random subset of them.",
    "One more vote is shared equally among the classes, so that no probability is 0 or 1.",
  ],
  options: extraTreesOptions,
  space: "columnShare=0.1..1:log minLeaf=1,2,3,5,10,20",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  traits: { encodesLabels: true },
  limits: [moderateTargets],
  fit: (train, options, context) => fitAllParts(inParts(train, options, context)),
  inParts,
  predict: ({ trees, statistics }, rows, { size }, signal) =>
    averaged(sumVotes(trees, withStatistics(rows, statistics), signal).sums, rows, { size, smooth: true }),
  describe,
  measures: ({ trees }) => ({ MeanNodes: meanNodes(trees) }),
});
