import {
  classesOf,
  type Dataset,
  labelsOf,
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
import { formatQuantity } from "../trees/core/print.ts";
import { findStumpTest, type StumpTest } from "./stump-search.ts";

interface StumpState {
  /** Absent if no attribute can be tested; then every row takes the branch for missing values. */
  readonly test: StumpTest | undefined;
  /** For each branch in turn, a probability per class or the mean. */
  readonly answers: Float64Array;
}

const BRANCH_COUNT = 3;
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
  return { test, answers };
}

function predictStump({ test, answers }: StumpState, rows: Dataset): Float64Array {
  const width = answers.length / BRANCH_COUNT;
  const branches = branchesTaken(test, rows);
  const output = new Float64Array(rows.rowCount * width);
  for (let row = 0; row < branches.length; row++) {
    for (let column = 0; column < width; column++)
      output[row * width + column] = answers[branches[row] * width + column];
  }
  return output;
}

function answerOf({ answers }: StumpState, branch: number): number[] {
  const width = answers.length / BRANCH_COUNT;
  return [...answers.subarray(branch * width, (branch + 1) * width)];
}

function drawStump(state: StumpState, schema: Schema): TreeDiagram {
  const verdictOf = (branch: number): string => {
    const answer = answerOf(state, branch);
    return classesOf(schema)[largestOf(answer)] ?? formatQuantity(targetOf(schema), answer[0], 4);
  };
  if (state.test === undefined) return [{ label: verdictOf(MISSING_BRANCH) }];
  const { nominal, operand } = state.test;
  const attribute = schema.attributes[state.test.attribute];
  const shown = nominal ? labelsOf(attribute)[operand] : formatQuantity(attribute, operand);
  const outcomes = [`${nominal ? "=" : "<="} ${shown}`, `${nominal ? "!=" : ">"} ${shown}`, "is missing"];
  return [{ label: attribute.name }, ...outcomes.map((branch, at) => ({ label: verdictOf(at), parent: 0, branch }))];
}

function describeStump(state: StumpState, schema: Schema): string {
  const [root, ...leaves] = drawStump(state, schema);
  if (leaves.length === 0) return `Decision stump\n\nAlways predicts ${root.label}`;
  const classes = classesOf(schema);
  const rows = leaves.map(({ label, branch }, at) => {
    const probabilities = classes.length > 0 ? answerOf(state, at).map((share) => formatNumber(share)) : [];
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
  predict: predictStump,
  describe: describeStump,
  diagram: drawStump,
});
