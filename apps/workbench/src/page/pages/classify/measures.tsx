import type { ClassFigures, ClassificationEvaluation } from "@mlee/evaluation";
import type { ReactNode } from "react";
import type { ClassifyView } from "../../../server/operations/classify/view.ts";
import { count, figure, fixed, percent } from "../../../shared/format.ts";
import { type Figure, Figures } from "../../components/layout.tsx";
import { Table } from "../../components/table.tsx";

const MAX_CLASSES = 300;

function mainFigures({ evaluation, interval }: ClassifyView): Figure[] {
  const { measures, rows } = evaluation;
  const within = (show: (value: number) => string): string | undefined =>
    interval && `95%: ${show(interval.low)} to ${show(interval.high)}`;
  if (evaluation.task === "regression") {
    return [
      ["RMSE", figure(measures.RMSE), within(figure)],
      ["Mean absolute error", figure(measures.MAE), count(rows, "prediction")],
      ["Correlation", fixed(measures.Correlation)],
      ["Relative absolute error", percent(evaluation.relativeAbsoluteError)],
    ];
  }
  return [
    ["Correct", percent(evaluation.correct / rows), `${count(evaluation.correct)} of ${count(rows)}`],
    ["Error", percent(measures.Error), within(percent)],
    ["Kappa", fixed(measures.Kappa)],
    ["AUC", fixed(measures.AUC)],
  ];
}

/** The headline figures, and the first that the model gives of itself, such as its leaves. */
export function MainFigures({ view }: { view: ClassifyView }): ReactNode {
  const [first] = Object.entries(view.model.measures);
  const ofModel: Figure = first !== undefined && [first[0], count(first[1]), "fitted on all rows"];
  return <Figures figures={[...mainFigures(view), ofModel]} />;
}

export function OtherFigures({ view: { evaluation } }: { view: ClassifyView }): ReactNode {
  const { measures, unpredicted, unlabelled } = evaluation;
  const names =
    evaluation.task === "regression" ? ["MSE", "NMSE"] : ["BalancedError", "F1", "MCC", "LogLoss", "MAE", "RMSE"];
  const figures: Figure[] = [
    ...names.map((name): Figure => [name, figure(measures[name])]),
    ["Relative MAE", percent(evaluation.relativeAbsoluteError)],
    ["Relative RMSE", percent(evaluation.rootRelativeSquaredError)],
    unpredicted > 0 && ["No prediction", count(unpredicted)],
    unlabelled > 0 && ["No target", count(unlabelled)],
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
