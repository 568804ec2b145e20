/** What a measure is, apart from how it is computed. */
export interface Measure {
  /** As in .stats files and the result of `computeMeasures`. */
  readonly name: string;
  /** The name without a class: `Recall` for `Recall(bad)`. */
  readonly kind: string;
  /** The class that it is about, if `parseMeasure` has settled one. */
  readonly classCode?: number;
  readonly task: MeasureTask;
  /** The lowest and the highest possible value. */
  readonly range: readonly [number, number];
  /** Which way is better. A name has the same direction in both tasks. */
  readonly direction: "lower" | "higher";
  readonly summary: string;
}

/** Whether the target is nominal or numeric. */
export type MeasureTask = "classification" | "regression";

type Row = readonly [name: string, range: Measure["range"], direction: Measure["direction"], summary: string];

function declare(task: MeasureTask, rows: readonly Row[]): Measure[] {
  return rows.map(([name, range, direction, summary]) => ({ name, kind: name, task, range, direction, summary }));
}

const RARER_OR_MEAN = "of the rarer of two classes, or else weighted by class size";

/** Every measure that `computeMeasures` always gives, in its order. */
export const measures: readonly Measure[] = [
  ...declare("classification", [
    ["Error", [0, 1], "lower", "share of rows with a wrong or no prediction"],
    ["Kappa", [-1, 1], "higher", "Cohen's agreement beyond chance"],
    ["AUC", [0, 1], "higher", "area under each class's ROC curve, weighted by class size"],
    ["LogLoss", [0, Infinity], "lower", "mean negative natural logarithm of the true class's probability"],
    ["BalancedError", [0, 1], "lower", "mean of the error rates of the classes that occur"],
    ["F1", [0, 1], "higher", `harmonic mean of precision and recall, ${RARER_OR_MEAN}`],
    ["MCC", [-1, 1], "higher", "Matthews' correlation, in Gorodkin's form for any number of classes"],
    ["MAE", [0, 1], "lower", "mean absolute error of the probabilities, over rows and classes"],
    ["RMSE", [0, 1], "lower", "root mean squared error of the probabilities, over rows and classes"],
    ["PRAUC", [0, 1], "higher", `area under the precision-recall curve, ${RARER_OR_MEAN}`],
  ]),
  ...declare("regression", [
    ["Error", [0, Infinity], "lower", "the same as MSE"],
    ["MAE", [0, Infinity], "lower", "mean absolute error"],
    ["MSE", [0, Infinity], "lower", "mean squared error"],
    ["RMSE", [0, Infinity], "lower", "root mean squared error"],
    ["NMSE", [0, Infinity], "lower", "MSE divided by the variance of the true values"],
    ["Correlation", [-1, 1], "higher", "Pearson's correlation of predicted and true values"],
  ]),
];

/** Those that it gives if asked. */
export const optionalMeasures: readonly Measure[] = declare("classification", [
  ["Precision", [0, 1], "higher", "share of the predictions that are right, of the rarer class"],
  ["Recall", [0, 1], "higher", "share of the rows that are found, of the rarer class"],
  ["Cost", [-Infinity, Infinity], "lower", "mean cost per row"],
]);
