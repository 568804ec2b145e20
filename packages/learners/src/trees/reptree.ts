import { type Context, type Dataset, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, moderateTargets, seedOption, tableCapabilities } from "../define.ts";
import { CodedTable } from "./core/coded-table.ts";
import { growTree } from "./core/grow.ts";
import { passDown } from "./core/holdout.ts";
import { limitOptions, setLimits } from "./core/limits.ts";
import type { Node } from "./core/node.ts";
import { printTree } from "./core/print.ts";
import { pruneByHeldRows, pruningHoldout } from "./core/reduced-error.ts";
import { RowStack } from "./core/row-stack.ts";
import { Sample } from "./core/sample.ts";
import { plainTest } from "./core/test.ts";
import { treeMethods, treeStateOf } from "./core/tree-learner.ts";

const reptreeOptions = {
  ...limitOptions,
  maxDepth: {
    ...limitOptions.maxDepth,
    flag: "-L",
    translate: (text: string) => (text === "-1" ? "0" : text === "0" ? undefined : text),
  },
  prune: option(z.boolean().default(true), { switches: { "-P": false }, help: "prune the grown tree" }),
  folds: option(z.int().min(2).default(3), { flag: "-N", help: "pruning holds out 1 / folds of the rows" }),
  seed: seedOption,
};

/** Adds the held rows to the weights and tallies of the nodes that they reach, so that predictions rest on all rows. */
function backfit(sample: Sample, root: Node, held: Float64Array): void {
  passDown(sample.stack, root, held, (node, span, stranded) => {
    if (stranded) return;
    sample.focus(span);
    const { weight, tally } = sample.summary();
    node.weight += weight;
    for (let added = 0; added < tally.length; added += 2) {
      let at = 0;
      while (at < node.tally.length && node.tally[at] !== tally[added]) at += 2;
      node.tally[at] = tally[added];
      node.tally[at + 1] = (node.tally[at + 1] ?? 0) + tally[added + 1];
    }
  });
}

function buildTree(train: Dataset, options: OptionValues<typeof reptreeOptions>, { random, signal }: Context): Node {
  const table = new CodedTable(train);
  const stack = new RowStack(table, signal);
  const sample = new Sample(stack);
  const { exports } = stack.kernel;
  setLimits(stack, options);
  const holdout = options.prune && pruningHoldout(table, options.folds, random.derive("holdout", options.seed));
  const root = growTree(sample, holdout ? holdout.growing : table.weights, (depth) => {
    if (!exports.maySplit(depth)) return undefined;
    exports.chooseByGain();
    const choice = sample.choice();
    return choice && plainTest(choice);
  });
  if (holdout) {
    pruneByHeldRows(stack, root, holdout.held);
    backfit(sample, root, holdout.held);
  }
  return root;
}

/** A decision or regression tree with reduced-error pruning and backfitting. */
export const reptree = defineBuiltIn({
  name: "reptree",
  aliases: ["weka.classifiers.trees.REPTree"],
  summary: "Decision or regression tree by information gain or variance, pruned on held-out rows",
  citation: "Quinlan (1987). Simplifying decision trees. International Journal of Man-Machine Studies 27, 221-234.",
  differences: [
    "The held-out rows are drawn by mlee's own random numbers, so the tree is not Weka's.",
    "Only tests that meet minLeaf compete, and a gain is measured on the rows that have the value.",
    "A value equal to a threshold takes the lower branch.",
    "A printed leaf counts growing and held-out rows together.",
  ],
  options: reptreeOptions,
  flags: { "-I": { only: /^0(\.0*)?$/ } },
  space: "minLeaf=1..50:log maxDepth=0,3,6",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [countedWeights, moderateTargets],
  ...treeMethods,
  fit: (train, options, context) => treeStateOf(buildTree(train, options, context), train),
  describe: ({ tree }, schema, { prune }) =>
    printTree(prune ? "Reduced-error pruned tree" : "Unpruned tree", tree, schema),
});
