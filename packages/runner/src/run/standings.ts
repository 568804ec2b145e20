import type { Interval } from "@mlee/evaluation";
import type { LearnerScore, Measures, TaskRecord } from "@mlee/results";

/** How one learner did in an experiment. */
export interface Standing {
  readonly label: string;
  readonly spec: string;
  /** Only a learner with predictions for every fold is `complete`, and only such a one has a rank and measures. */
  readonly status: "complete" | "incomplete" | "unsupported";
  /** From 1. Equal errors share a rank. */
  readonly rank: number | undefined;
  readonly foldsDone: number;
  /** Why the first fold that went wrong did so. */
  readonly reason: string | undefined;
  readonly measures: Measures | undefined;
  /** 95%, for `Error`, or with a numeric target for `RMSE`. */
  readonly interval: Interval | undefined;
  /** CPU seconds of training and testing, over all folds. */
  readonly seconds: number;
}

function secondsOf(task: TaskRecord | undefined): number {
  const times = task?.figures.filter(([name]) => name === "Traintime" || name === "Testtime") ?? [];
  return times.reduce((sum, [, seconds]) => sum + seconds, 0);
}

/** `tasks` has an entry per fold, undefined for one that has not run. */
export function standingOf(score: LearnerScore, spec: string, tasks: readonly (TaskRecord | undefined)[]): Standing {
  const isUnsupported = tasks.every((task) => task?.status === "unsupported");
  const wrong = tasks.find((task) => task !== undefined && task.status !== "ok");
  const reason = isUnsupported ? wrong?.reason : wrong && `${wrong.status}: ${wrong.reason}`;
  return {
    label: score.label,
    spec,
    status: score.pooled !== undefined ? "complete" : isUnsupported ? "unsupported" : "incomplete",
    rank: undefined,
    foldsDone: score.folds.length,
    reason: score.pooled === undefined ? (reason ?? "not run; name it with -l to finish it") : undefined,
    measures: score.pooled,
    interval: score.interval,
    seconds: Number(tasks.reduce((sum, task) => sum + secondsOf(task), 0).toFixed(6)),
  };
}

/** Best first; then the learners that have no rank, as they were given. */
export function ranked(standings: readonly Standing[]): Standing[] {
  const errorOf = ({ measures }: Standing): number => measures?.Error ?? NaN;
  const scored = standings
    .filter((standing) => !Number.isNaN(errorOf(standing)))
    .sort((a, b) => errorOf(a) - errorOf(b));
  const rankOf = (standing: Standing): number => 1 + scored.findIndex((other) => errorOf(other) === errorOf(standing));
  const unscored = standings.filter((standing) => !scored.includes(standing));
  return [...scored.map((standing) => ({ ...standing, rank: rankOf(standing) })), ...unscored];
}
