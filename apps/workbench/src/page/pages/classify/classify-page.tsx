import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmField } from "../../components/algorithm/algorithm-field.tsx";
import { Section } from "../../components/layout.tsx";
import { RefitNote } from "../../components/refit-note.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { ClassifyResult } from "./classify-result.tsx";
import { SaveModel } from "./save-model.tsx";
import { FIRST_SETTINGS, TestModeFields, testModeOf } from "./test-mode.tsx";

export function ClassifyPage({ table }: { table: TableSummary }): ReactNode {
  const target = table.attributes[table.target];
  const isRegression = target.type === "numeric";
  const [spec, setSpec] = useStored(
    isRegression ? "classify.regressor" : "classify.classifier",
    isRegression ? "m5" : "c45",
  );
  const [settings, setSettings] = useStored("classify.test", FIRST_SETTINGS);
  const form = (
    <>
      <Section title="Learner">
        <AlgorithmField kind="learner" label="Learner" spec={spec} onChange={setSpec} />
      </Section>
      <TestModeFields settings={settings} onChange={setSettings} />
      <RefitNote table={table} />
    </>
  );
  return (
    <ResultsPage<ViewOf<"classify.run">>
      page="classify"
      form={form}
      onStart={() => startJob("classify.run", { spec, test: testModeOf(settings), seed: Number(settings.seed) })}
      empty={{
        title: `How well can ${target.name} be predicted?`,
        text: "Choose a learner and a way to test it, and press Start. The target is chosen on the Data page.",
      }}
      tools={(view, job) => (
        <SaveModel result={job.id} suggestion={`${job.table}-${view.model.name}.mlee`}>
          It is fitted on all rows, and holds its filters. <code>mlee predict</code> applies it.
        </SaveModel>
      )}
    >
      {(view, job) => <ClassifyResult view={view} result={job.id} />}
    </ResultsPage>
  );
}
