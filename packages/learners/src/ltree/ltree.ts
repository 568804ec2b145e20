import { classesOf, type Dataset, option, type Schema, type StopSignal, sliceRows } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { formatScores } from "../numeric/linear-scores.ts";
import { c45Options } from "../trees/c45/c45.ts";
import { pessimisticErrors } from "../trees/c45/pessimistic.ts";
import { collapse, pruneToLeaves } from "../trees/c45/prune.ts";
import { predictTree } from "../trees/core/predict.ts";
import { diagramOf, printTree } from "../trees/core/print.ts";
import { type TreeState, treeStateOf } from "../trees/core/tree-learner.ts";
import { type Discriminant, extendRows, extendSchema } from "./construct.ts";
import { type Built, growLinearTree, numberAttributes } from "./grow.ts";
import { smoothTree } from "./smooth.ts";

interface LtreeState extends TreeState {
  /** In this order, their attributes follow those of the data. The tallies of the tree are not smoothed. */
  readonly discriminants: readonly Discriminant[];
}

/** Rows are predicted in blocks of this many, as each gets every built attribute. */
const BLOCK_ROWS = 2048;

function predict(state: LtreeState, rows: Dataset, options: { smoothing: number }, signal: StopSignal): Float64Array {
  const { tree, discriminants } = state;
  const classCount = classesOf(rows).length;
  const smoothed = smoothTree(tree, classCount, options.smoothing);
  const probabilities = new Float64Array(rows.rowCount * classCount);
  for (let first = 0; first < rows.rowCount; first += BLOCK_ROWS) {
    const block = discriminants.reduce(extendRows, sliceRows(rows, first, first + BLOCK_ROWS));
    probabilities.set(predictTree(smoothed, block, signal), first * classCount);
  }
  return probabilities;
}

function printModel({ tree, discriminants }: LtreeState, schema: Schema): string {
  const extended = extendSchema(schema, discriminants);
  const tables = discriminants.map(({ encoding, classes, scores }, at) => {
    const headings = Array.from(classes, (label) => classesOf(schema)[label]);
    const title = `P${at + 1}: class probabilities in proportion to the exponentials of these linear functions`;
    return `${title}\n\n${formatScores(scores, headings, encoding, extended)}`;
  });
  return [printTree("Linear tree", tree, extended), ...tables].join("\n\n");
}

/** Gama's Ltree: a decision tree that may also test the class probabilities of discriminants built at its nodes. */
export const ltree = defineBuiltIn({
  name: "ltree",
  summary: "Linear tree: oblique tests from discriminants that are built at the nodes and passed down",
  citation:
    "Gama (1997). Probabilistic linear tree. Proceedings of the 14th International Conference on Machine Learning, " +
    "134-142. Gama and Brazdil (1999). Linear tree. Intelligent Data Analysis 3(1), 1-22.",
  differences: [
    "Weka has no such learner. A discriminant takes numeric and date attributes, with the node's mean for a missing value.",
    "Singular covariances are met with a small ridge, and with over two classes each gets an attribute, not all but one.",
    "Subtrees are pruned to leaves by C4.5's pessimistic estimate, before the class distributions are smoothed.",
  ],
  options: {
    confidence: c45Options.confidence,
    minLeaf: c45Options.minLeaf,
    prune: c45Options.prune,
    levels: option(z.int().min(0).max(100).default(5), { help: "levels of the tree at which attributes are built" }),
    rowsPerAttribute: option(z.number().min(0).default(2), {
      help: "a class enters a node's discriminant if it has more rows there than this, per numeric attribute",
    }),
    smoothing: option(z.number().min(0).default(1), {
      help: "how many rows the parent's class distribution counts for at a node",
    }),
  },
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  fit(train, options, { signal }): LtreeState {
    const built: Built = new Map();
    const width = train.attributes.length;
    const root = growLinearTree(train, { ...options, width }, built, signal);
    collapse(root);
    if (options.prune) pruneToLeaves(root, pessimisticErrors(options.confidence));
    const discriminants = numberAttributes(root, built, width);
    return { ...treeStateOf(root, extendSchema(train, discriminants)), discriminants };
  },
  predict,
  describe: printModel,
  measures: ({ size, discriminants }) => ({ ...size, Discriminants: discriminants.length }),
  diagram: ({ tree, discriminants }, schema) => diagramOf(tree, extendSchema(schema, discriminants)),
});
