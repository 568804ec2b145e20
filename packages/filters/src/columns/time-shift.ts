import {
  type Column,
  columnOf,
  type Dataset,
  identityOf,
  MISSING_CODE,
  MleeError,
  missingCount,
  numbersOf,
  type OptionValues,
  option,
  sliceRows,
} from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { type Field, replaceFields } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { chooseAttributes, QUANTITIES } from "../shared/choose.ts";
import { EMPTY_TEXT, rangeOptions, switchOption, UNSUPERVISED } from "../shared/options.ts";

const shiftOptions = {
  ...rangeOptions("shift", EMPTY_TEXT),
  offset: option(z.int().default(-1), { flag: "-I", help: "rows to look ahead; negative looks back" }),
  delta: switchOption("give this row's value less the other row's, not the other row's value"),
  trim: switchOption("drop the training rows whose other row lies outside the table", "-M"),
  consecutive: switchOption("declare that rows to predict are in time order, with no gaps"),
};

type ShiftOptions = OptionValues<typeof shiftOptions>;

function shiftedColumn(column: Column, offset: number): Column {
  switch (column.kind) {
    case "numbers":
      return { ...column, values: column.values.map((_, row, values) => values[row + offset] ?? NaN) };
    case "codes":
      return { ...column, values: column.values.map((_, row, codes) => codes[row + offset] ?? MISSING_CODE) };
    case "texts":
      return { ...column, values: column.values.map((_, row, texts) => texts[row + offset] ?? null) };
    case "bags":
      return { ...column, values: column.values.map((_, row, bags) => bags[row + offset] ?? null) };
    case "sparse": {
      const { length } = column;
      const gap = Math.min(Math.abs(offset), length);
      const unknown = Array.from({ length: gap }, (_, at) => [offset < 0 ? at : length - gap + at, NaN]);
      const moved = Array.from(column.rows, (row, entry) => [row - offset, column.values[entry]]);
      const inside = moved.filter(([row]) => row >= 0 && row < length);
      const entries = offset < 0 ? unknown.concat(inside) : inside.concat(unknown);
      const rows = Int32Array.from(entries, ([row]) => row);
      return { ...column, rows, values: Float64Array.from(entries, ([, value]) => value) };
    }
  }
}

function shiftedField(rows: Dataset, index: number, { offset, delta }: ShiftOptions): Field {
  const source = rows.attributes[index];
  const name = `${source.name}${delta ? " d" : ""}${offset < 0 ? "" : "+"}${offset}`;
  if (!delta) return { attribute: { ...source, name }, column: shiftedColumn(columnOf(rows, index), offset) };
  const values = numbersOf(rows, index).map((value, row, all) => value - (all[row + offset] ?? NaN));
  return { attribute: { ...identityOf(source), name, type: "numeric" }, column: { kind: "numbers", values } };
}

function shift(chosen: readonly number[], rows: Dataset, options: ShiftOptions): Dataset {
  return replaceFields(rows, chosen, (data, index) => [shiftedField(data, index, options)]);
}

/** Rows to predict are known by their targets, which are hidden. */
function refuseRowsToPredict(rows: Dataset): void {
  if (rows.target === undefined || rows.rowCount === 0 || missingCount(rows, rows.target) < rows.rowCount) return;
  const problem = "the rows of a fold, or other rows without targets, need not follow each other in time";
  const wayOut = "shift the whole table first, with mlee filter, or give consecutive=true if they do";
  throw new MleeError("unsupported", `time-shift: ${problem}; ${wayOut}`);
}

/**
 * Gives each row the values of an earlier or later row, or the change since then.
 * Each batch is a series of its own. Rows to predict are refused unless they are said to be `consecutive`.
 */
export const timeShift = defineBuiltIn({
  name: "time-shift",
  aliases: [
    `${UNSUPERVISED}.TimeSeriesTranslate`,
    { name: `${UNSUPERVISED}.TimeSeriesDelta`, defaults: () => ({ delta: true }) },
  ],
  summary: "Gives each row the values of an earlier or later row, or the change since then",
  differences: ["Rows to predict are refused without consecutive=true, since the rows of a fold are no series."],
  options: shiftOptions,
  learns: false,
  fit: (train, options) =>
    chooseAttributes("time-shift", train, options, options.delta ? QUANTITIES : ANY_TABLE.attributes),
  applyToTraining(chosen, train, options): Dataset {
    const shifted = shift(chosen, train, options);
    const { offset, trim } = options;
    if (!trim || offset === 0) return shifted;
    return offset < 0 ? sliceRows(shifted, -offset) : sliceRows(shifted, 0, -offset);
  },
  apply(chosen, rows, options): Dataset {
    if (!options.consecutive) refuseRowsToPredict(rows);
    return shift(chosen, rows, options);
  },
});
