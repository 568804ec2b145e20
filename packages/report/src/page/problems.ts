import { countOf, listOf } from "@mlee/core-data/text";
import type { LearnerRecord, TaskOutcome } from "@mlee/results";
import { foldName } from "@mlee/results/store";
import { type Content, markup } from "../markup.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import { bullets, nameOf } from "./parts.ts";

export interface Problems {
  /** One for each learner that has no rank. */
  readonly failures: readonly Content[];
  readonly warnings: readonly Content[];
}

const WHAT_HAPPENED: Readonly<Record<string, string>> = {
  failed: "failed",
  timeout: "ran out of time",
  unsupported: "cannot handle the data",
  missing: "has not run",
  damaged: "has lost its files",
};
/** A program may give each of a thousand folds a long reason of its own. */
const [MAX_REASONS, LONGEST_REASON] = [3, 500];

function mishap(tasks: readonly TaskOutcome[], foldCount: number): string {
  const [{ status, reason = "" }] = tasks;
  const some = `${tasks.length === 1 ? "fold" : "folds"} ${listOf(tasks.map(foldName))}`;
  const where = tasks.length < foldCount ? ` in ${some}` : status === "unsupported" ? "" : " in any fold";
  const verb = WHAT_HAPPENED[status] ?? status;
  const what = status === "missing" ? verb + where : verb + where.replace("any", "every");
  return reason === ""
    ? what
    : `${what}: ${reason.slice(0, LONGEST_REASON)}${reason.length > LONGEST_REASON ? "…" : ""}`;
}

function failureOf({ label, tasks }: LearnerRecord): Content {
  const alike = new Map<string, TaskOutcome[]>();
  for (const task of tasks) {
    if (task.status === "ok") continue;
    const key = `${task.status} ${task.reason}`;
    if (!alike.has(key)) alike.set(key, []);
    alike.get(key)?.push(task);
  }
  const mishaps = [...alike.values()].slice(0, MAX_REASONS).map((same) => mishap(same, tasks.length));
  if (alike.size > MAX_REASONS)
    mishaps.push(`${countOf(alike.size - MAX_REASONS, "more reason")} in the .results file`);
  const text = mishaps.join("; ") || "has no value of the measure that ranks, as when it makes no predictions";
  return markup`<b>${nameOf(label)}</b> ${text}`;
}

export function problemsOf({ record, verdict }: ExperimentSummary): Problems {
  const unranked = new Set(verdict.standings.filter(({ rank }) => rank === undefined).map(({ label }) => label));
  const landmarkers = Object.entries(record.setup).flatMap(([key, outcome = ""]) =>
    key.startsWith("Landmarker ") && !outcome.startsWith("ok") ? `${key}: ${outcome}` : [],
  );
  const isCutShort = record.setup.FormatVersion !== undefined && record.setup.End === undefined;
  const ending = isCutShort ? ["The run was stopped, or is still going on. The same command takes it up again."] : [];
  return {
    failures: record.learners.filter(({ label }) => unranked.has(label)).map(failureOf),
    warnings: [...ending, ...record.notes, ...landmarkers],
  };
}

/** `2 learners without a rank and 1 warning`; empty if all is well. */
export function countProblems({ failures, warnings }: Problems): string {
  const counts = [
    failures.length > 0 && `${countOf(failures.length, "learner")} without a rank`,
    warnings.length > 0 && countOf(warnings.length, "warning"),
  ];
  return counts.filter(Boolean).join(" and ");
}

export function listProblems({ failures, warnings }: Problems): Content {
  return bullets([...failures, ...warnings]);
}
