// Fits the default run to a large table. Work is estimated from the table's shape, never measured, so that the same
// table gets the same design on every machine. docs/experiments.md states the rule.
import { classesOf, type Dataset, inputsOf, MleeError, missingCount, targetIndex } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { listOf } from "@mlee/core-data/text";
import { labelCounts, storedShare } from "@mlee/preparation";
import type { Sizing } from "@mlee/runner";

type Method = Sizing["method"];

interface Shape {
  readonly rows: number;
  /** A sparse column counts by the share of its cells that are stored. */
  readonly columns: number;
  /** 1 for numbers and for two classes, else the number of classes. */
  readonly outputs: number;
}

const TEN_FOLDS: Method = { method: "cv", folds: 10 };
const FOLDS: readonly Method[] = [TEN_FOLDS, { method: "cv", folds: 5 }, { method: "cv", folds: 3 }];
const HOLDOUT: Method = { method: "holdout", fraction: 0.2 };
/** A holdout tests a fifth of the rows, and needs this many outside the commonest class to tell learners apart. */
const MIN_ROWS_FOR_HOLDOUT = 5000;

/** Work is counted in about a microsecond of one core. */
const MIN_BUDGET = 12e6;
const BUDGET_PER_ROW = 150;
/** Where rows are few, each fold adds more to the verdict. */
const SMALL_TABLE_BUDGET = 30e6;
/** A kernel addresses 4 GB, and a tree needs up to 4 bytes for a cell. */
const MAX_CELLS = 1e9;
/** Beyond this the trees of a forest take gigabytes. */
const MAX_FOREST_ROWS = 1_500_000;
/** Up to this many classes, a model that has a part for each is worth its time. */
const MAX_OUTPUTS = 100;
/** Up to so many rows times outputs, and columns, gbm fits inner folds, and takes about so many times as long. */
const GBM_FOLDS = { rows: 10_000, columns: 2000, cost: 8 };
/** What the word features of a text column count for. */
const TEXT_COLUMNS = 50;

/** The work of one split. Predicting counts only where it is the main cost. */
function workOf(label: string, { columns, outputs }: Shape, trainRows: number, testRows: number): number {
  const perRow: Record<string, number> = {
    logistic: outputs * (0.5 + 0.06 * columns),
    linear: 0.1 * columns,
    nb: columns * (0.1 + (0.04 * outputs * testRows) / trainRows),
    knn: testRows * (0.0005 + 0.0001 * columns),
    c45: 0.5 * columns,
    reptree: 0.25 * columns,
    forest: 15 * (1 + Math.log2(1 + columns)) + 0.1 * outputs,
    gbm:
      outputs *
      (2 + 0.2 * columns) *
      (trainRows * outputs <= GBM_FOLDS.rows && columns <= GBM_FOLDS.columns ? GBM_FOLDS.cost : 1),
  };
  // Each probability is also written, and ranked.
  return trainRows * (perRow[label] ?? 0) + testRows * (1 + 0.2 * outputs);
}

function totalWork(label: string, shape: Shape, method: Method): number {
  const [splits, share] = method.method === "cv" ? [method.folds, 1 / method.folds] : [1, method.fraction];
  return splits * workOf(label, shape, (1 - share) * shape.rows, share * shape.rows);
}

/** A learner whose work only grows in step with the table stays, however long it takes. */
function isTooCostly(label: string, { rows, outputs }: Shape, isSlow: boolean): boolean {
  if (label === "forest") return rows > MAX_FOREST_ROWS;
  return isSlow && (label === "knn" || (outputs > MAX_OUTPUTS && ["gbm", "logistic"].includes(label)));
}

function budgetFor({ rows, columns, outputs }: Shape): number {
  const isSmall = rows <= 20_000 && columns <= 1000 && outputs <= MAX_OUTPUTS;
  return isSmall ? SMALL_TABLE_BUDGET : Math.max(MIN_BUDGET, BUDGET_PER_ROW * rows);
}

function shapeOf(data: Dataset): Shape {
  const widths = inputsOf(data).map((at) =>
    data.attributes[at].type === "string" ? TEXT_COLUMNS : storedShare(data, at),
  );
  const classCount = classesOf(data).length;
  const rows = data.rowCount - missingCount(data, targetIndex(data));
  return { rows, columns: sumOf(widths), outputs: classCount > 2 ? classCount : 1 };
}

/** What the user has left open. */
export interface Freedom {
  /** False if other learners than the default ones run. The splits are those of the default ones all the same. */
  readonly learners: boolean;
  readonly folds: boolean;
  /** False without a seed, since the last rows of a sorted file are no sample of it; and with groups, which may be few. */
  readonly holdout: boolean;
}

/** The most folds that the budget allows the learners of these labels. undefined if nothing has to change. */
export function fitToSize(data: Dataset, labels: readonly string[], open: Freedom): Sizing | undefined {
  const shape = shapeOf(data);
  if (open.learners && shape.rows * shape.columns > MAX_CELLS) {
    const problem = "the table has over a billion cells, which is more than the default learners can address";
    throw new MleeError(
      "input",
      `${problem}; use a sample of its rows, fewer columns (--ignore), or a learner such as -l nb`,
    );
  }
  const budget = budgetFor(shape);
  const counts = classesOf(data).length > 0 ? labelCounts(data, targetIndex(data)) : new Int32Array();
  const commonest = counts.reduce((max, count) => Math.max(max, count), 0);
  const methods = open.holdout && shape.rows - commonest >= MIN_ROWS_FOR_HOLDOUT ? [...FOLDS, HOLDOUT] : FOLDS;
  const cheapest = methods[methods.length - 1];
  const kept = labels.filter((label) => !isTooCostly(label, shape, totalWork(label, shape, cheapest) > budget / 2));
  const fits = (method: Method): boolean => sumOf(kept.map((label) => totalWork(label, shape, method))) <= budget;
  const method = open.folds ? (methods.find(fits) ?? cheapest) : TEN_FOLDS;

  const leftOut = open.learners ? labels.filter((label) => !kept.includes(label)) : [];
  const changes = [
    method !== TEN_FOLDS &&
      `used ${method.method === "cv" ? `${method.folds} folds` : "a holdout"} in place of 10 folds`,
    leftOut.length > 0 && `left out ${listOf(leftOut)}, which would take too much time or memory`,
  ].filter(Boolean);
  if (changes.length === 0) return undefined;
  const text = `the table is large: ${changes.join("; ")}`;
  return { method, leftOut, decision: { kind: "size", columns: [], text, flag: ["--skip-step", "size"] } };
}
