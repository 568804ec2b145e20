import type { ComparisonSheet } from "@mlee/results";
import type { ReactNode } from "react";
import type { ExperimentView } from "../../../server/operations/experiment/outcome.ts";
import { binder, CheckField, NumberField, SelectField } from "../../components/fields.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { type Column, Table } from "../../components/table.tsx";
import type { InputOf } from "../../server/api.ts";
import { useQuery } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { SaveOutcome } from "./save-outcome.tsx";

type Settings = InputOf<"experiment.compare">;
type Row = ComparisonSheet["header"];

const TESTS: Readonly<Record<NonNullable<Settings["test"]>, string>> = {
  leaderboard: "As on the leaderboard",
  "corrected-t": "Corrected t-test",
  "paired-t": "Paired t-test",
  wilcoxon: "Wilcoxon's test",
  sign: "Sign test",
  mcnemar: "McNemar's test",
  bayes: "Bayesian t-test",
};
const MARKS = { "+": "better", "-": "worse", "=": "as good" };
/** An empty text leaves the choice to the command. */
const FIRST_CHOICES = {
  baseline: "",
  measure: "",
  test: "leaderboard",
  alpha: "",
  rope: "",
  holm: true,
  deviations: false,
};

function settingsOf({ baseline, measure, test, alpha, rope, holm, deviations }: typeof FIRST_CHOICES): Settings {
  return {
    baseline: baseline || undefined,
    measure: measure || undefined,
    test: test === "leaderboard" ? undefined : (test as Settings["test"]),
    alpha: alpha === "" ? undefined : Number(alpha),
    rope: rope === "" || test !== "bayes" ? undefined : Number(rope),
    correction: holm ? undefined : "none",
    deviations,
  };
}

function Value({ text, mark, isBest }: Row["cells"][number]): ReactNode {
  return (
    <>
      {isBest ? <strong>{text}</strong> : text}
      <span className="mark" data-mark={mark} title={mark && MARKS[mark]}>
        {mark}
      </span>
    </>
  );
}

function Sheet({ title, header, body, summary, remarks, sentence }: ComparisonSheet): ReactNode {
  const columns: Column<Row>[] = [
    {
      title: header.name,
      cell: ({ name }, at) => <bdi className={at < body.length ? undefined : "total"}>{name}</bdi>,
    },
    ...header.cells.map(({ text }, at) => ({
      title: text,
      numeric: true,
      cell: (row: Row) => <Value {...row.cells[at]} />,
    })),
  ];
  return (
    <Section title={title}>
      <p className="message info verdict">{sentence}</p>
      <div className="comparison">
        <Table label="Comparison" columns={columns} rows={[...body, ...summary]} />
      </div>
      <p className="hint">{[...remarks, "The best value of each row is bold."].join(" ")}</p>
    </Section>
  );
}

export function Comparison({ view, result }: { view: ExperimentView; result: number }): ReactNode {
  const [stored, store] = useStored("experiment.comparison", FIRST_CHOICES);
  // What was chosen for another result may not be in this one.
  const choices = {
    ...stored,
    baseline: view.learners.includes(stored.baseline) ? stored.baseline : "",
    measure: view.measures.includes(stored.measure) ? stored.measure : "",
  };
  const settings = settingsOf(choices);
  const { answer, problem, isLoading } = useQuery("experiment.compare", settings, { result });
  const bound = binder(choices, store);
  const optional = { required: false, min: 0, step: "any" };
  const tests = Object.entries(TESTS).map(([value, label]) => ({ value, label }));
  return (
    <>
      <div className="toolbar comparison-fields">
        <SelectField
          label="Baseline"
          choices={[{ value: "", label: "The best" }, ...view.learners]}
          {...bound("baseline")}
        />
        <SelectField
          label="Measure"
          choices={[{ value: "", label: "Error, or RMSE" }, ...view.measures]}
          {...bound("measure")}
        />
        <SelectField label="Test" choices={tests} {...bound("test")} />
        <NumberField label="Level" placeholder="0.05" {...optional} {...bound("alpha")} />
        {choices.test === "bayes" && (
          <NumberField label="As good within" placeholder="0.01" {...optional} {...bound("rope")} />
        )}
        <CheckField label="Holm's correction" {...bound("holm")} />
        <CheckField label="Deviations" {...bound("deviations")} />
      </div>
      <ProblemNote problem={problem} />
      {answer !== undefined && (
        <div className="stack sheets" aria-busy={isLoading}>
          {answer.sheets.map((sheet) => (
            <Sheet key={sheet.title} {...sheet} />
          ))}
          <SaveOutcome result={result} folder={view.folder} command={answer.command} settings={settings} />
        </div>
      )}
    </>
  );
}
