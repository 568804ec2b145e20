import { countOf, formatTable, quote } from "@mlee/core-data/text";
import { formatDecision } from "@mlee/preparation";
import { type Standing, unitFormat } from "@mlee/results";
import type { ExperimentResult } from "@mlee/runner";

/** Shown after the measure that ranks. */
const SHOWN = {
  classes: ["Error", "Kappa", "AUC", "F1", "LogLoss"],
  numbers: ["RMSE", "MAE", "NMSE", "Correlation"],
};
const MARK = "*";
const UNIT_FREE_DECIMALS = 4;

function heading({ name, rows, attributes, classes, target, estimation }: ExperimentResult): string {
  const goal =
    classes.length === 0 ? `numeric target ${quote(target)}` : `${classes.length} classes in ${quote(target)}`;
  return `${name}: ${countOf(rows, "row")}, ${countOf(attributes, "attribute")}, ${goal}; ${estimation}`;
}

function table(result: ExperimentResult, standings: readonly Standing[]): string {
  const { measure } = result.verdict;
  const isNumeric = result.classes.length === 0;
  const costs = standings[0].measures?.Cost === undefined ? [] : ["Cost"];
  const names = [...new Set([measure, ...costs, ...(isNumeric ? SHOWN.numbers : SHOWN.classes)])];
  const formatLike = (name: string): ((value: number) => string) =>
    unitFormat(standings.map(({ measures }) => Math.abs(measures?.[name] ?? NaN)));
  const cell = (name: string, value = NaN): string => {
    if (Number.isNaN(value)) return "?";
    if (isNumeric && (name === "RMSE" || name === "MAE")) return formatLike("RMSE")(value);
    const hasUnits = name === "Cost" || (isNumeric && (name === "MSE" || name === "Error"));
    return hasUnits ? formatLike(name)(value) : value.toFixed(UNIT_FREE_DECIMALS);
  };
  const unmarked = result.verdict.test === undefined ? "" : " ";
  const rows = standings.map(({ rank, amongBest, label, measures, interval, seconds }) => {
    const [first, ...others] = names.map((name) => cell(name, measures?.[name]));
    const range = `${cell(names[0], interval?.low)} to ${cell(names[0], interval?.high)}`;
    return [`${rank}${amongBest ? MARK : unmarked}`, label, first, range, ...others, seconds.toFixed(2)];
  });
  return formatTable([["", "Learner", names[0], "95% interval", ...names.slice(1), "CPU s"], ...rows], "rlr");
}

function whyUnranked({ label, status, foldsDone, reason }: Standing, { folds, verdict }: ExperimentResult): string {
  if (status === "unsupported") return `${label}: unsupported: ${reason}`;
  if (status === "complete")
    return `${label}: not ranked: its ${verdict.measure} is undefined, as when it makes no predictions or always the same`;
  return `${label}: not ranked, ${foldsDone} of ${countOf(folds, "fold")} done; ${reason}`;
}

function conclusion({ verdict: { test, caveats, sentence } }: ExperimentResult): string {
  const legend = test === undefined ? [] : [`${MARK} the best, or cannot be told apart from it (${test})`];
  return [[...legend, ...caveats].join("\n"), sentence].filter(Boolean).join("\n\n");
}

export function formatLeaderboard(result: ExperimentResult): string {
  const ranked = result.learners.filter((standing) => standing.rank !== undefined);
  const unranked = result.learners.filter((standing) => standing.rank === undefined);
  const notes = unranked.map((standing) => whyUnranked(standing, result)).join("\n");
  const decisions = result.preparation.map(formatDecision).join("\n");
  const parts = [heading(result), decisions, ranked.length > 0 && table(result, ranked), notes, conclusion(result)];
  return parts.filter(Boolean).join("\n\n");
}
