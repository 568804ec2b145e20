import { type Measure, measures } from "@mlee/evaluation";
import type { RankingMeasure } from "../charts/standings.ts";
import { commonFormat, fixed, type NumberFormat, percent } from "../numbers.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";

/** A measure as a column of the leaderboard. */
export interface Column {
  readonly name: string;
  readonly meaning: string;
  readonly format: NumberFormat;
}

const SHOWN = {
  classification: ["Error", "Kappa", "AUC", "F1", "LogLoss"],
  regression: ["RMSE", "MAE", "NMSE", "Correlation"],
};

/** The measure that ranks, written so that all of `values` line up. */
export function rankingMeasure(
  { name, task, direction }: Pick<Measure, "name" | "task" | "direction">,
  values: readonly number[],
): RankingMeasure {
  const isPercent = task === "classification" && name.endsWith("Error");
  const hasUnits = name === "Cost" || (task === "regression" && direction === "lower");
  const format = hasUnits
    ? commonFormat(values)
    : (value: number): string => (isPercent ? percent(value, 2) : fixed(value, 4));
  return { name, direction, isPercent, format };
}

/** The measure that ranks comes first. */
export function columnsOf({ record, verdict }: ExperimentSummary): Column[] {
  const { task, name: first } = record.measure;
  const others = SHOWN[task].flatMap((name) =>
    measures.filter((measure) => measure.task === task && measure.name === name && name !== first),
  );
  return [record.measure, ...others].map((measure) => {
    const { name, summary, direction } = measure;
    const values = verdict.standings.map((standing) => standing.measures?.[name] ?? NaN);
    const isExact = [first, "Error", "RMSE", "MAE"].includes(name);
    const format = isExact ? rankingMeasure(measure, values).format : (value: number): string => fixed(value, 3);
    return { name, meaning: `${summary}; ${direction} is better`, format };
  });
}
