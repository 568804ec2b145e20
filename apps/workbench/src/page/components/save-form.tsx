import type { ReactNode } from "react";
import type { InputOf } from "../server/api.ts";
import { useAction } from "../server/hooks.ts";
import { useServer } from "../server/store.ts";
import { Button } from "./button.tsx";
import { Form, TextField } from "./fields.tsx";
import { Notes, ProblemNote, Progress } from "./messages.tsx";

type SavingJob = "data.save" | "classify.save" | "experiment.save";

interface SaveFormProps<Name extends SavingJob> {
  /** It calls `folder.forWriting(path, overwrite)`, and says in its headline what it saved. */
  readonly operation: Name;
  readonly input: InputOf<Name>;
  /** The job whose result is saved. */
  readonly result?: number;
  onPathChange(path: string): void;
  onDone(): void;
  readonly children?: ReactNode;
}

/** For a dialog. Asks for a file's name, and asks again before a file is replaced. */
export function SaveForm<Name extends SavingJob>(props: SaveFormProps<Name>): ReactNode {
  const { operation, input, result, onPathChange, onDone, children } = props;
  const { run, job, problem, isRunning, clear } = useAction(operation);
  const folder = useServer().state?.folder;
  const exists = problem?.code === "exists";
  const save = (overwrite: boolean): unknown => run({ ...input, overwrite }, { result });
  return (
    <Form onChange={clear} onSubmit={() => (job?.status === "done" ? onDone() : save(false))}>
      <TextField label="File name" required value={input.path} onChange={onPathChange} hint={`In ${folder}`} />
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
        {exists && <Button onClick={() => save(true)}>Replace</Button>}
        <Button primary type="submit" aria-disabled={isRunning}>
          {job?.status === "done" ? "Done" : "Save"}
        </Button>
      </div>
    </Form>
  );
}
