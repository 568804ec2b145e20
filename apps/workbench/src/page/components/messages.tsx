import type { ReactNode } from "react";
import { count } from "../../shared/format.ts";
import type { JobSummary, Problem } from "../../shared/state.ts";
import { stopJob } from "../server/api.ts";
import { Button } from "./button.tsx";
import { Icon } from "./icon.tsx";

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** An error, to stand beside what caused it. Nothing, if there is none. */
export function ProblemNote({ problem }: { problem: Pick<Problem, "message"> | undefined }): ReactNode {
  if (problem === undefined) return null;
  return (
    <div className="message problem" role="alert" ref={bringIntoView}>
      <Icon name="warning" />
      <p>{problem.message}</p>
    </div>
  );
}

type Lines = readonly (string | false | undefined)[];

/** Lines that a command would print beside its result. */
export function Notes({ notes = [], label = "Notes" }: { notes?: Lines; label?: string }): ReactNode {
  const shown = notes.filter((note) => typeof note === "string");
  if (shown.length === 0) return null;
  return (
    <ul className="message notes" aria-label={label}>
      {shown.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

/** A running job's progress, with Stop. Nothing, for any other job. */
export function Progress({ job }: { job: JobSummary | undefined }): ReactNode {
  if (job?.status !== "running") return null;
  const { done, total, text = job.isWaiting ? "Waiting for its turn" : job.title } = job.progress ?? {};
  const isCounted = done !== undefined && total !== undefined;
  return (
    <div className="progress row">
      <p className="clipped numeric" role="status">
        {text}
        {isCounted ? `: ${count(done)} of ${count(total)}` : "…"}
      </p>
      <progress aria-label="Progress" value={isCounted ? done : undefined} max={total} />
      <Button icon="stop" onClick={() => stopJob(job.id)}>
        Stop
      </Button>
    </div>
  );
}
