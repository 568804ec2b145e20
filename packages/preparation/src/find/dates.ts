import { cellOf, type Dataset, missingCount, numbersOf } from "@mlee/core-data";
import { sampleOf, storedShare } from "../sample.ts";
import { hintOf } from "./names.ts";

const MIN_ROWS = 30;
const MIN_STEPS = 4;
const STRETCHES = 30;
/** A few rows may have been entered late, and a table of several series starts anew for each. */
const MAX_BACKWARD_SHARE = 0.05;
/** Rows without a time cannot be tested. */
const MAX_MISSING_SHARE = 0.02;

function isDateNumber(value: number): boolean {
  return /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])$/.test(String(value));
}

/** Whether a numeric column holds dates as in 20240131. */
export function holdsDateNumbers(data: Dataset, index: number): boolean {
  if (data.attributes[index].type !== "numeric" || data.rowCount < MIN_ROWS || storedShare(data, index) < 0.5)
    return false;
  const first = cellOf(data, 0, index);
  if (first !== null && !isDateNumber(first as number)) return false;
  const known = numbersOf(sampleOf(data, 500), index).filter((value) => !Number.isNaN(value));
  return known.every(isDateNumber) && new Set(known).size > MIN_STEPS;
}

/** Whether nearly all steps of `lag` rows that change the time go the same way. */
function goOneWay(times: Float64Array, lag: number): boolean {
  let [rises, falls] = [0, 0];
  for (let row = lag; row < times.length; row += lag) {
    if (times[row] > times[row - lag]) rises++;
    else if (times[row] < times[row - lag]) falls++;
  }
  return (
    rises + falls >= (lag === 1 ? MIN_STEPS : STRETCHES / 2) &&
    Math.min(rises, falls) <= MAX_BACKWARD_SHARE * (rises + falls)
  );
}

/** Whether the rows are in the order of a date column, either way and maybe roughly. Birthdays are no course of events. */
export function ordersRows(data: Dataset, index: number): boolean {
  if (data.rowCount < MIN_ROWS || hintOf(data.attributes[index].name) === "birth") return false;
  if (missingCount(data, index) > MAX_MISSING_SHARE * data.rowCount) return false;
  const times = numbersOf(data, index);
  return goOneWay(times, 1) || goOneWay(times, Math.floor(times.length / STRETCHES));
}
