// A fitted tree whose tests have surrogates: its predictions, and the list that is printed below it.
import { classesOf, type Dataset, labelsOf, numbersOf, type Schema, type StopSignal } from "@mlee/core-data";
import { leavesOf } from "../core/predict.ts";
import { branchesOf, formatQuantity } from "../core/print.ts";
import { type Surrogate, type Surrogates, surrogateOutcome, UNDECIDED } from "../core/surrogate.ts";
import type { Tree } from "../core/tree.ts";

/** An entry for each node of the tree; null for leaves. */
export type NodeSurrogates = readonly (Surrogates | null)[];

/** Every row reaches one leaf, whatever it lacks. */
export function predictBySurrogates(
  tree: Tree,
  surrogates: NodeSurrogates,
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const columns: Float64Array[] = [];
  const leaves = leavesOf(tree, rows, signal, (node, row) => {
    const { ranked, majority } = surrogates[node] as Surrogates;
    for (const surrogate of ranked) {
      columns[surrogate.attribute] ??= numbersOf(rows, surrogate.attribute);
      const outcome = surrogateOutcome(surrogate, columns[surrogate.attribute][row]);
      if (outcome !== UNDECIDED) return outcome;
    }
    return majority;
  });
  const width = Math.max(1, classesOf(rows).length);
  const output = new Float64Array(rows.rowCount * width);
  for (let row = 0; row < leaves.length; row++) {
    const leaf = leaves[row];
    for (let entry = tree.tallyStarts[leaf]; entry < tree.tallyStarts[leaf + 1]; entry++) {
      output[row * width + tree.tallyClasses[entry]] = tree.tallyAmounts[entry] / tree.weights[leaf];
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
