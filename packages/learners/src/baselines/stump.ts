import {
  classesOf,
  type Dataset,
  numbersOf,
  type Schema,
  type StopSignal,
  type TreeDiagram,
  targetIndex,
  targetOf,
  weightsOf,
} from "@mlee/core-data";
import { largestOf } from "@mlee/core-data/math";
import { formatNumber, formatTable } from "@mlee/core-data/text";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { predictTree } from "../trees/core/predict.ts";
import { branchesOf, formatQuantity } from "../trees/core/print.ts";
import type { Tree } from "../trees/core/tree.ts";
import { upgradeStump } from "../upgrades.ts";
import { findStumpTest, type StumpTest } from "./stump-search.ts";
import { BRANCH_COUNT, BRANCH_NODES, stumpTree, TEST_NODE } from "./stump-tree.ts";

interface StumpState {
  readonly tree: Tree;
}

const MISSING_BRANCH = 2;

/** For each row: 0 if it passes the test, 1 if it fails, or `MISSING_BRANCH`. */
function branchesTaken(test: StumpTest | undefined, rows: Dataset): Uint8Array {
  const branches = new Uint8Array(rows.rowCount).fill(MISSING_BRANCH);
  if (test === undefined) return branches;
  const values = numbersOf(rows, test.attribute);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    branches[row] = Number(test.nominal ? values[row] !== test.operand : values[row] > test.operand);
  }
  return branches;
}

function fitStump(train: Dataset, signal: StopSignal): StumpState {
  const test = findStumpTest(train, signal);
  const classCount = classesOf(train).length;
  const width = Math.max(1, classCount);
  const targets = numbersOf(train, targetIndex(train));
  const weights = weightsOf(train);
  const branches = branchesTaken(test, train);
  // After the branches comes one more entry, for all rows together.
  const sums = new Float64Array((BRANCH_COUNT + 1) * width);
  const totals = new Float64Array(BRANCH_COUNT + 1);
  for (let row = 0; row < targets.length; row++) {
    const column = classCount > 0 ? targets[row] : 0;
    const amount = classCount > 0 ? weights[row] : weights[row] * targets[row];
    sums[branches[row] * width + column] += amount;
    sums[BRANCH_COUNT * width + column] += amount;
    totals[branches[row]] += weights[row];
    totals[BRANCH_COUNT] += weights[row];
  }
  const standIn = classCount > 0 && totals[MISSING_BRANCH] > 0 ? MISSING_BRANCH : BRANCH_COUNT;
  const answers = new Float64Array(BRANCH_COUNT * width);
  for (let branch = 0; branch < BRANCH_COUNT; branch++) {
    const source = totals[branch] > 0 ? branch : standIn;
    for (let column = 0; column < width; column++) {
      answers[branch * width + column] = sums[source * width + column] / totals[source];
    }
  }
  return { tree: stumpTree(test, answers) };
}

function answerOf({ tallyStarts, tallyAmounts }: Tree, node: number): number[] {
  return [...tallyAmounts.subarray(tallyStarts[node], tallyStarts[node + 1])];
}

function drawStump({ tree }: StumpState, schema: Schema): TreeDiagram {
  const verdictOf = (node: number): string => {
    const answer = answerOf(tree, node);
    return classesOf(schema)[largestOf(answer)] ?? formatQuantity(targetOf(schema), answer[0], 4);
  };
  if (tree.kinds.length === 1) return [{ label: verdictOf(0) }];
  const outcomes = [...branchesOf(tree, schema, TEST_NODE).map(({ outcome }) => outcome), "is missing"];
  const leaves = outcomes.map((branch, at) => ({ label: verdictOf(BRANCH_NODES[at]), parent: 0, branch }));
  return [{ label: schema.attributes[tree.attributes[TEST_NODE]].name }, ...leaves];
}

function describeStump(state: StumpState, schema: Schema): string {
  const [root, ...leaves] = drawStump(state, schema);
  if (leaves.length === 0) return `Decision stump\n\nAlways predicts ${root.label}`;
  const classes = classesOf(schema);
  const rows = leaves.map(({ label, branch }, at) => {
    const probabilities =
      classes.length > 0 ? answerOf(state.tree, BRANCH_NODES[at]).map((share) => formatNumber(share)) : [];
    return [`${root.label} ${branch}`, label, ...probabilities];
  });
  return `Decision stump\n\n${formatTable([["If", "Predict", ...classes.map((name) => `P(${name})`)], ...rows], "llr")}`;
}

/** A tree of one test, with a third branch for missing values. */
export const stump = defineBuiltIn({
  name: "stump",
  aliases: ["weka.classifiers.trees.DecisionStump"],
  summary: "A tree of one binary test, chosen by entropy or squared error",
  citation:
    "Iba and Langley (1992). Induction of one-level decision trees. " +
    "Proceedings of the Ninth International Conference on Machine Learning, 233-240.",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [moderateTargets],
  fit: (train, _options, { signal }) => fitStump(train, signal),
  upgrade: upgradeStump,
  predict: ({ tree }, rows, _options, signal) => predictTree(tree, rows, signal),
  describe: describeStump,
  diagram: drawStump,
});
