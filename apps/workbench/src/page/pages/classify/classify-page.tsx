import type { ReactNode } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { AlgorithmList } from "../../components/algorithm/algorithm-list.tsx";
import { Button } from "../../components/button.tsx";
import { RefitNote } from "../../components/refit-note.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { RESAMPLINGS, useTestMode } from "../../components/test-mode.tsx";
import { startJob, type ViewOf } from "../../server/api.ts";
import { useStored } from "../../use-stored.ts";
import { ClassifyResult } from "./classify-result.tsx";
import { SaveModel } from "./save-model.tsx";

export function ClassifyPage({ table }: { table: TableSummary }): ReactNode {
  const target = table.attributes[table.target];
  const isRegression = target.type === "numeric" || target.type === "date";
  const [specs, setSpecs] = useStored(isRegression ? "classify.regressors" : "classify.classifiers", [
    isRegression ? "m5" : "c45",
  ]);
  const mode = useTestMode("classify", [...RESAMPLINGS, "file", "training"], { forLearners: true });
  // Each learner has a result of its own. They share the seed, and so the splits.
  const start = async (): Promise<number[]> => {
    const shared = { ...mode.request, resubstitution: mode.method === "training" };
    const ids: number[] = [];
    for (const learner of specs)
      ids.push(await startJob("classify.run", { learner, ...shared }, { after: ids.at(-1) }));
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
      {mode.form}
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
