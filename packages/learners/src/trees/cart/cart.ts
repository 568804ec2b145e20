import { type Context, type Dataset, defineLearner, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { CodedTable } from "../core/coded-table.ts";
import { BestTest, growthLimit, limitOptions } from "../core/gain-split.ts";
import { type ChooseTest, growTree } from "../core/grow.ts";
import type { Node } from "../core/node.ts";
import { printTree } from "../core/print.ts";
import { RowStack } from "../core/row-stack.ts";
import { SplitSearch } from "../core/split-search.ts";
import { subsetTest } from "../core/test.ts";
import { seedOption, TREE_CAPABILITIES, treeMethods, treeStateOf } from "../core/tree-learner.ts";
import { choosePrice } from "./choose-price.ts";
import { bestSubset } from "./subsets.ts";
import { priceNodes, priceSteps, pruneAtPrice } from "./weakest-links.ts";

const MOST_EXHAUSTIVE_LABELS = 20;

const cartOptions = {
  minLeaf: limitOptions.minLeaf,
  maxDepth: limitOptions.maxDepth,
  prune: option(z.boolean().default(true), { switches: { "-U": false }, help: "prune the grown tree" }),
  folds: option(z.int().min(2).default(5), { flag: "-N", help: "folds of the cross-validation that sets the size" }),
  oneSE: option(z.boolean().default(false), {
    switches: { "-A": true },
    help: "take the smallest tree within one standard error of the best",
  }),
  complexity: option(z.number().min(0).max(1).default(0), {
    help: "the share of the root's loss that each test must save, as rpart's cp; 0 to find it by cross-validation",
  }),
  exhaustiveLabels: option(z.int().min(2).max(MOST_EXHAUSTIVE_LABELS).default(10), {
    switches: { "-H": MOST_EXHAUSTIVE_LABELS },
    help: "with three classes or more, most labels for which all subsets are tried; more are put in order first",
  }),
  seed: seedOption,
};

type CartOptions = OptionValues<typeof cartOptions>;

function binarySplitter(search: SplitSearch, options: CartOptions): ChooseTest {
  const { sample, cells } = search;
  const best = new BestTest(search, options.minLeaf);
  const maySplit = growthLimit(sample, { ...options, minVariance: 0 });
  return (depth) => {
    if (!maySplit(depth)) return undefined;
    best.reset();
    for (const input of sample.stack.table.inputs) {
      if (!input.nominal) {
        best.consider(input);
        continue;
      }
      cells.tabulate(input);
      const subset = bestSubset(cells, options.minLeaf, options.exhaustiveLabels);
      if (subset && best.isBeatenBy(subset.gain)) best.accept(subsetTest(input, subset.labels), subset.gain);
    }
    return best.test;
  };
}

function buildTree(train: Dataset, options: CartOptions, { random, signal }: Context): Node {
  const table = new CodedTable(train);
  const stack = new RowStack(table, signal);
  const search = new SplitSearch(stack, "gini");
  const chooseTest = binarySplitter(search, options);
  const growPriced = (rowWeights: Float64Array): Node => {
    const grown = growTree(search.sample, rowWeights, chooseTest);
    priceNodes(grown);
    return grown;
  };
  const root = growPriced(table.weights);
  if (!options.prune) return root;
  const validation = { stack, growPriced, folds: options.folds, random: random.derive("folds", options.seed) };
  const fixedPrice = (options.complexity * root.loss) / root.weight;
  pruneAtPrice(root, options.complexity > 0 ? fixedPrice : choosePrice(priceSteps(root), validation, options.oneSE));
  return root;
}

/** A classification or regression tree with binary tests and cost-complexity pruning. */
export const cart = defineLearner({
  name: "cart",
  aliases: ["weka.classifiers.trees.SimpleCart"],
  summary: "Binary classification or regression tree by Gini index or variance, with cost-complexity pruning",
  citation: "Breiman, Friedman, Olshen and Stone (1984). Classification and Regression Trees. Wadsworth.",
  differences: [
    "It also predicts numbers.",
    "As in SimpleCart, and unlike the book and rpart, a row that lacks a value is shared among the branches; there are no surrogate tests.",
    "The inner folds are drawn by mlee's own random numbers, so the size chosen may not be Weka's.",
    "All subsets are tried for up to 10 labels, or 20 with -H; more labels are ordered along their principal component.",
    "A value equal to a threshold takes the lower branch.",
  ],
  options: cartOptions,
  flags: { "-C": { only: /^1(\.0*)?$/ } },
  capabilities: TREE_CAPABILITIES,
  ...treeMethods,
  fit: (train, options, context) => treeStateOf(buildTree(train, options, context), train),
  describe: ({ tree }, schema, { prune }) => printTree(`CART ${prune ? "pruned" : "unpruned"} tree`, tree, schema),
});
