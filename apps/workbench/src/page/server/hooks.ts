import { useEffect, useEffectEvent, useState } from "react";
import type { JobSummary, Problem } from "../../shared/state.ts";
import type { AnswerOf, CallOptions, InputOf, JobName, QueryName } from "./api.ts";
import { problemOf, query, startJob } from "./api.ts";
import { endOf, useServer, useTable } from "./store.ts";

export interface Asked<Answer> {
  /** While a new answer is on its way, this is the one before, so that nothing flickers. */
  readonly answer?: Answer;
  readonly problem?: Problem;
  readonly isLoading: boolean;
}

/** Calls `ask` again whenever `subject`, which must be JSON, changes. With no subject, nothing is asked. */
export function useAnswer<Answer>(
  subject: unknown,
  ask: (signal: AbortSignal) => Promise<Answer>,
  delay = 0,
): Asked<Answer> {
  const key: string | undefined = JSON.stringify(subject);
  const [last, setLast] = useState<{ key?: string; answer?: Answer; problem?: Problem }>({});
  const refresh = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    const outcome = await ask(signal).then(
      (answer) => ({ answer }),
      (error) => ({ problem: problemOf(error) }),
    );
    if (!signal.aborted) setLast({ key, ...outcome });
  });
  useEffect(() => {
    if (key === undefined) return undefined;
    const control = new AbortController();
    const timer = setTimeout(() => refresh(control.signal), delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [key, delay]);
  if (key === undefined) return { isLoading: false };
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
  const subject = input && [name, input, result ?? version];
  return useAnswer(subject, (signal) => query(name, input as InputOf<Name>, { result, signal }), delay);
}

/** For a call whose failure is shown beside its control: the problem of the last one, and a function that watches one. */
export function useProblem(): [Problem | undefined, (call: Promise<unknown>) => void] {
  const [problem, setProblem] = useState<Problem>();
  const watch = (call: Promise<unknown>): unknown => call.then(() => undefined, problemOf).then(setProblem);
  return [problem, watch];
}

interface Action<Name extends JobName> {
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
