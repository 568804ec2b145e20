// A comparison as people read it, before any markup. All of its texts are still unescaped.
import { formatNumber, listOf } from "@mlee/core-data/text";
import type { Comparison, ComparisonCell, ComparisonRanking, ComparisonRow } from "../comparison.ts";
import { unitFormat } from "./unit-format.ts";

export interface SheetCell {
  readonly text: string;
  readonly mark?: "+" | "-" | "=";
  /** Whether it is the best value of its row. */
  readonly isBest?: boolean;
}

export interface SheetRow {
  readonly name: string;
  readonly cells: readonly SheetCell[];
}

/** The table and the words of a comparison. */
export interface ComparisonSheet {
  readonly title: string;
  readonly header: SheetRow;
  readonly body: readonly SheetRow[];
  readonly summary: readonly SheetRow[];
  /** The legend, the tests over all data sets, and the notes. */
  readonly remarks: readonly string[];
  readonly sentence: string;
}

const MARKS = { better: "+", worse: "-", equivalent: "=", tie: undefined } as const;
const GAPS = { failed: "failed", unsupported: "unsupported", absent: "not run", unpaired: "unpaired", undefined: "?" };
const DECIMALS = 4;

function formatP(p: number): string {
  return Number.isNaN(p) ? "?" : p < 0.001 ? p.toExponential(1) : p.toFixed(3);
}

function bodyRow(comparison: Comparison, { name, cells }: ComparisonRow, withDeviations: boolean): SheetRow {
  const { task, measure, direction } = comparison;
  const values = cells.filter(({ status }) => status === "ok").map(({ value }) => value);
  const best = direction === "lower" ? Math.min(...values) : Math.max(...values);
  const hasUnits = task === "regression" && ["Error", "MSE", "RMSE", "MAE"].includes(measure);
  const format = hasUnits ? unitFormat(values) : (value: number): string => value.toFixed(DECIMALS);
  const cellOf = ({ status, value, deviation, outcome }: ComparisonCell): SheetCell => {
    if (status !== "ok") return { text: GAPS[status] };
    const spread = withDeviations && !Number.isNaN(deviation) ? ` (${format(deviation)})` : "";
    return { text: format(value) + spread, mark: outcome && MARKS[outcome], isBest: value === best };
  };
  return { name, cells: cells.map(cellOf) };
}

function summaryRows({ rows, totals, ranking }: Comparison): SheetRow[] {
  if (rows.length < 2) return [];
  const row = (name: string, texts: readonly string[]): SheetRow => ({ name, cells: texts.map((text) => ({ text })) });
  const againstBaseline = (name: string, textOf: (total: (typeof totals)[number]) => string): SheetRow =>
    row(name, ["", ...totals.slice(1).map(textOf)]);
  const meanRanks = totals.map(
    ({ learner }) => ranking?.meanRanks[ranking.learners.indexOf(learner)]?.toFixed(2) ?? "",
  );
  return [
    againstBaseline("Wins/ties/losses", ({ wins, ties, losses }) => `${wins}/${ties}/${losses}`),
    againstBaseline("Wilcoxon p", ({ wilcoxonP }) => formatP(wilcoxonP)),
    row("Mean rank", meanRanks),
  ];
}

function legend({ baseline, test, rows }: Comparison): string[] {
  const isBayesian = rows.some(({ cells }) => cells.some(({ posterior }) => posterior !== undefined));
  const marks = `Marks: + better than ${baseline}, - worse${isBayesian ? ", = as good" : ""} (${test}).`;
  const totals = `Wins, ties and losses count the marks. Wilcoxon's test sets each learner against ${baseline} over the data sets.`;
  return rows.length < 2 ? [marks] : [marks, totals];
}

function rankRemarks(ranking: ComparisonRanking | undefined, alpha: number): string[] {
  if (ranking === undefined || ranking.dataSets.length < 2) return [];
  const { learners, p, criticalDifference, cliques } = ranking;
  if (learners.length === 2) return [`Do the ranks differ? Sign test: p = ${formatP(p)}.`];
  const overall = `Do the ranks differ? Friedman's test, in Iman and Davenport's form: p = ${formatP(p)}.`;
  if (!(p <= alpha)) return [overall];
  const groups =
    cliques.length === 0
      ? ""
      : `; not told apart are ${cliques.map((clique) => `(${listOf(clique, "and", Infinity)})`).join(", ")}`;
  return [
    overall,
    `By Nemenyi's test, mean ranks differ if ${formatNumber(criticalDifference, 2)} or more apart${groups}.`,
  ];
}

/** On one data set the chances fit below the table; for more, they are in the JSON. */
function posteriorRemarks({ rows, baseline }: Comparison): string[] {
  if (rows.length > 1) return [];
  const percent = (chance: number): string => `${(100 * chance).toFixed(1)}%`;
  return rows[0].cells.flatMap(({ learner, posterior }) => {
    if (posterior === undefined) return [];
    const { better, equivalent, worse } = posterior;
    return `${learner} against ${baseline}: ${percent(better)} better, ${percent(equivalent)} as good, ${percent(worse)} worse.`;
  });
}

/** A comparison as every format but CSV and JSON shows it, for those who draw it themselves. */
export function comparisonSheet(comparison: Comparison, withDeviations: boolean): ComparisonSheet {
  const { task, measure, direction, learners, rows, ranking, alpha, notes, sentence } = comparison;
  const what = /time$/i.test(measure) ? `${measure} in CPU seconds per fold` : measure;
  const designs = [...new Set(rows.map(({ estimation }) => estimation))];
  const design = designs.length === 1 ? designs[0] : `${designs.length} ways of splitting`;
  return {
    title: `${what} (${direction} is better); ${task}; ${design}`,
    header: { name: "Data set", cells: learners.map((text) => ({ text })) },
    body: rows.map((row) => bodyRow(comparison, row, withDeviations)),
    summary: summaryRows(comparison),
    remarks: [...legend(comparison), ...posteriorRemarks(comparison), ...rankRemarks(ranking, alpha), ...notes],
    sentence,
  };
}
