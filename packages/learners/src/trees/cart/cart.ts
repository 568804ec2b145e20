import { type Context, type Dataset, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, moderateTargets, seedOption, tableCapabilities } from "../../define.ts";
import { Cells } from "../core/cells.ts";
import { CodedTable } from "../core/coded-table.ts";
import { type ChooseTest, growTree } from "../core/grow.ts";
import { passDown } from "../core/holdout.ts";
import { limitOptions, setLimits } from "../core/limits.ts";
import { type Node, nodesOf } from "../core/node.ts";
import { printTree } from "../core/print.ts";
import { RowStack } from "../core/row-stack.ts";
import { Sample } from "../core/sample.ts";
import { plainTest, subsetTest } from "../core/test.ts";
import { type TreeState, treeMethods, treeStateOf } from "../core/tree-learner.ts";
import { choosePrice } from "./choose-price.ts";
import { findSurrogates } from "./find-surrogates.ts";
import { bestSubset } from "./subsets.ts";
import { describeSurrogates, type NodeSurrogates, predictBySurrogates } from "./surrogate-tree.ts";
import { priceNodes, priceSteps, pruneAtPrice } from "./weakest-links.ts";

const MAX_EXHAUSTIVE_LABELS = 20;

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
  exhaustiveLabels: option(z.int().min(2).max(MAX_EXHAUSTIVE_LABELS).default(10), {
    switches: { "-H": MAX_EXHAUSTIVE_LABELS },
    help: "with three classes or more, the maximum number of labels for which all subsets are tried; more are put in order first",
  }),
  surrogates: option(z.int().min(0).default(5), {
    help: "maximum number of surrogate tests for rows with a missing value; 0 shares such rows among the branches",
  }),
  printSurrogates: option(z.boolean().default(false), { help: "print the surrogates of each test" }),
  seed: seedOption,
};

type CartOptions = OptionValues<typeof cartOptions>;

interface CartState extends TreeState {
  /** Empty with `surrogates=0`. */
  readonly surrogates: NodeSurrogates;
}

function binarySplitter(cells: Cells, options: CartOptions): ChooseTest {
  const { sample } = cells;
  const { stack } = sample;
  const { exports } = stack.kernel;
  setLimits(stack, { ...options, minVariance: 0 });
  return (depth) => {
    if (!exports.maySplit(depth)) return undefined;
    exports.choose(0, -1, 0, 0);
    let labels: number[] = [];
    for (const input of stack.table.inputs) {
      if (!input.nominal) {
        exports.consider(input.number);
        continue;
      }
      cells.tabulate(input);
      const subset = bestSubset(cells, options.minLeaf, options.exhaustiveLabels);
      if (subset === undefined || !(subset.gain > sample.gain + sample.tolerance)) continue;
      exports.choose(subset.gain, input.number, 0, 0);
      labels = subset.labels;
    }
    const choice = sample.choice();
    const test = choice && (choice.input.nominal ? subsetTest(choice.input, labels) : plainTest(choice));
    if (options.surrogates === 0 || !test?.input.hasMissing) return test;
    const span = { start: sample.start, end: sample.start + sample.size };
    return { ...test, surrogates: findSurrogates(cells, span, test, options.surrogates) };
  };
}

/** New rows may lack what no training row did. Such surrogates do not shape the tree, so only tests that stay get them. */
function completeSurrogates(root: Node, cells: Cells, maxCount: number): void {
  const { stack } = cells.sample;
  passDown(stack, root, stack.table.weights, (node, span) => {
    const { test } = node;
    if (test && !test.surrogates) node.test = { ...test, surrogates: findSurrogates(cells, span, test, maxCount) };
  });
}

function buildTree(cells: Cells, options: CartOptions, { random }: Context): Node {
  const { stack } = cells.sample;
  const { table } = stack;
  const chooseTest = binarySplitter(cells, options);
  const growPriced = (rowWeights: Float64Array): Node => {
    const grown = growTree(cells.sample, rowWeights, chooseTest);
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

function fit(train: Dataset, options: CartOptions, context: Context): CartState {
  const cells = new Cells(new Sample(new RowStack(new CodedTable(train), context.signal, { criterion: "gini" })));
  const root = buildTree(cells, options, context);
  if (options.surrogates > 0) completeSurrogates(root, cells, options.surrogates);
  const surrogates = options.surrogates > 0 ? nodesOf(root).map(({ test }) => test?.surrogates ?? null) : [];
  return { ...treeStateOf(root, train), surrogates };
}

/** A classification or regression tree with binary tests and cost-complexity pruning. */
export const cart = defineBuiltIn({
  name: "cart",
  aliases: [{ name: "weka.classifiers.trees.SimpleCart", defaults: () => ({ surrogates: 0 }) }],
  summary: "Binary classification or regression tree by Gini index or variance, with cost-complexity pruning",
  citation: "Breiman, Friedman, Olshen and Stone (1984). Classification and Regression Trees. Wadsworth.",
  differences: [
    "It also predicts numbers.",
    "A row that lacks a value follows surrogate tests, as in the book and rpart. Under the name SimpleCart, or with surrogates=0, it is shared among the branches.",
    "The inner folds are drawn by mlee's own random numbers, so the size chosen may not be Weka's.",
    "All subsets are tried for up to 10 labels, or 20 with -H; more labels are ordered along their principal component.",
    "A value equal to a threshold takes the lower branch.",
  ],
  options: cartOptions,
  flags: { "-C": { only: /^1(\.0*)?$/ } },
  space: "minLeaf=1..50:log oneSE=false,true",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [countedWeights, moderateTargets],
  measures: (state: CartState) => treeMethods.measures(state),
  diagram: (state: CartState, schema) => treeMethods.diagram(state, schema),
  fit,
  predict: (state: CartState, rows, options, signal) =>
    options.surrogates > 0
      ? predictBySurrogates(state.tree, state.surrogates, rows, signal)
      : treeMethods.predict(state, rows, options, signal),
  describe({ tree, surrogates }: CartState, schema, options): string {
    const text = printTree(`CART ${options.prune ? "pruned" : "unpruned"} tree`, tree, schema);
    const isListed = options.printSurrogates && options.surrogates > 0;
    return isListed ? `${text}\n\n${describeSurrogates(tree, surrogates, schema)}` : text;
  },
});
