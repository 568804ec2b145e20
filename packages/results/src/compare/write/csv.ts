// One table for all tasks, with every digit. Beside each learner's value stands its outcome, or why it has no value.
import type { ResultCell } from "../../query/columns.ts";
import { formatResultTable } from "../../query/format-results.ts";
import type { Comparison, ComparisonCell } from "../comparison.ts";

function numberCell(number: number | undefined): ResultCell {
  return number === undefined || Number.isNaN(number) ? null : { text: String(number), number };
}

function outcomeCell(cell: ComparisonCell | undefined, baseline: string): ResultCell {
  if (cell === undefined) return null;
  const text = cell.status !== "ok" ? cell.status : cell.learner === baseline ? "baseline" : cell.outcome;
  return text === undefined ? null : { text };
}

function rowsOf(comparison: Comparison, learners: readonly string[], withDeviations: boolean): ResultCell[][] {
  const { task, measure, baseline, rows, totals, ranking } = comparison;
  const line = (name: string, cellsOf: (learner: string) => ResultCell[]): ResultCell[] => [
    ...[name, task, measure].map((text) => ({ text })),
    ...learners.flatMap((learner) => cellsOf(learner).slice(0, withDeviations ? 3 : 2)),
  ];
  const body = rows.map(({ name, cells }) =>
    line(name, (learner) => {
      const cell = cells.find((own) => own.learner === learner);
      return [numberCell(cell?.value), outcomeCell(cell, baseline), numberCell(cell?.deviation)];
    }),
  );
  const summary = (name: string, figureOf: (learner: string) => number | undefined): ResultCell[] =>
    line(`(${name})`, (learner) => [numberCell(figureOf(learner)), null, null]);
  const counts = (["wins", "ties", "losses"] as const).map((name) =>
    summary(name, (learner) => totals.slice(1).find((total) => total.learner === learner)?.[name]),
  );
  return [...body, ...counts, summary("mean rank", (learner) => ranking?.meanRanks[ranking.learners.indexOf(learner)])];
}

export function formatCsv(comparisons: readonly Comparison[], withDeviations: boolean): string {
  const learners = [...new Set(comparisons.flatMap((comparison) => comparison.learners))];
  const endings = withDeviations ? ["", " outcome", " deviation"] : ["", " outcome"];
  const fields = ["data set", "task", "measure", ...learners.flatMap((name) => endings.map((end) => name + end))];
  const rows = comparisons.flatMap((comparison) => rowsOf(comparison, learners, withDeviations));
  return formatResultTable({ fields, rows }, { header: true, missing: "" });
}
