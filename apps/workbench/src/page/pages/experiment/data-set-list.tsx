import type { ReactNode } from "react";
import { Button, IconButton } from "../../components/button.tsx";
import { DialogButton } from "../../components/dialog.tsx";
import { Input } from "../../components/fields.tsx";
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
  const paths = dataSets.flatMap((set) => (set.kind === "file" ? set.path : []));
  const addFile = (path: string): unknown => paths.includes(path) || onChange([...dataSets, { kind: "file", path }]);
  const mayAddOpen = table !== undefined && !dataSets.some(({ kind }) => kind === "open");
  const tools = (
    <>
      {mayAddOpen && <Button onClick={() => onChange([...dataSets, { kind: "open" }])}>Add open table</Button>}
      <DialogButton label="Add files…" title="Add data sets">
        {(close) => (
          <>
            <FileBrowser onPick={addFile} />
            <div className="row">
              <p className="grow hint" role="status">
                {paths.length === 0 ? "Each file that you choose is added." : `Added: ${paths.join(", ")}`}
              </p>
              <Button primary onClick={close}>
                Done
              </Button>
            </div>
          </>
        )}
      </DialogButton>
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
                <Input
                  className="target"
                  aria-label={`Target of ${name}`}
                  placeholder="Target: last"
                  value={set.target ?? ""}
                  onChange={(target) => onChange(dataSets.with(at, { ...set, target }))}
                />
              )}
              <IconButton icon="close" label={`Remove ${name}`} onClick={() => onChange(dataSets.toSpliced(at, 1))} />
            </li>
          );
        })}
        {dataSets.length === 0 && <li className="hint">None yet.</li>}
      </ul>
    </Section>
  );
}
