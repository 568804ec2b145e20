import type { ReactNode } from "react";
import type { JobName } from "../server/api.ts";
import type { Action } from "../server/hooks.ts";
import { useServer } from "../server/store.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Form, TextField } from "./fields.tsx";
import { Notes, ProblemNote, Progress } from "./messages.tsx";

interface SaveDialogProps {
  readonly title: string;
  readonly path: string;
  onPathChange(path: string): void;
  /** From `useAction`, for a job that calls `folder.forWriting(path, overwrite)` and says in its headline what it saved. */
  readonly action: Omit<Action<JobName>, "run">;
  /** Runs that action. */
  onSave(overwrite: boolean): unknown;
  onClose(): void;
  readonly children?: ReactNode;
}

/** Asks for a file's name, and asks again before a file is replaced. */
export function SaveDialog({
  title,
  path,
  onPathChange,
  action,
  onSave,
  onClose,
  children,
}: SaveDialogProps): ReactNode {
  const { job, problem, isRunning } = action;
  const folder = useServer().state?.folder;
  const exists = problem?.code === "exists";
  const close = (): void => {
    action.clear();
    onClose();
  };
  const rename = (name: string): void => {
    action.clear();
    onPathChange(name);
  };
  return (
    <Dialog title={title} onClose={close}>
      <Form onSubmit={() => (job?.status === "done" ? close() : onSave(false))}>
        <TextField label="File name" required value={path} onChange={rename} hint={`In ${folder}`} />
        {children}
        <ProblemNote
          problem={exists ? { message: `${problem.message}. Replace it, or choose another name.` } : problem}
        />
        <Progress job={job} />
        <Notes notes={job?.notes} />
        <div className="row end">
          <p className="grow success" role="status">
            {job?.headline}
          </p>
          {exists && <Button onClick={() => onSave(true)}>Replace</Button>}
          <Button primary type="submit" aria-disabled={isRunning}>
            {job?.status === "done" ? "Done" : "Save"}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
