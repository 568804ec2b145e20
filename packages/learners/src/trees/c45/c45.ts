import { type Context, type Dataset, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, laterSwitch, seedOption, tableCapabilities } from "../../define.ts";
import { CodedTable } from "../core/coded-table.ts";
import { limitOptions } from "../core/limits.ts";
import type { Node } from "../core/node.ts";
import { predictTree } from "../core/predict.ts";
import { printTree } from "../core/print.ts";
import { pruneByHeldRows, pruningHoldout } from "../core/reduced-error.ts";
import { treeMethods, treeStateOf } from "../core/tree-learner.ts";
import { pessimisticErrors } from "./pessimistic.ts";
import { collapse, pruneToLeaves, pruneWithRaising } from "./prune.ts";
import { GainRatioSplitter } from "./split.ts";

export const c45Options = {
  confidence: option(z.number().gt(0).max(0.5).default(0.25), {
    flag: "-C",
    help: "confidence of the error estimates; lower values prune more",
  }),
  minLeaf: limitOptions.minLeaf,
  prune: option(z.boolean().default(true), { switches: { "-U": false }, help: "prune the grown tree" }),
  raise: option(z.boolean().default(true), {
    switches: { "-S": false },
    help: "let pruning replace a subtree by its heaviest branch",
  }),
  collapse: option(z.boolean().default(true), {
    switches: { "-O": false },
    help: "remove subtrees that do not lower the training error",
  }),
  binary: option(z.boolean().default(false), {
    switches: { "-B": true },
    help: "test one label against the others, in place of a branch per label",
  }),
  laplace: option(z.boolean().default(false), {
    switches: { "-A": true },
    help: "smooth the probabilities by adding 1 to each class at each leaf",
  }),
  mdl: option(z.boolean().default(true), {
    switches: { "-J": false },
    help: "apply the MDL correction to the gain of numeric tests",
  }),
  actualThresholds: option(z.boolean().default(true), {
    switches: { "-doNotMakeSplitPointActualValue": false },
    help: "use values of the training data as thresholds, not midpoints",
  }),
  mergeClose: laterSwitch(
    "count values within 0.00001 as one, as Weka does; the tree then depends on the attributes' units",
  ),
  reducedError: option(z.boolean().default(false), {
    switches: { "-R": true },
    help: "prune by the errors on held-out rows, in place of estimates",
  }),
  folds: option(z.int().min(2).default(3), {
    flag: "-N",
    help: "reducedError holds out 1 / folds of the rows",
  }),
  seed: { ...seedOption, flag: "-Q" },
};

export function checkPruning({ prune, reducedError }: { prune: boolean; reducedError: boolean }): string | undefined {
  return reducedError && !prune
    ? "reducedError (-R) is a way to prune, so it cannot go with prune=false (-U)"
    : undefined;
}

type C45Options = OptionValues<typeof c45Options>;

function buildTree(train: Dataset, options: C45Options, { random, signal }: Context): Node {
  const table = new CodedTable(train);
  const splitter = new GainRatioSplitter(table, options, signal);
  const { sample } = splitter;
  const holdout = options.reducedError && pruningHoldout(table, options.folds, random.derive("holdout", options.seed));
  const root = splitter.grow(holdout ? holdout.growing : table.weights);
  if (holdout) {
    pruneByHeldRows(sample.stack, root, holdout.held);
    return root;
  }
  if (options.collapse) collapse(root);
  if (!options.prune) return root;
  const estimate = pessimisticErrors(options.confidence);
  if (options.raise) pruneWithRaising(sample, root, estimate);
  else pruneToLeaves(root, estimate);
  return root;
}

/** Quinlan's C4.5 decision tree, release 8. */
export const c45 = defineBuiltIn({
  name: "c45",
  aliases: [
    { name: "weka.classifiers.trees.J48", defaults: () => ({ mergeClose: true }) },
    "c45tree",
    { name: "c50tree", standsInFor: "the trees of the closed program C5.0" },
  ],
  summary: "C4.5 decision tree: gain ratio, fractional rows for missing values, error-based pruning",
  citation:
    "Quinlan (1993). C4.5: Programs for Machine Learning. Morgan Kaufmann. " +
    "Quinlan (1996). Improved use of continuous attributes in C4.5. Journal of Artificial Intelligence Research 4, 77-90.",
  differences: [
    "Under the name c45 a threshold may lie between any two values, so units do not matter; J48 sets mergeClose.",
    "A row of weight 2 always counts as two rows, also in the two limits where Weka counts rows whatever their weight.",
    "With -R the held-out rows are drawn by mlee's own random numbers, so the tree is not Weka's.",
    "Options that have no effect together, such as -U with -C, are accepted.",
  ],
  options: c45Options,
  flags: {
    "-L": { only: [] },
    // Quinlan's own program takes the confidence as a percentage; METAL's manual gives it as a fraction.
    "-c": { option: "confidence", translate: (text) => (Number(text) >= 1 ? String(Number(text) / 100) : text) },
    "-m": { option: "minLeaf" },
  },
  space: "confidence=0.01..0.5:log minLeaf=1..50:log binary=false,true",
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  check: checkPruning,
  ...treeMethods,
  fit: (train, options, context) => treeStateOf(buildTree(train, options, context), train),
  predict: ({ tree }, rows, { laplace }, signal) => predictTree(tree, rows, signal, laplace ? 1 : 0),
  describe: ({ tree }, schema, { prune }) => printTree(`C4.5 ${prune ? "pruned" : "unpruned"} tree`, tree, schema),
});
