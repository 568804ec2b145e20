import type { Dataset, StopSignal } from "@mlee/core-data";
import { softmaxAt } from "@mlee/core-data/math";
import { normaliseRows } from "../bayes/priors.ts";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { rowBlocksOf } from "../trees/core/row-blocks.ts";
import { learnBatch } from "./growth.ts";
import { LeafBayes, usesBayes } from "./leaf-bayes.ts";
import { type HoeffdingOptions, hoeffdingOptions } from "./options.ts";
import { describe, diagram } from "./print.ts";
import { layoutOf } from "./statistics.ts";
import { type HoeffdingState, type Leaf, leafPosition } from "./tree.ts";

function predict(state: HoeffdingState, rows: Dataset, options: HoeffdingOptions, signal: StopSignal): Float64Array {
  const { nodes } = state;
  const layout = layoutOf(rows);
  const { classCount } = layout;
  const bayes = new LeafBayes(layout);
  const output = new Float64Array(rows.rowCount * classCount);
  for (const { values, width, first, count } of rowBlocksOf(rows)) {
    signal.throwIfAborted();
    for (let row = 0; row < count; row++) {
      const leaf = nodes[leafPosition(nodes, values, row * width)] as Leaf;
      const start = (first + row) * classCount;
      if (leaf.evidence !== undefined && usesBayes(leaf, options)) {
        output.set(bayes.scores(leaf.classWeights, leaf.evidence, values, row * width), start);
        softmaxAt(output, start, classCount);
      } else {
        output.set(leaf.classWeights, start);
      }
    }
  }
  return normaliseRows(output, classCount);
}

/** The Hoeffding tree (VFDT), which sees each row once and learns batch by batch in bounded memory. */
export const hoeffding = defineBuiltIn({
  name: "hoeffding",
  aliases: ["weka.classifiers.trees.HoeffdingTree", "vfdt"],
  summary: "Streaming decision tree: sees each row once, and splits a leaf when the best test is all but certain",
  citation:
    "Domingos and Hulten (2000). Mining high-speed data streams. 6th ACM SIGKDD Conference, 71-80. Holmes, Kirkby and Pfahringer (2005). Stress-testing Hoeffding trees. 9th PKDD Conference, 495-502.",
  differences: [
    "It follows the papers, so its tree need not be Weka's.",
    "Rows are taken in their order, whereas Weka's cross-validation shuffles them; give shuffle=true for a sorted table.",
    "A row that lacks a tested value takes the heaviest branch. Dates are taken as numbers.",
    "Memory is limited: the least promising leaves stop growing, and at last the whole tree does.",
  ],
  options: hoeffdingOptions,
  capabilities: tableCapabilities("nominal"),
  limits: [countedWeights],
  fit: (train, options, context): HoeffdingState => learnBatch(undefined, train, options, context),
  update: (state, batch, options, context) => learnBatch(state, batch, options, context),
  predict,
  describe,
  diagram,
  measures: ({ nodes, activeLeaves }) => ({
    Leaves: nodes.filter(({ kind }) => kind === "leaf").length,
    Size: nodes.length,
    ActiveLeaves: activeLeaves,
  }),
});
