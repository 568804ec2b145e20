import { measures } from "@mlee/evaluation";
import type { ErrorMeasure } from "../charts/standings.ts";
import { commonFormat, fixed, type NumberFormat, percent } from "../numbers.ts";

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

/** The measure that ranks, written so that all of `errors` line up. */
export function errorMeasure(isNumeric: boolean, errors: readonly number[]): ErrorMeasure {
  if (isNumeric) return { name: "RMSE", isPercent: false, format: commonFormat(errors) };
  return { name: "Error", isPercent: true, format: (share) => percent(share, 2) };
}

/** The measure that ranks comes first. */
export function columnsOf(error: ErrorMeasure): Column[] {
  const task = error.isPercent ? "classification" : "regression";
  return SHOWN[task].flatMap((name) => {
    const format = name === error.name || name === "MAE" ? error.format : (value: number): string => fixed(value, 3);
    const declared = measures.filter((measure) => measure.task === task && measure.name === name);
    return declared.map(({ summary, direction }) => ({ name, meaning: `${summary}; ${direction} is better`, format }));
  });
}
