import type { Dataset, Schema, StopSignal, TreeDiagram } from "@mlee/core-data";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { encodeOrdered, type OrderedEncoding } from "../numeric/ordered-encoding.ts";
import { sumVotes } from "../trees/core/predict.ts";
import { drawTree, formatDiagram } from "../trees/core/print.ts";
import { THRESHOLD } from "../trees/core/test.ts";
import { flatten, type LinkedNode, leafOf, type Tree } from "../trees/core/tree.ts";
import { upgradeM5 } from "../upgrades.ts";
import { type ModelNode, ModelTreeBuilder } from "./builder.ts";
import { type LeafModel, leafModelOf, placesOf, valueAt } from "./leaves.ts";
import { MODEL_TREE_DIFFERENCES, type ModelTreeOptions, modelTreeOptions } from "./options.ts";
import { formatCoverage, formatModel, formatOutcome, formatTitle } from "./print.ts";

interface M5State {
  readonly encoding: OrderedEncoding;
  /** It tests the encoded columns, and a leaf's answer is a position in `models`. */
  readonly tree: Tree;
  /** Depth first. */
  readonly models: readonly LeafModel[];
}

function stateOf(root: ModelNode, encoding: OrderedEncoding, smooth: boolean): M5State {
  const places = placesOf(root);
  const models = places.filter(({ node }) => node.fork === undefined).map((leaf) => leafModelOf(leaf, smooth));
  // Going backwards, a test finds its two subtrees on top of the stack.
  const done: LinkedNode[] = [];
  let model = models.length;
  for (const { fork } of places.map(({ node }) => node).reverse()) {
    const test = fork && { kind: THRESHOLD, input: { attribute: fork.column }, threshold: fork.threshold, labels: [] };
    done.push(test ? { ...leafOf([]), test, children: done.splice(-2).reverse() } : leafOf([--model]));
  }
  return { encoding, tree: flatten(done[0]), models };
}

function predict({ encoding, tree, models }: M5State, rows: Dataset, signal: StopSignal): Float64Array {
  const encoded = encodeOrdered(encoding, rows);
  const table: Dataset = {
    ...rows,
    attributes: encoding.map(({ attribute }) => rows.attributes[attribute]),
    columns: encoded.map((values) => ({ kind: "numbers", values })),
    view: undefined,
  };
  const { sums } = sumVotes([tree], table, signal, { classCount: 1 });
  return sums.map((model, row) => valueAt(models[model], encoded, row));
}

function diagram({ encoding, tree, models }: M5State, schema: Schema): TreeDiagram {
  return drawTree(tree, {
    leaf(node): string {
      const model = tree.tallyAmounts[tree.tallyStarts[node]];
      return `LM${model + 1} (${formatCoverage(models[model])})`;
    },
    test: (node) => schema.attributes[encoding[tree.attributes[node]].attribute].name,
    branches: (node) =>
      [0, 1].map((branch) => {
        const condition = { column: tree.attributes[node], threshold: tree.operands[node], isAbove: branch === 1 };
        return { outcome: formatOutcome([condition], encoding, schema), child: tree.childStarts[node] + branch };
      }),
  });
}

function describe(state: M5State, schema: Schema, options: ModelTreeOptions): string {
  const models = state.models.map((model, at) => `LM${at + 1}: ${formatModel(model, state.encoding, schema)}`);
  const tree = formatDiagram(diagram(state, schema));
  return [formatTitle("tree", options), tree, ...models, `Number of leaves: ${models.length}`].join("\n\n");
}

/** The M5' model tree: a regression tree with a linear model at each leaf. */
export const m5 = defineBuiltIn({
  name: "m5",
  aliases: ["weka.classifiers.trees.M5P", { name: "rtplt", standsInFor: "Torgo's partial linear trees" }],
  summary: "Model tree: a pruned and smoothed regression tree with linear models at its leaves",
  citation:
    "Quinlan (1992). Learning with continuous classes. 5th Australian Joint Conference on Artificial Intelligence, 343-348. Wang and Witten (1997). Induction of model trees for predicting continuous classes. Poster papers of the 9th European Conference on Machine Learning.",
  differences: MODEL_TREE_DIFFERENCES,
  options: modelTreeOptions,
  space: "minSplit=4..100:log smooth=true,false",
  capabilities: tableCapabilities("numeric", "date"),
  limits: [moderateTargets],
  fit(train, options, { signal }): M5State {
    const builder = new ModelTreeBuilder("m5", train, options, signal);
    return stateOf(builder.build(builder.weights), builder.encoding, options.smooth);
  },
  upgrade: upgradeM5,
  predict: (state, rows, _options, signal) => predict(state, rows, signal),
  describe,
  diagram,
  measures: ({ models, tree }) => ({ Leaves: models.length, Size: tree.kinds.length }),
});
