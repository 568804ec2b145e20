// The frame of a page that runs jobs: a form and the history at the left, and the chosen result at the right.
import type { ReactNode } from "react";
import { duration } from "../../shared/format.ts";
import type { JobSummary } from "../../shared/state.ts";
import { forgetJob, resultOf } from "../server/api.ts";
import { useAnswer, useProblem } from "../server/hooks.ts";
import { useJobs } from "../server/store.ts";
import { useStored } from "../use-stored.ts";
import { Button, IconButton } from "./button.tsx";
import { Command } from "./command.tsx";
import { Form } from "./fields.tsx";
import { EmptyState, Section, SplitPage } from "./layout.tsx";
import { Notes, ProblemNote, Progress } from "./messages.tsx";

const STATUS_WORDS = { running: "Running…", done: "Done", failed: "Failed", stopped: "Stopped" };
const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });

interface HistoryProps {
  readonly jobs: readonly JobSummary[];
  readonly chosen: JobSummary | undefined;
  onChoose(id: number): void;
}

function ResultHistory({ jobs, chosen, onChoose }: HistoryProps): ReactNode {
  if (jobs.length === 0) return <p className="hint">Each run is kept here until mlee ui ends.</p>;
  return (
    <ol className="history column">
      {jobs.toReversed().map((job) => (
        <li key={job.id} className="hoverable">
          <button type="button" aria-current={job === chosen} onClick={() => onChoose(job.id)}>
            <strong className="clipped">{job.title}</strong>
            <span className={job.status}>
              {job.headline ?? (job.isWaiting ? "Waiting…" : STATUS_WORDS[job.status])}
            </span>
            <span className="hint clipped">{[clock.format(job.started), job.table].filter(Boolean).join(" · ")}</span>
          </button>
          <IconButton icon="close" label={`Remove ${job.title} from the history`} onClick={() => forgetJob(job.id)} />
        </li>
      ))}
    </ol>
  );
}

interface ResultProps<View> {
  /** Draws the view of a job that is done. Its commands and notes are drawn above. */
  children(view: View, job: JobSummary): ReactNode;
  /** Buttons beside the result's title. */
  tools?(view: View, job: JobSummary): ReactNode;
  /** What can be done about a job that failed or was stopped. */
  remedy?(job: JobSummary): ReactNode;
}

function Result<View>({ job, tools, remedy, children }: ResultProps<View> & { job: JobSummary }): ReactNode {
  const finished = job.status === "done" ? job.id : undefined;
  const { answer, problem } = useAnswer(finished, (signal) => resultOf<View>(job.id, signal));
  const facts = [job.table, job.seconds !== undefined && duration(job.seconds)];
  return (
    <article className="result column" aria-label="Result">
      <header className="row">
        <div className="grow">
          <h2>{job.title}</h2>
          <p className="hint">{facts.filter(Boolean).join(" · ")}</p>
        </div>
        {answer !== undefined && tools?.(answer.view, job)}
      </header>
      <Progress job={job} />
      <ProblemNote problem={job.problem ?? problem} />
      {job.status === "stopped" && <p role="status">Stopped. The table and the other results are as they were.</p>}
      {(job.status === "failed" || job.status === "stopped") && remedy?.(job)}
      {answer !== undefined && answer.commands.length > 0 && (
        <div className="commands column">
          {answer.commands.map((command) => (
            <Command key={command.label} {...command} />
          ))}
        </div>
      )}
      <Notes notes={job.notes} />
      {answer !== undefined && children(answer.view, job)}
    </article>
  );
}

interface ResultsPageProps<View> extends ResultProps<View> {
  /** The `page` of the jobs to list. */
  readonly page: string;
  /** The settings. The Start button is added below them. */
  readonly form: ReactNode;
  /** Calls `startJob`. Of several jobs, the first is shown. */
  onStart(): Promise<number | number[]>;
  /** What to say before there is any result. */
  readonly empty: { readonly title: string; readonly text: string };
}

/** A job that is newer than the one last chosen is shown in its place, wherever it was started. */
export function ResultsPage<View>({ page, form, onStart, empty, ...result }: ResultsPageProps<View>): ReactNode {
  const jobs = useJobs(page);
  const newest = jobs.at(-1);
  const [choice, setChoice] = useStored(`${page}.chosen`, { id: 0, newest: 0 });
  const [problem, watch] = useProblem();
  const chosen = (newest && newest.id <= choice.newest && jobs.find(({ id }) => id === choice.id)) || newest;
  const start = async (): Promise<void> => {
    const ids = [await onStart()].flat();
    setChoice({ id: ids[0], newest: Math.max(...ids) });
  };
  const side = (
    <>
      <Form onSubmit={() => watch(start())}>
        {form}
        <div className="stack form-end">
          <ProblemNote problem={problem} />
          <Button primary type="submit" icon="play">
            Start
          </Button>
        </div>
      </Form>
      <Section title="History">
        <ResultHistory jobs={jobs} chosen={chosen} onChoose={(id) => setChoice({ id, newest: newest?.id ?? 0 })} />
      </Section>
    </>
  );
  return (
    <SplitPage side={side}>
      {chosen === undefined ? (
        <EmptyState title={empty.title}>{empty.text}</EmptyState>
      ) : (
        <Result key={chosen.id} job={chosen} {...result} />
      )}
    </SplitPage>
  );
}
