import { countOf, formatNumber, formatTable } from "@mlee/core-data/text";
import { type Inspection, recomputeStats } from "@mlee/results";
import { foldName, type PairRecord } from "@mlee/results/store";
import type { Command } from "commander";
import { note, print, printJson } from "../../output.ts";
import { addExperimentArguments, type ExperimentFlags, namedExperiments } from "./named-experiments.ts";

function pairsOf({ scores }: Inspection): PairRecord[] {
  return scores.flatMap((score) => score.pairs);
}

function pairTable(pairs: readonly PairRecord[]): string[] {
  if (pairs.length === 0) return [];
  const rows = pairs.map(({ first, second, p }) => [
    first,
    second,
    ...Object.values(p).map((value) => formatNumber(value)),
  ]);
  const table = formatTable([["Pair", "", ...Object.keys(pairs[0].p)], ...rows], "llr");
  return ["", table, "These p-values are not corrected for the number of pairs; those of the leaderboard are."];
}

function summary(inspection: Inspection): string {
  const { prefix, scores } = inspection;
  const names = Object.keys(scores.find((score) => score.pooled !== undefined)?.pooled ?? {});
  const rows = scores.flatMap(({ label, pooled }) =>
    pooled ? [[label, ...names.map((name) => formatNumber(pooled[name]))]] : [],
  );
  const partial = scores.filter((score) => score.pooled === undefined);
  return [
    `${prefix}.stats`,
    ...(rows.length > 0 ? [formatTable([["Learner", ...names], ...rows])] : []),
    ...partial.map(
      ({ label, folds }) =>
        `${label}: no overall measures, since only ${countOf(folds.length, "fold")} could be scored`,
    ),
    ...pairTable(pairsOf(inspection)),
  ].join("\n");
}

function asJson(inspection: Inspection): object {
  const learners = inspection.scores.map(({ label, pooled }) => ({ label, measures: pooled }));
  return { prefix: inspection.prefix, learners, pairs: pairsOf(inspection) };
}

async function stats(paths: string[], flags: ExperimentFlags): Promise<void> {
  const inspections: Inspection[] = [];
  for (const prefix of namedExperiments(paths, flags)) {
    inspections.push(await recomputeStats(prefix, { regression: flags.regr, onNote: note }));
  }
  const damaged = inspections.flatMap(({ tasks }) => tasks.filter((task) => task.status === "damaged"));
  for (const task of damaged) note(`${task.label}, fold ${foldName(task)}, is left out: ${task.reason}`);
  if (flags.json) printJson({ experiments: inspections.map(asJson) });
  else print(inspections.map(summary).join("\n\n"));
  if (damaged.length > 0) process.exitCode = 1;
}

export function define(command: Command): void {
  addExperimentArguments(command).action(stats);
}
