// Cells that come apart by themselves but have no declared type, as those of JSON, xlsx and JavaScript objects do.
import { type Column, MISSING_CODE, type TableReading } from "@mlee/core-data";
import { columnOfCodes, type Inference } from "./column.ts";
import type { Reading } from "./fit.ts";
import type { CellOptions } from "./options.ts";
import { allowsNumbers, type ColumnRule } from "./rules.ts";
import { sizesOf } from "./sizes.ts";
import { settleColumns } from "./table.ts";
import { Tally } from "./tally.ts";

/** Dates are given as ISO text. null and undefined are missing. */
export type LooseCell = string | number | null | undefined;

/** An empty tally that knows what stands for a missing value. */
export function tallyFor({ missing = ["?"] }: CellOptions): Tally {
  return new Tally(missing);
}

/** Counts a cell, and returns its position in the tally or MISSING_CODE. */
export function countCell(tally: Tally, cell: LooseCell, line: number): number {
  const text = typeof cell === "number" ? (Number.isNaN(cell) ? "" : String(cell)) : (cell ?? "").trim();
  const code = tally.codeOf(text, line);
  if (code === MISSING_CODE) return code;
  tally.counts[code]++;
  if (typeof cell === "number") tally.numbers.add(text);
  return code;
}

/** Whether a column without texts is numeric as it stands. */
export function takesNumbers(rule: ColumnRule, { missing, dateFormat }: CellOptions): boolean {
  return allowsNumbers(rule) && (missing ?? dateFormat) === undefined;
}

function numbersIn(cells: readonly LooseCell[]): Float64Array {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) values[row] = (cells[row] as number | null | undefined) ?? NaN;
  return values;
}

function codesIn(cells: readonly LooseCell[], tally: Tally, lineOf: (cell: number) => number): Int32Array {
  const codes = new Int32Array(cells.length);
  for (let row = 0; row < cells.length; row++) codes[row] = countCell(tally, cells[row], lineOf(row));
  return codes;
}

/** A cell that is a number is one whatever the texts beside it suggest. */
function mixedColumn(cells: readonly LooseCell[], codes: Int32Array, { texts }: Tally, reading: Reading): Column {
  const column = columnOfCodes(codes, texts, reading);
  if (column.kind !== "numbers" || reading.ofNumber === undefined) return column;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === "number" && codes[row] !== MISSING_CODE) column.values[row] = reading.ofNumber(cell);
  }
  return column;
}

/** Some cells of a column whose reading is settled. */
export function looseColumn(cells: readonly LooseCell[], reading: Reading, options: CellOptions): Column {
  if (reading.attribute.type === "numeric" && reading.parse === undefined) {
    return { kind: "numbers", values: numbersIn(cells) };
  }
  const tally = tallyFor(options);
  const codes = codesIn(cells, tally, () => 0);
  return mixedColumn(cells, codes, tally, reading);
}

/** Settles and reads whole columns. `lineOf` places a cell, for messages. */
export function readLoose(
  cells: readonly (readonly LooseCell[])[],
  rules: readonly ColumnRule[],
  inference: Inference,
  lineOf = (_column: number, cell: number): number => cell + 1,
): { attributes: Reading["attribute"][]; columns: Column[]; reading: TableReading } {
  const surveyed = rules.map((rule, at) => {
    const tally = tallyFor(inference.options);
    const isPlain = takesNumbers(rule, inference.options) && cells[at].every((cell) => typeof cell !== "string");
    const values = isPlain ? numbersIn(cells[at]) : codesIn(cells[at], tally, (cell) => lineOf(at, cell));
    if (isPlain) tally.sizes = sizesOf(values);
    return { rule, tally, isPlain, values };
  });
  const { readings, record } = settleColumns(surveyed, inference);
  const columns = surveyed.map(
    ({ tally, values }, at): Column =>
      values instanceof Float64Array
        ? { kind: "numbers", values }
        : mixedColumn(cells[at], values, tally, readings[at]),
  );
  return { attributes: readings.map(({ attribute }) => attribute), columns, reading: record };
}
