// The rows that a learner got wrong, worst first. They stay on the server, and the page asks for those in view.
import { type Dataset, shareColumns } from "@mlee/core-data";
import { z } from "zod";
import { positionsFrom, type ShownCell } from "../../../shared/cells.ts";
import { defineQuery } from "../../operation.ts";
import { cellWindow, shownCell } from "../data/cells.ts";
import type { Tested } from "./view.ts";

/** A position per mistake. A row that was tested several times may be there as often. */
export interface Mistakes {
  readonly table: Dataset;
  /** None for a numeric target. */
  readonly classes: readonly string[];
  readonly rows: Int32Array;
  readonly actual: Float64Array;
  readonly predicted: Float64Array;
  /** The probability of the predicted class, or the predicted minus the actual number. */
  readonly sizes: Float64Array;
}

export function mistakesOf({ scored, rows, table, evaluation }: Tested): Mistakes {
  const { classCount, actual, predicted, probabilities } = scored;
  const sizes = predicted.map((value, at) => {
    if (classCount === 0 || Number.isNaN(value)) return value - actual[at];
    return probabilities?.[at * classCount + value] ?? 1;
  });
  // A row without a prediction comes first.
  const badness = sizes.map((size) => (Number.isNaN(size) ? Number.MAX_VALUE : Math.abs(size)));
  const wrong = Int32Array.from(actual.keys())
    .filter((at) => !Number.isNaN(actual[at]) && predicted[at] !== actual[at])
    .sort((a, b) => badness[b] - badness[a] || rows[a] - rows[b]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(wrong, (at) => values[at]);
  return {
    table: shareColumns(table),
    classes: evaluation.task === "classification" ? evaluation.classes : [],
    rows: wrong.map((at) => rows[at]),
    ...{ actual: pick(actual), predicted: pick(predicted), sizes: pick(sizes) },
  };
}

const LEADING_COLUMNS = 4;
const SIZE_DIGITS = 4;

function cellAt(mistakes: Mistakes, at: number, column: number): ShownCell {
  const { table, classes, rows, actual, predicted, sizes } = mistakes;
  if (column >= LEADING_COLUMNS) return shownCell(table, rows[at], column - LEADING_COLUMNS);
  const value = [rows[at] + 1, actual[at], predicted[at], sizes[at]][column];
  if (Number.isNaN(value)) return null;
  if (column === LEADING_COLUMNS - 1) return Number(value.toPrecision(SIZE_DIGITS));
  return column === 0 || classes.length === 0 ? value : classes[value];
}

/** The columns are the row's number, its actual and predicted value, the size of the mistake, and then its attributes. */
export const readMistakes = defineQuery({
  input: cellWindow.extend({ actual: z.int().optional(), predicted: z.int().optional() }),
  run({ actual, predicted, ...window }, context): { total: number; cells: ShownCell[][] } {
    const { mistakes } = context.kept<{ mistakes: Mistakes }>();
    const matching: number[] = [];
    for (let at = 0; at < mistakes.rows.length; at++) {
      const fitsActual = actual === undefined || mistakes.actual[at] === actual;
      if (fitsActual && (predicted === undefined || mistakes.predicted[at] === predicted)) matching.push(at);
    }
    const columns = positionsFrom(window.column, window.columns, LEADING_COLUMNS + mistakes.table.attributes.length);
    const shown = matching.slice(window.row, window.row + window.rows);
    return { total: matching.length, cells: shown.map((at) => columns.map((column) => cellAt(mistakes, at, column))) };
  },
});
