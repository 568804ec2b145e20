import { cellOf, type Dataset, missingCount, numbersOf } from "@mlee/core-data";
import { sampleOf, storedShare } from "../sample.ts";
import { hintOf } from "./names.ts";

const MIN_ROWS = 30;
const MIN_STEPS = 4;
const STRETCHES = 30;
/** A few rows may have been entered late, and a table of several series starts anew for each. */
const MAX_BACKWARD_SHARE = 0.05;
const MAX_MISSING_SHARE = 0.2;
const DAY_NUMBER = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])$/;
/** A month as in 202401, or the seconds or milliseconds since 1970. Without a name that says so, they could be anything. */
const TIME_NUMBER = /^(?:(?:19|20)\d\d(?:0[1-9]|1[0-2])|(?:[6-9]|1\d|2[01])\d{8}(?:\d{3}|\.\d+)?)$/;

/** Whether a numeric column holds dates, as in 20240131. */
export function holdsDateNumbers(data: Dataset, index: number): boolean {
  const { name, type } = data.attributes[index];
  if (type !== "numeric" || data.rowCount < MIN_ROWS || storedShare(data, index) < 0.5) return false;
  const isDate = (value: unknown): boolean =>
    DAY_NUMBER.test(String(value)) || (TIME_NUMBER.test(String(value)) && hintOf(name) === "time");
  const first = cellOf(data, 0, index);
  if (first !== null && !isDate(first)) return false;
  const known = numbersOf(sampleOf(data, 500), index).filter((value) => !Number.isNaN(value));
  return known.every(isDate) && new Set(known).size > MIN_STEPS;
}

export function holdsDates(data: Dataset, index: number): boolean {
  return data.attributes[index].type === "date" || holdsDateNumbers(data, index);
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
  if (data.rowCount < MIN_ROWS || !holdsDates(data, index) || hintOf(data.attributes[index].name) === "birth")
    return false;
  if (missingCount(data, index) > MAX_MISSING_SHARE * data.rowCount) return false;
  const times = numbersOf(data, index);
  return goOneWay(times, 1) || goOneWay(times, Math.floor(times.length / STRETCHES));
}
