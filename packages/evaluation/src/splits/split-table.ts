// OpenML's form of splits: a table with a row for each use of a data row, and the columns type, rowid, repeat and fold.
import { createDataset, type Dataset, isQuantity, MleeError, numbersOf, targetIndex, textsOf } from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import { type Split, trainRowsOf } from "./split.ts";

const TYPES = ["TRAIN", "TEST"];
const COUNTERS = ["rowid", "repeat", "fold"];

/** Splits as a table in OpenML's form, to be written in any file format. */
export function splitsToTable(data: Dataset, splits: readonly Split[]): Dataset {
  const sides = splits.map((split) => [trainRowsOf(data, split), split.test]);
  const length = sides.flat().reduce((total, rows) => total + rows.length, 0);
  const types = new Int32Array(length);
  const [rowids, repeats, folds] = COUNTERS.map(() => new Float64Array(length));
  let start = 0;
  for (const [index, { repeat, fold }] of splits.entries()) {
    for (const [type, rows] of sides[index].entries()) {
      const end = start + rows.length;
      types.fill(type, start, end);
      rowids.set(rows, start);
      repeats.fill(repeat, start, end);
      folds.fill(fold, start, end);
      start = end;
    }
  }
  return createDataset({
    relation: `${data.relation}_splits`,
    attributes: [
      { name: "type", type: "nominal", values: TYPES },
      ...COUNTERS.map((name) => ({ name, type: "numeric" as const })),
    ],
    columns: [
      { kind: "codes", values: types },
      ...[rowids, repeats, folds].map((values) => ({ kind: "numbers" as const, values })),
    ],
  });
}

function findColumn(table: Dataset, name: string): number {
  return table.attributes.findIndex((attribute) => attribute.name.toLowerCase() === name);
}

function cellsOf(table: Dataset, name: string): ArrayLike<string | number | null> {
  const index = findColumn(table, name);
  if (index < 0) {
    const found = listOf(table.attributes.map((attribute) => quote(attribute.name)));
    throw new MleeError("input", `splits need the columns type, rowid, repeat and fold; found ${found}`);
  }
  return isQuantity(table.attributes[index]) ? numbersOf(table, index) : textsOf(table, index);
}

function badCell(row: number, column: string, expected: string, cell: string | number | null): MleeError {
  const found = cell === null || Number.isNaN(cell) ? "no value" : quote(String(cell));
  return new MleeError("input", `row ${row + 1} of the splits: ${column} must be ${expected}, found ${found}`);
}

/** A column of whole numbers, which a reader may have taken for labels. */
function countersOf(table: Dataset, name: string, most = 2 ** 31 - 1, meaning = "a whole number from 0"): Int32Array {
  return Int32Array.from(cellsOf(table, name), (cell, row) => {
    const value = cell === null || cell === "" ? NaN : Number(cell);
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    throw badCell(row, name, meaning, cell);
  });
}

interface ListedSplit {
  readonly repeat: number;
  readonly fold: number;
  readonly train: number[];
  readonly test: number[];
}

function checkedSplit({ repeat, fold, train, test }: ListedSplit): Split {
  const fault = (problem: string): MleeError =>
    new MleeError("input", `repeat ${repeat}, fold ${fold} of the splits ${problem}`);
  if (train.length === 0) throw fault("has no labelled TRAIN row");
  if (test.length === 0) throw fault("has no labelled TEST row");
  const tested = new Set<number>();
  const twice = test.find((row) => tested.size === tested.add(row).size);
  if (twice !== undefined) throw fault(`lists rowid ${twice} twice as TEST`);
  // The same rows on both sides are resubstitution; any other overlap is a leak.
  const shared = new Set(train.filter((row) => tested.has(row)));
  const isResubstitution = shared.size === test.length && train.length === test.length;
  if (shared.size > 0 && !isResubstitution) {
    throw fault(`has ${countOf(shared.size, "row")} as both TRAIN and TEST, such as rowid ${[...shared][0]}`);
  }
  return { repeat, fold, test: Int32Array.from(test), train: Int32Array.from(train) };
}

/** The splits that a table in OpenML's form gives for `data`, checked. Rows without a target are dropped. */
export function splitsFromTable(table: Dataset, data: Dataset): Split[] {
  const types = cellsOf(table, "type");
  const last = data.rowCount - 1;
  const rowids = countersOf(table, "rowid", last, `a row of the data, from 0 to ${last}`);
  const repeats = countersOf(table, "repeat");
  const folds = countersOf(table, "fold");
  if (table.rowCount === 0) throw new MleeError("input", "the splits have no rows");
  if (findColumn(table, "sample") >= 0 && new Set(countersOf(table, "sample")).size > 1) {
    throw new MleeError("input", "the splits hold several samples of a learning curve; keep the rows of one sample");
  }
  const targets = numbersOf(data, targetIndex(data));
  const listed = new Map<string, ListedSplit>();
  for (let row = 0; row < table.rowCount; row++) {
    const type = String(types[row]).toUpperCase();
    if (!TYPES.includes(type)) throw badCell(row, "type", "TRAIN or TEST", types[row]);
    const key = `${repeats[row]} ${folds[row]}`;
    const split = listed.get(key) ?? { repeat: repeats[row], fold: folds[row], train: [], test: [] };
    listed.set(key, split);
    if (!Number.isNaN(targets[rowids[row]])) (type === "TEST" ? split.test : split.train).push(rowids[row]);
  }
  return [...listed.values()].sort((a, b) => a.repeat - b.repeat || a.fold - b.fold).map(checkedSplit);
}
