import { type ReactNode, useRef, useState } from "react";
import type { JobSummary } from "../../../shared/state.ts";
import { Button } from "../../components/button.tsx";
import { CheckField } from "../../components/fields.tsx";
import { BrowseButton, FileField } from "../../components/file-picker.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { ResultsPage } from "../../components/results-page.tsx";
import { RESAMPLINGS, useTestMode } from "../../components/test-mode.tsx";
import { type InputOf, startJob, type ViewOf } from "../../server/api.ts";
import { useProblem, useQuery } from "../../server/hooks.ts";
import { useStored } from "../../use-stored.ts";
import { DataSetList, type DataSetRequest } from "./data-set-list.tsx";
import { ExperimentResult } from "./experiment-result.tsx";
import { LearnerList } from "./learner-list.tsx";
import { NO_QUEUE, QueueFields } from "./queue-fields.tsx";

/** Its queue has no password, so it may be stored. */
type Request = InputOf<"experiment.run">;

const FIRST_LEARNERS = ["majority", "knn k=10 weighting=inverse", "reptree", "forest"];

export function ExperimentPage(): ReactNode {
  const [dataSets, setDataSets] = useStored<DataSetRequest[]>("experiment.dataSets", []);
  const [learners, setLearners] = useStored("experiment.learners", FIRST_LEARNERS);
  const mode = useTestMode("experiment", RESAMPLINGS, { forLearners: true });
  const [typedFolder, setFolder] = useStored<string | undefined>("experiment.folder", undefined);
  const [queue, setQueue] = useStored("experiment.queue", NO_QUEUE);
  const [started, setStarted] = useStored<Record<number, Request>>("experiment.started", {});
  const [overwrite, setOverwrite] = useState(false);
  const [problem, watch] = useProblem();
  const password = useRef<HTMLInputElement>(null);
  const defaultFolder = useQuery("experiment.folder", {}).answer;
  const outdir = typedFolder ?? defaultFolder ?? "";

  const start = async (request: Request): Promise<number> => {
    const withLogin = request.queue && { ...request.queue, password: password.current?.value };
    const id = await startJob("experiment.run", { ...request, queue: withLogin });
    setStarted({ ...started, [id]: request });
    // Replacing is meant for one run. The next must not throw away what this one has done.
    setOverwrite(false);
    return id;
  };
  const fromForm = (): Request => ({
    ...{ dataSets, learners, outdir, overwrite, ...mode.request },
    queue: queue.isUsed ? { address: queue.address, user: queue.user } : undefined,
  });
  const goingOn = ({ id, status }: JobSummary): ReactNode =>
    status === "stopped" &&
    started[id] !== undefined && (
      <div className="row wrap">
        <Button primary icon="play" onClick={() => watch(start({ ...started[id], overwrite: false }))}>
          Go on
        </Button>
        <p className="hint">The tasks that were finished are kept in {started[id].outdir}, and do not run again.</p>
      </div>
    );
  const form = (
    <>
      <BrowseButton
        folders
        icon="folder"
        label="Open earlier results…"
        title="Open a folder of results"
        onPick={(path) => watch(startJob("experiment.open", { path }))}
      />
      <ProblemNote problem={problem} />
      <DataSetList dataSets={dataSets} onChange={setDataSets} />
      <LearnerList specs={learners} onChange={setLearners} />
      {mode.form}
      <div className="stack">
        <FileField label="Results folder" folders required value={outdir} onChange={setFolder} />
        <CheckField label="Replace its results on these data sets" value={overwrite} onChange={setOverwrite} />
        <QueueFields queue={queue} onChange={setQueue} password={password} />
      </div>
    </>
  );
  return (
    <ResultsPage<ViewOf<"experiment.run">>
      page="experiment"
      form={form}
      onStart={() => start(fromForm())}
      empty={{
        title: "Which learner is best, and is the difference real?",
        text: "Add data sets and learners, and press Start. Every learner is tested on the same splits of every data set.",
      }}
      remedy={goingOn}
    >
      {(view, job) => <ExperimentResult view={view} result={job.id} />}
    </ResultsPage>
  );
}
