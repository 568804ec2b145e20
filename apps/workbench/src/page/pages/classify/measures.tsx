import type { ClassFigures, ClassificationEvaluation } from "@mlee/evaluation";
import type { ReactNode } from "react";
import type { ClassifyView } from "../../../server/operations/classify/view.ts";
import { count, figure, fixed, percent } from "../../../shared/format.ts";
import { type Figure, Figures } from "../../components/layout.tsx";
import { Table } from "../../components/table.tsx";

const MAX_CLASSES = 300;

function mainFigures({ evaluation, interval }: ClassifyView): Figure[] {
  const { measures, rows } = evaluation;
  if (evaluation.task === "regression") {
    return [
      {
        name: "RMSE",
        value: figure(measures.RMSE),
        detail: interval && `95%: ${figure(interval.low)} to ${figure(interval.high)}`,
      },
      { name: "Mean absolute error", value: figure(measures.MAE), detail: count(rows, "prediction") },
      { name: "Correlation", value: fixed(measures.Correlation) },
      { name: "Relative absolute error", value: percent(evaluation.relativeAbsoluteError) },
    ];
  }
  return [
    {
      name: "Correct",
      value: percent(evaluation.correct / rows),
      detail: `${count(evaluation.correct)} of ${count(rows)}`,
    },
    {
      name: "Error",
      value: percent(measures.Error),
      detail: interval && `95%: ${percent(interval.low)} to ${percent(interval.high)}`,
    },
    { name: "Kappa", value: fixed(measures.Kappa) },
    { name: "AUC", value: fixed(measures.AUC) },
  ];
}

/** The headline figures, and the first that the model gives of itself, such as its leaves. */
export function MainFigures({ view }: { view: ClassifyView }): ReactNode {
  const ofModel = Object.entries(view.model.measures).map(([name, value]) => ({
    name,
    value: count(value),
    detail: "fitted on all rows",
  }));
  return <Figures figures={[...mainFigures(view), ...ofModel.slice(0, 1)]} />;
}

export function OtherFigures({ view: { evaluation } }: { view: ClassifyView }): ReactNode {
  const { measures, unpredicted, unlabelled } = evaluation;
  const names =
    evaluation.task === "regression" ? ["MSE", "NMSE"] : ["BalancedError", "F1", "MCC", "LogLoss", "MAE", "RMSE"];
  const figures = [
    ...names.map((name) => ({ name, value: figure(measures[name]) })),
    { name: "Relative MAE", value: percent(evaluation.relativeAbsoluteError) },
    { name: "Relative RMSE", value: percent(evaluation.rootRelativeSquaredError) },
    ...(unpredicted > 0 ? [{ name: "No prediction", value: count(unpredicted) }] : []),
    ...(unlabelled > 0 ? [{ name: "No target", value: count(unlabelled) }] : []),
  ];
  return (
    <section className="card other-figures">
      <h3>More measures</h3>
      <Figures small figures={figures} />
    </section>
  );
}

const CLASS_COLUMNS = [
  ["Precision", "precision"],
  ["Recall", "recall"],
  ["FP rate", "falsePositiveRate"],
  ["F1", "f1"],
  ["MCC", "mcc"],
  ["ROC area", "rocArea"],
  ["PRC area", "prcArea"],
] as const;

export function ClassTable({ evaluation }: { evaluation: ClassificationEvaluation }): ReactNode {
  const { classes, perClass, weightedAverage } = evaluation;
  const rows = perClass
    .slice(0, MAX_CLASSES)
    .map((figures, code) => ({ ...figures, name: <bdi>{classes[code]}</bdi> }));
  return (
    <>
      <Table
        label="Measures by class"
        rows={[...rows, { ...weightedAverage, name: <strong>Weighted average</strong> }]}
        columns={[
          { title: "Class", cell: ({ name }: { name: ReactNode } & ClassFigures) => name },
          { title: "Rows", numeric: true, cell: (row) => count(row.rows) },
          ...CLASS_COLUMNS.map(([title, name]) => ({
            title,
            numeric: true,
            cell: (row: ClassFigures) => fixed(row[name]),
          })),
        ]}
      />
      {classes.length > MAX_CLASSES && (
        <p className="hint">These are the first {MAX_CLASSES} classes. The Text tab has them all.</p>
      )}
    </>
  );
}
