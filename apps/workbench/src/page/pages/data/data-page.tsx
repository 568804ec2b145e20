import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { TableSummary } from "../../../shared/state.ts";
import { Button, IconButton } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Grid, type GridColumn } from "../../components/grid.tsx";
import { SplitPage } from "../../components/layout.tsx";
import { Notes, Progress } from "../../components/messages.tsx";
import { RefitNote } from "../../components/refit-note.tsx";
import { Tabs } from "../../components/tabs.tsx";
import { query, redo, undo } from "../../server/api.ts";
import { useJobs, useServer } from "../../server/store.ts";
import { useStored } from "../../use-stored.ts";
import { AllHistograms, AttributeCard } from "./attribute-card.tsx";
import { AttributeList } from "./attribute-list.tsx";
import { FilterForm, TargetChoice } from "./data-side.tsx";
import { OpenDialog } from "./open-panel.tsx";
import { SaveData } from "./save-data.tsx";
import { Steps } from "./steps.tsx";

function Rows({ table }: { table: TableSummary }): ReactNode {
  const columns = useMemo((): GridColumn[] => {
    const attributes = table.attributes.map(({ name, type }, index) => ({
      title: name,
      detail: index === table.target ? `${type} · target` : type,
      numeric: type === "numeric",
      isMarked: index === table.target,
    }));
    return table.isWeighted ? [...attributes, { title: "Weight", detail: "of the row", numeric: true }] : attributes;
  }, [table]);
  return (
    <Grid
      key={table.origin + table.name}
      label="Rows of the table"
      rowCount={table.rowCount}
      columns={columns}
      version={table.version}
      load={(window, signal) => query("data.cells", window, { signal })}
    />
  );
}

/** Ctrl-Z and Ctrl-Shift-Z, except where they belong to a text field. */
function onUndoKey(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest("dialog, textarea, input:not([type=checkbox])") !== null;
  if (isTyping || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
}

export function DataPage({ table }: { table: TableSummary }): ReactNode {
  const { canUndo, canRedo } = useServer().state ?? {};
  const job = useJobs("data").at(-1);
  const [dialog, setDialog] = useState<"open" | "save">();
  const close = (): void => setDialog(undefined);
  const [shownName, setShownName] = useStored("data.attribute", "");
  const shown = Math.max(
    0,
    table.attributes.findIndex(({ name }) => name === shownName),
  );
  useEffect(() => {
    addEventListener("keydown", onUndoKey);
    return () => removeEventListener("keydown", onUndoKey);
  }, []);
  const side = (
    <>
      <TargetChoice table={table} />
      <AttributeList table={table} shown={shown} onShow={(index) => setShownName(table.attributes[index].name)} />
      <FilterForm />
    </>
  );
  return (
    <SplitPage side={side}>
      <header className="row page-header">
        <div className="grow">
          <h2 className="clipped">{table.name}</h2>
          <p className="hint clipped">From {table.origin}</p>
        </div>
        {dialog === undefined && <Progress job={job} />}
        <IconButton icon="undo" label="Undo" aria-disabled={!canUndo} onClick={undo} />
        <IconButton icon="redo" label="Redo" aria-disabled={!canRedo} onClick={redo} />
        <Button icon="folder" onClick={() => setDialog("open")}>
          Open…
        </Button>
        <Button icon="save" onClick={() => setDialog("save")}>
          Save…
        </Button>
      </header>
      <Notes notes={job?.id === table.version ? job.notes : undefined} />
      <RefitNote table={table} />
      <AttributeCard table={table} index={shown} />
      <Tabs
        label="Views of the table"
        tabs={[
          { title: "Rows", content: <Rows table={table} /> },
          { title: "All histograms", content: <AllHistograms table={table} from={shown} /> },
          { title: "Steps", content: <Steps table={table} /> },
        ]}
      />
      {dialog === "open" && <OpenDialog onClose={close} />}
      {dialog === "save" && (
        <Dialog title="Save the table" onClose={close}>
          <SaveData table={table} onDone={close} />
        </Dialog>
      )}
    </SplitPage>
  );
}
