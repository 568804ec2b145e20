import type { ReactNode } from "react";
import { Dialog } from "../../components/dialog.tsx";
import { Section } from "../../components/layout.tsx";
import { ProblemNote, Progress } from "../../components/messages.tsx";
import { type Tab, Tabs } from "../../components/tabs.tsx";
import { useAction } from "../../server/hooks.ts";
import { useJobs } from "../../server/store.ts";
import { Examples, type SourceRequest } from "./examples.tsx";
import { DatabaseForm, FileForm, GeneratorForm, UrlForm } from "./open-forms.tsx";

function sourceTabs(onOpen: (source: SourceRequest) => void): Tab[] {
  return [
    { title: "File", content: <FileForm onOpen={onOpen} /> },
    { title: "URL", content: <UrlForm onOpen={onOpen} /> },
    { title: "Database", content: <DatabaseForm onOpen={onOpen} /> },
    { title: "Generator", content: <GeneratorForm onOpen={onOpen} /> },
  ];
}

export function OpenDialog({ onClose }: { onClose(): void }): ReactNode {
  const { run, job, problem } = useAction("data.open");
  const open = async (source: SourceRequest): Promise<void> => {
    if (await run({ source })) onClose();
  };
  return (
    <Dialog title="Open a table" onClose={onClose}>
      <Tabs label="Source" tabs={[...sourceTabs(open), { title: "Examples", content: <Examples onOpen={open} /> }]} />
      <Progress job={job} />
      <ProblemNote problem={problem} />
    </Dialog>
  );
}

/** The Data page before any table is open. */
export function Welcome(): ReactNode {
  const { run, problem } = useAction("data.open");
  const open = (source: SourceRequest): unknown => run({ source });
  return (
    <div className="welcome column">
      <header>
        <h2>Open a table</h2>
        <p className="hint">
          Drop a file anywhere on this window: CSV, Excel, ARFF, Parquet, JSON, C4.5, LibSVM and more.
        </p>
      </header>
      <div className="card stack">
        <Tabs label="Source" tabs={sourceTabs(open)} />
        <Progress job={useJobs("data").at(-1)} />
        <ProblemNote problem={problem} />
      </div>
      <Section title="Or try an example">
        <Examples onOpen={open} />
      </Section>
    </div>
  );
}
