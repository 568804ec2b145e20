// How well a few quick learners do in 2-fold cross-validation (Pfahringer, Bensusan and Giraud-Carrier, 2000), and the
// shape of a tree (Peng, Flach, Soares and Brazdil, 2002).
import {
  type Attribute,
  type Column,
  createDataset,
  type Dataset,
  type Learner,
  type Random,
  ranksOfNumbers,
  selectRows,
  type TreeDiagram,
} from "@mlee/core-data";
import { knn, lda, majority, nb, reptree, ridge } from "@mlee/learners";
import { isDistribution } from "./distributions.ts";
import { type Figures, meanOf, NEEDS_CLASSES, NEEDS_NUMERIC_TARGET } from "./figures.ts";
import { rowsByTarget, spread, type Variable } from "./variable.ts";

export const MAX_LANDMARK_ROWS = 600;
const MAX_LINEAR_COLUMNS = 150;
const MAX_INDICATORS = 20;
/** Added to each variance. It keeps a model of more columns than rows from being wild. */
const RIDGE = 0.01;
/** Above every standardised value, so that a missing one fails every test of a tree. */
const ABOVE_ALL = 1000;

/** An attribute as a learner gets it. Its name starts with the position of the one that it stands for. */
interface Input {
  readonly attribute: Attribute;
  readonly column: Column;
}

function numberInput(name: string, values: Float64Array): Input {
  return { attribute: { name, type: "numeric" }, column: { kind: "numbers", values } };
}

/** Standardised numbers, or the labels that occur in these rows. With `isFilled`, a gap is the mean, or a label of its own. */
function plainInput(variable: Variable, rows: Int32Array, isFilled = false): Input {
  const name = String(variable.position);
  if (isDistribution(variable)) return numberInput(name, spread(variable, variable.scores, rows, isFilled ? 0 : NaN));
  const { codes, distinct } = ranksOfNumbers(spread(variable, variable.distinct, rows, isFilled ? -1 : NaN));
  return {
    attribute: { name, type: "nominal", values: Array.from(distinct, String) },
    column: { kind: "codes", values: codes },
  };
}

/** 0 or 1 for each of the most frequent labels, but for the `skipped` first. */
function indicatorsOf(variable: Variable, rows: Int32Array, skipped = 0): Input[] {
  const { counts, position } = variable;
  const frequent = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(skipped, MAX_INDICATORS + 1);
  return frequent
    .sort((a, b) => a - b)
    .map((rank) =>
      numberInput(
        `${position} ${rank}`,
        spread(variable, new Float64Array(counts.length).fill(1, rank, rank + 1), rows, 0),
      ),
    );
}

function shapeOf(diagram: TreeDiagram, rowCount: number): Figures {
  const depths: number[] = [];
  const widths: number[] = [];
  const branches: number[] = [];
  const uses = new Map<string, number>();
  const parents = new Set(diagram.map(({ parent }) => parent));
  for (const [node, { label, parent }] of diagram.entries()) {
    const depth = parent === undefined ? 0 : depths[parent] + 1;
    depths.push(depth);
    widths[depth] = (widths[depth] ?? 0) + 1;
    const [position] = label.split(" ");
    if (parents.has(node)) uses.set(position, (uses.get(position) ?? 0) + 1);
    else branches.push(depth);
  }
  const mean = meanOf(branches);
  return {
    Tree_nodes: diagram.length,
    Tree_leaves: branches.length,
    Tree_leaves_per_example: branches.length / rowCount,
    Tree_height: Math.max(...branches),
    Tree_width: Math.max(...widths),
    Tree_shortest_branch: Math.min(...branches),
    Tree_mean_branch: mean,
    Tree_sd_branch: Math.sqrt(meanOf(branches.map((depth) => (depth - mean) * (depth - mean)))),
    Tree_attributes_used: uses.size,
    Tree_max_attribute_uses: Math.max(0, ...uses.values()),
  };
}

/** `inputs` vary, and `weakest` is one of them. `linearColumns` is how many the linear learners would need for all. */
export function measureLandmarks(
  inputs: readonly Variable[],
  weakest: Variable,
  target: Variable,
  random: Random,
): { figures: Figures; linearColumns: { used: number; all: number } } {
  // Each fold has every other one of the sorted rows, so they are stratified.
  const rows = rowsByTarget(target, Math.min(target.known, MAX_LANDMARK_ROWS));
  const folds = [0, 1].map((fold) => rows.map((_, at) => at).filter((at) => at % 2 === fold));
  const answer = plainInput(target, rows);
  const actual = answer.column.values as ArrayLike<number>;
  const tableOf = (chosen: readonly Input[]): Dataset => {
    const all = [...chosen, answer];
    const [attributes, columns] = [all.map(({ attribute }) => attribute), all.map(({ column }) => column)];
    return createDataset({ attributes, columns, target: chosen.length });
  };
  /** The error rate, or the mean squared error over the target's variance. Each fold may have its own table. */
  const errorOf = (learner: Learner, ...tables: Dataset[]): number => {
    let loss = 0;
    for (const [fold, trained] of folds.entries()) {
      const [table, tested] = [tables[fold] ?? tables[0], folds[1 - fold]];
      const { values } = learner.fit(selectRows(table, trained)).predict(selectRows(table, tested));
      for (let at = 0; at < tested.length; at++) {
        const miss = values[at] - actual[tested[at]];
        loss += target.isNominal ? Number(miss !== 0) : miss * miss;
      }
    }
    return loss / rows.length;
  };

  // With indicators, a tree tests one label at a time.
  const forTrees = inputs.map((input) =>
    isDistribution(input)
      ? [numberInput(String(input.position), spread(input, input.scores, rows, ABOVE_ALL))]
      : indicatorsOf(input, rows),
  );
  const [tree, node] = [0, 1].map((maxDepth) => reptree({ prune: false, minVariance: 0, maxDepth }));
  const treeTable = tableOf(forTrees.flat());
  const filled = inputs.map((input) => plainInput(input, rows, true));
  // The most frequent label needs no indicator, since the others imply it.
  const linear = inputs
    .flatMap((input, at) => (input.isNominal ? indicatorsOf(input, rows, 1) : filled[at]))
    .slice(0, MAX_LINEAR_COLUMNS);
  const needsClasses = !target.isNominal && { reason: NEEDS_CLASSES };
  const figures = {
    ...shapeOf(tree.fit(treeTable).diagram() as TreeDiagram, rows.length),
    Landmark_default: errorOf(majority(), tableOf([])),
    Landmark_best_node: errorOf(node, treeTable),
    Landmark_worst_node: errorOf(node, tableOf(forTrees[inputs.indexOf(weakest)])),
    Landmark_random_node: errorOf(node, ...folds.map(() => tableOf(forTrees[random.int(inputs.length)]))),
    Landmark_tree: errorOf(tree, treeTable),
    Landmark_naive_bayes: needsClasses || errorOf(nb(), tableOf(inputs.map((input) => plainInput(input, rows)))),
    Landmark_linear_discriminant: needsClasses || errorOf(lda({ ridge: RIDGE }), tableOf(linear)),
    Landmark_linear_regression: target.isNominal
      ? { reason: NEEDS_NUMERIC_TARGET }
      : errorOf(ridge({ penalty: (RIDGE * rows.length) / 2 }), tableOf(linear)),
    Landmark_1nn: errorOf(knn(), tableOf(filled)),
  };
  const all = inputs.reduce((sum, { isNominal, distinct }) => sum + (isNominal ? distinct.length - 1 : 1), 0);
  return { figures, linearColumns: { used: linear.length, all } };
}
