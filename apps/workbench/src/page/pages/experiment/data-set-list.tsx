import { type ReactNode, useState } from "react";
import { Button, IconButton } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { FileBrowser } from "../../components/file-picker.tsx";
import { Section } from "../../components/layout.tsx";
import type { InputOf } from "../../server/api.ts";
import { useTable } from "../../server/store.ts";

export type DataSetRequest = InputOf<"experiment.run">["dataSets"][number];

interface DataSetListProps {
  readonly dataSets: DataSetRequest[];
  onChange(dataSets: DataSetRequest[]): void;
}

export function DataSetList({ dataSets, onChange }: DataSetListProps): ReactNode {
  const table = useTable();
  const [isBrowsing, setBrowsing] = useState(false);
  const paths = dataSets.flatMap((set) => (set.kind === "file" ? set.path : []));
  const addFile = (path: string): unknown => paths.includes(path) || onChange([...dataSets, { kind: "file", path }]);
  const mayAddOpen = table !== undefined && !dataSets.some(({ kind }) => kind === "open");
  const tools = (
    <>
      {mayAddOpen && <Button onClick={() => onChange([...dataSets, { kind: "open" }])}>Add open table</Button>}
      <Button onClick={() => setBrowsing(true)}>Add files…</Button>
    </>
  );
  return (
    <Section title="Data sets" tools={tools}>
      <ul className="entries" aria-label="Data sets">
        {dataSets.map((set, at) => {
          const name = set.kind === "file" ? set.path : (table?.name ?? "No table is open");
          return (
            <li key={set.kind === "file" ? `file ${name}` : set.kind} className="row">
              <bdi className="grow clipped" title={name}>
                {name}
              </bdi>
              {set.kind === "open" ? (
                <span className="badge accent">open table, with its steps</span>
              ) : (
                <input
                  className="target"
                  aria-label={`Target of ${name}`}
                  placeholder="Target: last"
                  spellCheck={false}
                  value={set.target ?? ""}
                  onChange={(event) => onChange(dataSets.with(at, { ...set, target: event.target.value }))}
                />
              )}
              <IconButton icon="close" label={`Remove ${name}`} onClick={() => onChange(dataSets.toSpliced(at, 1))} />
            </li>
          );
        })}
        {dataSets.length === 0 && <li className="hint">None yet.</li>}
      </ul>
      {isBrowsing && (
        <Dialog title="Add data sets" onClose={() => setBrowsing(false)}>
          <FileBrowser onPick={addFile} />
          <div className="row">
            <p className="grow hint" role="status">
              {paths.length === 0 ? "Each file that you choose is added." : `Added: ${paths.join(", ")}`}
            </p>
            <Button primary onClick={() => setBrowsing(false)}>
              Done
            </Button>
          </div>
        </Dialog>
      )}
    </Section>
  );
}
