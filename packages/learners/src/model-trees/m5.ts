import type { Dataset, Schema, TreeDiagram } from "@mlee/core-data";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { encodeOrdered, type OrderedEncoding } from "../numeric/ordered-encoding.ts";
import { formatDiagram } from "../trees/core/print.ts";
import { type ModelNode, ModelTreeBuilder } from "./builder.ts";
import { type LeafModel, leafModelOf, type Place, placesOf, valueAt } from "./leaves.ts";
import { MODEL_TREE_DIFFERENCES, type ModelTreeOptions, modelTreeOptions } from "./options.ts";
import { formatCoverage, formatModel, formatOutcome, formatTitle } from "./print.ts";

const LEAF = -1;

/** The nodes stand depth first, so the child for values up to a node's threshold follows it. */
interface M5State {
  readonly encoding: OrderedEncoding;
  /** Per node, the encoded column that it tests, or `LEAF`. */
  readonly columns: Int32Array;
  readonly thresholds: Float64Array;
  /** Per node, its child for values above the threshold; for a leaf, its position in `models`. */
  readonly links: Int32Array;
  readonly models: readonly LeafModel[];
}

function stateOf(root: ModelNode, encoding: OrderedEncoding, smooth: boolean): M5State {
  const places = placesOf(root);
  const positions = new Map<Place | undefined, number>(places.map((place, at) => [place, at]));
  const links = new Int32Array(places.length);
  const models: LeafModel[] = [];
  for (const [at, place] of places.entries()) {
    if (place.isAbove) links[positions.get(place.parent) as number] = at;
    if (place.node.fork === undefined) links[at] = models.push(leafModelOf(place, smooth)) - 1;
  }
  const columns = Int32Array.from(places, ({ node }) => node.fork?.column ?? LEAF);
  const thresholds = Float64Array.from(places, ({ node }) => node.fork?.threshold ?? 0);
  return { encoding, columns, thresholds, links, models };
}

function predict({ encoding, columns, thresholds, links, models }: M5State, rows: Dataset): Float64Array {
  const encoded = encodeOrdered(encoding, rows);
  return new Float64Array(rows.rowCount).map((_, row) => {
    let node = 0;
    while (columns[node] !== LEAF) node = encoded[columns[node]][row] > thresholds[node] ? links[node] : node + 1;
    return valueAt(models[links[node]], encoded, row);
  });
}

function diagram({ encoding, columns, thresholds, links, models }: M5State, schema: Schema): TreeDiagram {
  const parents = new Int32Array(columns.length);
  return Array.from(columns, (column, node) => {
    const link = links[node];
    if (column !== LEAF) parents[node + 1] = parents[link] = node;
    const label =
      column === LEAF
        ? `LM${link + 1} (${formatCoverage(models[link])})`
        : schema.attributes[encoding[column].attribute].name;
    if (node === 0) return { label };
    const parent = parents[node];
    const condition = { column: columns[parent], threshold: thresholds[parent], isAbove: node > parent + 1 };
    return { label, parent, branch: formatOutcome([condition], encoding, schema) };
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
  capabilities: tableCapabilities("numeric", "date"),
  limits: [moderateTargets],
  fit(train, options, { signal }): M5State {
    const builder = new ModelTreeBuilder("m5", train, options, signal);
    return stateOf(builder.build(builder.weights), builder.encoding, options.smooth);
  },
  predict,
  describe,
  diagram,
  measures: ({ models, columns }) => ({ Leaves: models.length, Size: columns.length }),
});
