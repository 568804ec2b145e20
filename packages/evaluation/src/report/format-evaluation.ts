import { formatNumber, formatTable, quote } from "@mlee/core-data/text";
import type { ClassFigures, ClassificationEvaluation, Evaluation } from "./evaluation.ts";
import { formatConfusion, shortLabel } from "./format-confusion.ts";

const CLASS_COLUMNS: readonly (readonly [heading: string, figure: keyof ClassFigures])[] = [
  ["TP rate", "truePositiveRate"],
  ["FP rate", "falsePositiveRate"],
  ["Precision", "precision"],
  ["Recall", "recall"],
  ["F1", "f1"],
  ["MCC", "mcc"],
  ["ROC area", "rocArea"],
  ["PRC area", "prcArea"],
];

function percent(share: number): string {
  return Number.isNaN(share) ? "?" : `${formatNumber(100 * share)}%`;
}

function shareRow(name: string, count: number, { rows }: Evaluation): string[] {
  return [name, `${formatNumber(count, 2)} (${percent(count / rows)})`];
}

/** The rows that both tasks have. */
function errorRows(evaluation: Evaluation): string[][] {
  const { measures, rows, unpredicted, unlabelled } = evaluation;
  return [
    ["Mean absolute error", formatNumber(measures.MAE)],
    ["Root mean squared error", formatNumber(measures.RMSE)],
    ["Relative absolute error", percent(evaluation.relativeAbsoluteError)],
    ["Root relative squared error", percent(evaluation.rootRelativeSquaredError)],
    ["Rows scored", formatNumber(rows, 2)],
    ...(unpredicted > 0 ? [shareRow("Rows without a prediction", unpredicted, evaluation)] : []),
    ...(unlabelled > 0 ? [["Rows without a target, not scored", formatNumber(unlabelled, 2)]] : []),
  ];
}

function classSummary(evaluation: ClassificationEvaluation): string {
  const { correct, incorrect, measures, cost } = evaluation;
  const rows = [
    shareRow("Correctly classified", correct, evaluation),
    shareRow("Incorrectly classified", incorrect, evaluation),
    ["Kappa", formatNumber(measures.Kappa)],
  ];
  if (cost !== undefined) {
    rows.push(["Total cost", formatNumber(cost.total)], ["Average cost", formatNumber(cost.average)]);
  }
  return formatTable([...rows, ...errorRows(evaluation)], "l");
}

function classTable({ classes, perClass, weightedAverage }: ClassificationEvaluation): string {
  const line = (name: string, figures: ClassFigures): string[] => [
    name,
    formatNumber(figures.rows, 2),
    ...CLASS_COLUMNS.map(([, figure]) => (Number.isNaN(figures[figure]) ? "?" : figures[figure].toFixed(3))),
  ];
  return formatTable([
    ["Class", "Rows", ...CLASS_COLUMNS.map(([heading]) => heading)],
    ...perClass.map((figures, index) => line(shortLabel(classes[index]), figures)),
    line("Weighted average", weightedAverage),
  ]);
}

function singleClassWarning({ classes, perClass }: ClassificationEvaluation): string[] {
  const present = classes.filter((_, index) => perClass[index].rows > 0);
  if (present.length !== 1) return [];
  return [`Warning: only one class, ${quote(present[0])}, occurs in these rows, so the accuracy says nothing.`];
}

/** An evaluation as text for people: the summary and, for classes, the per-class table and the confusion matrix. */
export function formatEvaluation(evaluation: Evaluation): string {
  if (evaluation.task === "regression") {
    return formatTable([["Correlation", formatNumber(evaluation.measures.Correlation)], ...errorRows(evaluation)], "l");
  }
  return [
    ...singleClassWarning(evaluation),
    classSummary(evaluation),
    classTable(evaluation),
    formatConfusion(evaluation.classes, evaluation.confusion),
  ].join("\n\n");
}
