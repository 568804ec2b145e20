import type { ReactNode } from "react";
import { fileSize } from "../../shared/format.ts";
import { useQuery } from "../server/hooks.ts";
import { useServer } from "../server/store.ts";
import { useStored } from "../use-stored.ts";
import { Button, IconButton } from "./button.tsx";
import { DialogButton, type DialogButtonProps } from "./dialog.tsx";
import { Field, type FieldProps, Input } from "./fields.tsx";
import { Icon } from "./icon.tsx";
import { ProblemNote } from "./messages.tsx";
import { useFoundList } from "./use-found-list.tsx";

interface BrowserProps {
  /** Gets a path from the workbench's folder. */
  onPick(path: string): void;
  /** Offers to pick the folder that is shown. */
  readonly folders?: boolean;
}

/** The files under the folder that the workbench was started in. */
export function FileBrowser({ onPick, folders }: BrowserProps): ReactNode {
  const [path, setPath] = useStored("files.folder", ".");
  const { answer, problem } = useQuery("files.list", { path });
  const root = useServer().state?.folder ?? "";
  const { listed, end, searchField, keysFor, restart } = useFoundList(answer?.entries ?? [], { label: "Find a file" });
  const enter = (folder: string): void => {
    setPath(folder);
    restart();
  };
  return (
    <div className="file-browser column">
      <div className="row">
        <IconButton
          icon="up"
          label="Go up one folder"
          disabled={path === "."}
          onClick={() => enter(answer?.parent ?? ".")}
        />
        <span className="grow clipped" title={root}>
          {[root.split(/[\\/]/).at(-1), ...(path === "." ? [] : path.split(/[\\/]/))].join(" / ")}
        </span>
        {searchField}
        {folders && <Button onClick={() => onPick(path)}>Use this folder</Button>}
      </div>
      <ProblemNote problem={problem} />
      <ul className="pick-list list-box" aria-label="Files">
        {listed.map((entry, at) => (
          <li key={entry.path}>
            <button
              type="button"
              className="row hoverable"
              onClick={() => (entry.isFolder ? enter : onPick)(entry.path)}
              {...keysFor(at)}
            >
              <Icon name={entry.isFolder ? "folder" : "file"} />
              <bdi className="grow clipped">{entry.name}</bdi>
              {!entry.isFolder && <span className="hint">{fileSize(entry.bytes)}</span>}
            </button>
          </li>
        ))}
        {answer?.entries.length === 0 && <li className="hint">No files here.</li>}
        {end}
      </ul>
    </div>
  );
}

/** A button that opens a dialog, in which a path is picked. */
export function BrowseButton({
  onPick,
  folders,
  ...button
}: BrowserProps & Omit<DialogButtonProps, "children">): ReactNode {
  const pick = (path: string, close: () => void): void => {
    onPick(path);
    close();
  };
  return (
    <DialogButton {...button}>
      {(close) => <FileBrowser folders={folders} onPick={(path) => pick(path, close)} />}
    </DialogButton>
  );
}

type FileFieldProps = FieldProps<string> & { readonly folders?: boolean; readonly required?: boolean };

/** A path to type or to browse for. */
export function FileField({ label, hint, folders, ...input }: FileFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(ids) => (
        <div className="row">
          <Input {...ids} {...input} className="grow" />
          <BrowseButton label="Browse…" title={label} folders={folders} onPick={input.onChange} />
        </div>
      )}
    </Field>
  );
}
