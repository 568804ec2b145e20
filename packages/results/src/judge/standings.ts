import type { Measure } from "@mlee/evaluation";
import type { LearnerRecord, TaskOutcome } from "../record/record.ts";

/** How one learner did in an experiment. */
export interface Standing extends Pick<LearnerRecord, "label" | "spec" | "measures" | "interval"> {
  /** Only a learner with predictions for every fold is `complete`, and only such a one has a rank and measures. */
  readonly status: "complete" | "incomplete" | "unsupported";
  /** From 1. Equal figures share a rank. */
  readonly rank: number | undefined;
  /** True for the best and for those that cannot be told apart from it. undefined without a rank or a test. */
  readonly amongBest: boolean | undefined;
  readonly foldsDone: number;
  /** Why the first fold that went wrong did so. */
  readonly reason: string | undefined;
  /** CPU seconds of training and testing, over all folds. */
  readonly seconds: number;
}

function reasonOf(tasks: readonly TaskOutcome[], isUnsupported: boolean): string | undefined {
  const wrong = tasks.find(({ status }) => status !== "ok" && status !== "missing");
  if (wrong === undefined) return "not run; name it with -l to finish it";
  return isUnsupported ? wrong.reason : `${wrong.status}: ${wrong.reason}`;
}

export function standingOf({ label, spec, tasks, measures, interval }: LearnerRecord): Standing {
  const isUnsupported = tasks.every((task) => task.status === "unsupported");
  const seconds = tasks.reduce((sum, task) => sum + (task.trainSeconds || 0) + (task.testSeconds || 0), 0);
  return {
    label,
    spec,
    status: measures !== undefined ? "complete" : isUnsupported ? "unsupported" : "incomplete",
    rank: undefined,
    amongBest: undefined,
    foldsDone: tasks.filter((task) => task.status === "ok").length,
    reason: measures === undefined ? reasonOf(tasks, isUnsupported) : undefined,
    measures,
    interval,
    seconds: Number(seconds.toFixed(6)),
  };
}

/** Best first; then the learners that have no rank, as they were given. */
export function ranked(standings: readonly Standing[], { name, direction }: Measure): Standing[] {
  const lossOf = ({ measures }: Standing): number => (direction === "lower" ? 1 : -1) * (measures?.[name] ?? NaN);
  const scored = standings.filter((standing) => !Number.isNaN(lossOf(standing))).sort((a, b) => lossOf(a) - lossOf(b));
  const rankOf = (standing: Standing): number => 1 + scored.findIndex((other) => lossOf(other) === lossOf(standing));
  const unscored = standings.filter((standing) => !scored.includes(standing));
  return [...scored.map((standing) => ({ ...standing, rank: rankOf(standing) })), ...unscored];
}
