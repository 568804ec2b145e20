import { type ReactNode, useState } from "react";
import type { ClassifyView } from "../../../server/operations/classify/view.ts";
import { codeChoices, SelectField } from "../../components/fields.tsx";
import { Grid, type GridColumn } from "../../components/grid.tsx";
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
  const [actual, setActual] = useState("");
  const [predicted, setPredicted] = useState("");
  const codeOf = (value: string): number | undefined => (value === "" ? undefined : Number(value));
  const only = { actual: codeOf(actual), predicted: codeOf(predicted) };
  const { answer, problem } = useQuery("classify.mistakes", { ...ONE_CELL, ...only }, { result });
  const choices = view.evaluation.task === "classification" && codeChoices(view.evaluation.classes);
  return (
    <>
      {choices && (
        <div className="toolbar mistake-filters">
          <SelectField label="Actual" value={actual} choices={choices} onChange={setActual} />
          <SelectField label="Predicted" value={predicted} choices={choices} onChange={setPredicted} />
          <p className="hint">The most confident mistakes come first.</p>
        </div>
      )}
      <ProblemNote problem={problem} />
      {answer !== undefined && (
        <Grid
          label="Mistakes"
          rowCount={answer.total}
          columns={columnsOf(view)}
          version={JSON.stringify([result, only])}
          load={async (window, signal) =>
            (await query("classify.mistakes", { ...window, ...only }, { result, signal })).cells
          }
        />
      )}
    </>
  );
}
