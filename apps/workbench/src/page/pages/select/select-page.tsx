import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Section } from "../../components/layout.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { useTestMode } from "../../components/test-mode.tsx";
import { startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { KeepAttributes } from "./keep-attributes.tsx";
import { Merits, SelectionFigures } from "./merits.tsx";

export function SelectPage({ table }: { table: TableSummary }): ReactNode {
  const [evaluator, setEvaluator] = useStored("select.evaluator", "cfs");
  const [search, setSearch] = useStored("select.search", "auto-search");
  const mode = useTestMode("select", ["all", "cv", "weka"], { label: "Select on" });
  const form = (
    <>
      <Section title="Evaluator">
        <AlgorithmField kind="evaluator" label="Evaluator" spec={evaluator} onChange={setEvaluator} />
      </Section>
      <Section title="Search">
        <AlgorithmField kind="selector" label="Search method" spec={search} onChange={setSearch} />
      </Section>
      {mode.form}
      {table.steps.some(({ inFolds }) => inFolds) && (
        <p className="message info">
          This judges the table as the Data page shows it, with its filters fitted on all rows. To learn how well the
          chosen attributes predict, keep them and go to Classify.
        </p>
      )}
    </>
  );
  return (
    <ResultsPage<ViewOf<"select.run">>
      page="select"
      form={form}
      onStart={() => startJob("select.run", { evaluator, search, ...mode.request })}
      empty={{
        title: `Which attributes tell most about ${table.attributes[table.target].name}?`,
        text: "Choose an evaluator and press Start. Some, such as info-gain, rank the attributes; others, such as cfs, choose a subset.",
      }}
    >
      {(view, job) => (
        <>
          <SelectionFigures view={view} />
          <KeepAttributes view={view} result={job.id} tableVersion={table.version} />
          <Merits view={view} />
        </>
      )}
    </ResultsPage>
  );
}
