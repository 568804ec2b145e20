import { useEffect, useState } from "react";
import type { JobResult, JobSummary, Problem } from "../../shared/state.ts";
import {
  type AnswerOf,
  type CallOptions,
  type InputOf,
  type JobName,
  problemOf,
  type QueryName,
  request,
  startJob,
} from "./api.ts";
import { endOf, useServer, useTable } from "./store.ts";

export interface Asked<Answer> {
  /** While a new answer is on its way, this is the one before, so that nothing flickers. */
  readonly answer?: Answer;
  readonly problem?: Problem;
  readonly isLoading: boolean;
}

/** Asks again when any argument changes. */
function useAnswer<Answer>(
  path: string | undefined,
  body: string | undefined,
  version: unknown,
  delay = 0,
): Asked<Answer> {
  const key = JSON.stringify([path, body, version]);
  const [last, setLast] = useState<{ key?: string; answer?: Answer; problem?: Problem }>({});
  useEffect(() => {
    if (path === undefined) return undefined;
    const control = new AbortController();
    const ask = async (): Promise<void> => {
      const outcome = await request<Answer>(body === undefined ? "GET" : "POST", path, body, control.signal).then(
        (answer) => ({ answer }),
        (error) => ({ problem: problemOf(error) }),
      );
      if (!control.signal.aborted) setLast({ key, ...outcome });
    };
    const timer = setTimeout(ask, delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [key, path, body, delay]);
  if (path === undefined) return { isLoading: false };
  return { answer: last.answer, problem: last.problem, isLoading: last.key !== key };
}

export interface QueryOptions extends Pick<CallOptions, "result"> {
  /** Milliseconds to wait for the input to settle, as when it is being typed. */
  readonly delay?: number;
}

/** A query's answer, kept up with its input and with the open table. With no input, nothing is asked. */
export function useQuery<Name extends QueryName>(
  name: Name,
  input: InputOf<Name> | undefined,
  { result, delay }: QueryOptions = {},
): Asked<AnswerOf<Name>> {
  const version = useTable()?.version;
  const path = input === undefined ? undefined : `queries/${name}`;
  return useAnswer(path, JSON.stringify({ input, result }), result ?? version, delay);
}

/** The view and the commands of a job that is done. */
export function useResult<View>(job: JobSummary | undefined): Asked<JobResult<View>> {
  return useAnswer(job?.status === "done" ? `results/${job.id}` : undefined, undefined, undefined);
}

export interface Action<Name extends JobName> {
  /** Resolves to the finished job, or to undefined if it failed or was stopped. It never rejects. */
  run(input: InputOf<Name>, options?: CallOptions): Promise<JobSummary | undefined>;
  /** The job that was last run from here. */
  readonly job: JobSummary | undefined;
  readonly isRunning: boolean;
  readonly problem: Problem | undefined;
  clear(): void;
}

/** For a job whose errors belong beside the control that starts it, such as a change to the table. */
export function useAction<Name extends JobName>(name: Name): Action<Name> {
  const [last, setLast] = useState<{ id?: number; isRunning?: boolean; problem?: Problem }>({});
  const job = useServer().state?.jobs.find(({ id }) => id === last.id);
  async function run(input: InputOf<Name>, options?: CallOptions): Promise<JobSummary | undefined> {
    setLast({ isRunning: true });
    try {
      const id = await startJob(name, input, options);
      setLast({ id, isRunning: true });
      const ended = await endOf(id);
      setLast({ id });
      return ended?.status === "done" ? ended : undefined;
    } catch (error) {
      setLast({ problem: problemOf(error) });
      return undefined;
    }
  }
  return { run, job, isRunning: last.isRunning ?? false, problem: last.problem, clear: () => setLast({}) };
}
