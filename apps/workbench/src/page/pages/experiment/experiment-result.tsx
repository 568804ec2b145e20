import type { ReactNode } from "react";
import type { ExperimentView, Trouble } from "../../../server/operations/experiment/outcome.ts";
import { count } from "../../../shared/format.ts";
import { Notes } from "../../components/messages.tsx";
import { type Column, PagedTable } from "../../components/table.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { documentAddress } from "../../server/api.ts";
import { Comparison } from "./comparison.tsx";
import { SaveOutcome } from "./save-outcome.tsx";

const TROUBLE_COLUMNS: readonly Column<Trouble>[] = [
  { title: "Experiment", cell: ({ experiment }) => <bdi>{experiment}</bdi> },
  { title: "Learner", cell: ({ learner }) => <bdi>{learner}</bdi> },
  { title: "Tasks", numeric: true, cell: ({ tasks }) => count(tasks) },
  { title: "Status", cell: ({ status }) => (status === "missing" ? "not run" : status) },
  { title: "Reason", cell: ({ reason }) => reason },
];

export function ExperimentResult({ view, result }: { view: ExperimentView; result: number }): ReactNode {
  const report = (
    <>
      <SaveOutcome result={result} folder={view.folder} command={view.reportCommand} />
      <iframe className="report panel" title="The report" sandbox="" src={documentAddress(result)} />
    </>
  );
  const troubles = <PagedTable label="Tasks not done" columns={TROUBLE_COLUMNS} rows={view.troubles} />;
  return (
    <>
      <Notes label="Preparation" notes={view.preparation} />
      <Tabs
        label="Parts of the experiment"
        tabs={[
          { title: "Comparison", content: <Comparison view={view} result={result} /> },
          { title: "Report", content: report },
          view.troubles.length > 0 && { title: "Tasks not done", content: troubles },
        ]}
      />
    </>
  );
}
