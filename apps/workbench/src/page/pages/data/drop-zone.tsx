import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Problem } from "../../../shared/state.ts";
import { Dialog } from "../../components/dialog.tsx";
import { ProblemNote } from "../../components/messages.tsx";
import { problemOf, upload } from "../../server/api.ts";
import { useAction } from "../../server/hooks.ts";
import { goTo } from "../../shell/route.ts";

/** Of a C4.5 database's files, the rows are opened, and find the others beside them. */
export function mainFileOf(paths: readonly string[]): string {
  return paths.find((path) => /\.data(?:\.gz)?$/i.test(path)) ?? paths[0];
}

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Opens a file that is dropped anywhere on the window. */
export function DropZone(): ReactNode {
  const [phase, setPhase] = useState<"over" | "copying">();
  const [failure, setFailure] = useState<Problem>();
  const open = useAction("data.open");
  const take = useEffectEvent(async (files: File[]): Promise<void> => {
    setPhase("copying");
    const paths = await upload(files).catch((error) => setFailure(problemOf(error)));
    setPhase(undefined);
    if (!paths) return;
    goTo("data");
    await open.run({ source: { kind: "location", location: mainFileOf(paths) } });
  });
  useEffect(() => {
    const control = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => unknown): void => {
      const listener = (event: DragEvent): void => {
        if (!holdsFiles(event)) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, control);
    };
    listen("dragover", () => setPhase("over"));
    listen("dragleave", (event) => event.relatedTarget === null && setPhase(undefined));
    listen("drop", (event) => take([...(event.dataTransfer?.files ?? [])]));
    return () => control.abort();
  }, []);
  const dismiss = (): void => {
    setFailure(undefined);
    open.clear();
  };
  if (phase !== undefined) return <div className="drop-zone">{phase === "over" ? "Drop to open" : "Copying…"}</div>;
  const problem = failure ?? open.problem;
  return (
    problem !== undefined && (
      <Dialog title="The file could not be opened" onClose={dismiss}>
        <ProblemNote problem={problem} />
      </Dialog>
    )
  );
}
