import { MleeError } from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import type { Comparison } from "./comparison.ts";

function refuseUnpaired(comparisons: readonly Comparison[]): void {
  for (const { name, cells, experiments } of comparisons.flatMap(({ rows }) => rows)) {
    const unpaired = cells.filter(({ status }) => status === "unpaired").map(({ learner }) => learner);
    if (unpaired.length === 0) continue;
    const problem = `on ${name}, ${listOf(unpaired)} ran on different splits from those of ${experiments[0]}, so the results cannot be paired`;
    const advice = "Run all learners with one seed and one way of splitting, or choose among them with -l.";
    throw new MleeError("input", `${problem}. ${advice}`);
  }
}

function refuseLoners(comparisons: readonly Comparison[]): void {
  const rows = comparisons.flatMap((comparison) => comparison.rows);
  if (rows.some(({ cells }) => cells.filter(({ status }) => status === "ok").length > 1)) return;
  const notes = comparisons.flatMap((comparison) => comparison.notes).map((text) => `\n  ${text}`);
  const problem = "no two learners have results on the same data and splits, so there is nothing to compare";
  throw new MleeError("input", `${problem}; add a learner with "mlee run DATA -l LEARNER".${notes.join("")}`);
}

/** Throws if some results cannot be paired with the others, or if no two learners have results to compare. */
export function requireComparable(comparisons: readonly Comparison[]): void {
  refuseUnpaired(comparisons);
  refuseLoners(comparisons);
}
