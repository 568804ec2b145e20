import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmList } from "../../components/algorithm/algorithm-list.tsx";
import { Button } from "../../components/button.tsx";
import { RefitNote } from "../../components/refit-note.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { ClassifyResult } from "./classify-result.tsx";
import { SaveModel } from "./save-model.tsx";
import { FIRST_SETTINGS, TestModeFields, testModeOf } from "./test-mode.tsx";

export function ClassifyPage({ table }: { table: TableSummary }): ReactNode {
  const target = table.attributes[table.target];
  const isRegression = target.type === "numeric" || target.type === "date";
  const [specs, setSpecs] = useStored(isRegression ? "classify.regressors" : "classify.classifiers", [
    isRegression ? "m5" : "c45",
  ]);
  const [settings, setSettings] = useStored("classify.test", FIRST_SETTINGS);
  // Each learner has a result of its own. They share the seed, and so the splits.
  const start = async (): Promise<number[]> => {
    const shared = { test: testModeOf(settings), seed: Number(settings.seed) };
    const ids: number[] = [];
    for (const spec of specs) ids.push(await startJob("classify.run", { spec, ...shared }, { after: ids.at(-1) }));
    return ids;
  };
  const form = (
    <>
      <AlgorithmList
        kind="learner"
        least={1}
        labelOf={(at) => (at === 0 ? "Learner" : `Learner ${at + 1}`)}
        specs={specs}
        onChange={setSpecs}
      />
      <Button icon="add" onClick={() => setSpecs([...specs, ""])}>
        Add a learner
      </Button>
      <TestModeFields settings={settings} onChange={setSettings} />
      <RefitNote table={table} />
    </>
  );
  return (
    <ResultsPage<ViewOf<"classify.run">>
      page="classify"
      form={form}
      onStart={start}
      empty={{
        title: `How well can ${target.name} be predicted?`,
        text: "Choose learners and a way to test them, and press Start. The target is chosen on the Data page.",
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
