import { type ReactNode, useCallback, useState } from "react";
import type { ClassifyView } from "../../../server/operations/classify/view.ts";
import { SelectField } from "../../components/fields.tsx";
import { Grid, type GridColumn, type GridWindow } from "../../components/grid.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { query } from "../../server/api.ts";
import { useQuery } from "../../server/hooks.ts";

const ONE_CELL = { row: 0, rows: 1, column: 0, columns: 1 };

function columnsOf({ evaluation, attributes }: ClassifyView): GridColumn[] {
  const numeric = evaluation.task === "regression";
  return [
    { title: "Row", detail: "of the table", numeric: true, isMarked: true },
    { title: "Actual", numeric, isMarked: true },
    { title: "Predicted", numeric, isMarked: true },
    {
      title: numeric ? "Error" : "Probability",
      detail: numeric ? "too high by" : "of the prediction",
      numeric: true,
      isMarked: true,
    },
    ...attributes.map(({ name, type }) => ({ title: name, detail: type, numeric: type === "numeric" })),
  ];
}

export function Mistakes({ view, result }: { view: ClassifyView; result: number }): ReactNode {
  const [actual, setActual] = useState<number>();
  const [predicted, setPredicted] = useState<number>();
  const { answer, problem } = useQuery("classify.mistakes", { ...ONE_CELL, actual, predicted }, { result });
  const load = useCallback(
    async (window: GridWindow, signal: AbortSignal) =>
      (await query("classify.mistakes", { ...window, actual, predicted }, { result, signal })).cells,
    [actual, predicted, result],
  );
  const classes = view.evaluation.task === "classification" ? view.evaluation.classes : [];
  const choices = [{ value: "", label: "Any" }, ...classes.map((label, code) => ({ value: `${code}`, label }))];
  const codeOf = (value: string): number | undefined => (value === "" ? undefined : Number(value));
  return (
    <>
      {classes.length > 0 && (
        <div className="row mistake-filters">
          <SelectField
            label="Actual"
            value={`${actual ?? ""}`}
            choices={choices}
            onChange={(value) => setActual(codeOf(value))}
          />
          <SelectField
            label="Predicted"
            value={`${predicted ?? ""}`}
            choices={choices}
            onChange={(value) => setPredicted(codeOf(value))}
          />
          <p className="hint">The most confident mistakes come first.</p>
        </div>
      )}
      <ProblemNote problem={problem} />
      {answer !== undefined && <Grid label="Mistakes" rowCount={answer.total} columns={columnsOf(view)} load={load} />}
    </>
  );
}
