// The cells as plain arrays, for the searches that are the host's.
import { amountOf, cells, cellsEnd, columnOf, endOfRun, tabulate, tabulateRows, weightOf } from "./cells";
import { set, setFloat } from "./memory";
import { sample } from "./sample";
import { codeOf } from "./sort";
import { inputAt } from "./table";

/** Two arrays of i32, then two of f64. */
let codes: usize = 0;
let columns: usize = 0;
let weights: usize = 0;
let amounts: usize = 0;

export function listCellsIn(forCodes: usize, forColumns: usize, forWeights: usize, forAmounts: usize): void {
  codes = forCodes;
  columns = forColumns;
  weights = forWeights;
  amounts = forAmounts;
}

/** Returns the new count. It writes a cell before it knows whether to keep it. */
function append(count: i32, code: i32, column: i32, weight: f64, amount: f64, minWeight: f64): i32 {
  set(codes, count, code - 1);
  set(columns, count, column);
  setFloat(weights, count, weight);
  setFloat(amounts, count, amount);
  return count + <i32>(weight > minWeight);
}

/** Returns their number. With `byRow`, each row has a cell; else a summed sample has one for each code and column. */
export function listCells(number: i32, byRow: bool): i32 {
  if (byRow) tabulateRows(inputAt(number));
  else tabulate(inputAt(number));
  const lastColumn = sample.columnCount - 1;
  let count = 0;
  for (let cell = cells; cell < cellsEnd; ) {
    const code = codeOf(cell);
    if (!sample.isSummed) {
      count = inline.always(append(count, code, columnOf(cell), weightOf(cell), weightOf(cell), 0));
      cell += 8;
      continue;
    }
    let weight: f64 = 0;
    let amount: f64 = 0;
    for (const end = byRow ? cell + 8 : inline.always(endOfRun(cell)); cell < end; cell += 8) {
      weight += weightOf(cell);
      amount += amountOf(cell);
    }
    if (sample.isNumeric) count = inline.always(append(count, code, 0, weight, amount, 0));
    else {
      const rounding = 1e-12 * weight;
      count = inline.always(append(count, code, 0, weight - amount, weight - amount, rounding));
      count = inline.always(append(count, code, lastColumn, amount, amount, rounding));
    }
  }
  return count;
}
