// A fitted tree whose tests have surrogates: its predictions, and the list that is printed below it.
import { classesOf, type Dataset, labelsOf, type Schema, type StopSignal } from "@mlee/core-data";
import { descend } from "../core/predict.ts";
import { branchesOf, formatQuantity } from "../core/print.ts";
import { rowBlocksOf } from "../core/row-blocks.ts";
import { type Surrogate, type Surrogates, surrogateOutcome, UNDECIDED } from "../core/surrogate.ts";
import { LEAF } from "../core/test.ts";
import type { Tree } from "../core/tree.ts";

/** An entry for each node of the tree; null for leaves. */
export type NodeSurrogates = readonly (Surrogates | null)[];

function branchFor({ ranked, majority }: Surrogates, values: Float64Array, offset: number): number {
  for (const surrogate of ranked) {
    const outcome = surrogateOutcome(surrogate, values[offset + surrogate.attribute]);
    if (outcome !== UNDECIDED) return outcome;
  }
  return majority;
}

/** Every row reaches one leaf, whatever it lacks. */
export function predictBySurrogates(
  tree: Tree,
  surrogates: NodeSurrogates,
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const outputWidth = Math.max(1, classesOf(rows).length);
  const output = new Float64Array(rows.rowCount * outputWidth);
  for (const { values, width, first, count } of rowBlocksOf(rows)) {
    signal.throwIfAborted();
    for (let row = 0; row < count; row++) {
      const offset = row * width;
      let node = descend(tree, 0, values, offset);
      while (tree.kinds[node] !== LEAF) {
        const child = tree.childStarts[node] + branchFor(surrogates[node] as Surrogates, values, offset);
        node = descend(tree, child, values, offset);
      }
      for (let entry = tree.tallyStarts[node]; entry < tree.tallyStarts[node + 1]; entry++) {
        output[(first + row) * outputWidth + tree.tallyClasses[entry]] = tree.tallyAmounts[entry] / tree.weights[node];
      }
    }
  }
  return output;
}

/** The condition for the first branch. */
function formatSurrogate({ attribute, threshold, labels, outcomes, agreement }: Surrogate, schema: Schema): string {
  const tested = schema.attributes[attribute];
  const names = labels.filter((_, at) => outcomes[at] === 0).map((label) => labelsOf(tested)[label]);
  const condition =
    threshold === undefined
      ? `in {${names.join(", ")}}`
      : `${outcomes[0] === 0 ? "<=" : ">"} ${formatQuantity(tested, threshold)}`;
  return `  ${tested.name} ${condition} (agreement ${agreement.toFixed(3)})`;
}

export function describeSurrogates(tree: Tree, surrogates: NodeSurrogates, schema: Schema): string {
  const lines = surrogates.flatMap((ofNode, node) => {
    if (ofNode === null) return [];
    return [
      `${schema.attributes[tree.attributes[node]].name} ${branchesOf(tree, schema, node)[0].outcome}`,
      ...ofNode.ranked.map((surrogate) => formatSurrogate(surrogate, schema)),
      `  otherwise taken as ${ofNode.majority === 0}`,
    ];
  });
  return `Surrogates of each test, level by level\n\n${lines.join("\n") || "The tree has no test."}`;
}
