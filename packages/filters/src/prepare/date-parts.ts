import { type Dataset, numbersOf, option } from "@mlee/core-data";
import { groupEffect } from "@mlee/core-data/math";
import { defineBuiltIn } from "../define.ts";
import { appendFields, type Field, fieldOf, numericField } from "../shared/assemble.ts";
import { TEXTS } from "../shared/options.ts";
import { EXCEPT, inputsOfType, type Outcome, outcomesOf } from "./inputs.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Each date is compared with at most this many of those before it. */
const MAX_PARTNERS = 3;
/** With this much evidence that its values differ, a part is also given as labels, which a linear model can weigh singly. */
const STRONG_SCORE = 4;
/** Among few rows, a part that shows not even this much would only lead learners to fit noise. */
const WEAK_SCORE = 1;
const RICH_ROWS = 1000;
/** The day of the month seldom matters. */
const DAY_SCORE = 2;

/** Each part has `count` values from `first` on, and comes round every `days`. */
const PARTS = {
  month: { first: 1, count: 12, days: 365, of: (time: number): number => new Date(time).getUTCMonth() },
  day: { first: 1, count: 31, days: 31, of: (time: number): number => new Date(time).getUTCDate() - 1 },
  // Monday is 1, so that one cut parts the weekend from the rest.
  weekday: { first: 1, count: 7, days: 7, of: (time: number): number => modulo(Math.floor(time / DAY) + 3, 7) },
  hour: { first: 0, count: 24, days: 0, of: (time: number): number => modulo(Math.floor(time / HOUR), 24) },
};

interface Part {
  readonly index: number;
  readonly part: keyof typeof PARTS;
  readonly asLabels: boolean;
}

interface DateFeatures {
  readonly parts: readonly Part[];
  /** The earlier and the later attribute of each pair of related dates. */
  readonly pairs: readonly (readonly [number, number])[];
}

function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

/** By its size, a number is a month as in 202401, a day as in 20240131, or the seconds or milliseconds since 1970. */
function timeOfNumber(number: number): number {
  if (number >= 1e8) return number < 1e11 ? 1000 * number : number;
  const day = number < 1e6 ? 100 * number + 1 : number;
  return Date.UTC(Math.floor(day / 1e4), (Math.floor(day / 100) % 100) - 1, day % 100);
}

function timesOf(data: Dataset, index: number): Float64Array {
  const values = numbersOf(data, index);
  return data.attributes[index].type === "date" ? values : values.map(timeOfNumber);
}

function spreadOf(values: Float64Array): { mean: number; variance: number; span: number } {
  let [count, mean, squares, min, max] = [0, 0, 0, Infinity, -Infinity];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { mean, variance: squares / count, span: max - min };
}

/** A part whose cycle the rows do not nearly cover only repeats the date, and misleads about later rows. */
function partsOf(times: Float64Array, index: number, outcomes: readonly Outcome[]): Part[] {
  const { span } = spreadOf(times);
  const scored = (Object.keys(PARTS) as Part["part"][]).flatMap((part) => {
    const { count, days, of } = PARTS[part];
    const codes = times.map(of);
    if (!(span >= 0.8 * days * DAY && spreadOf(codes).span > 0)) return [];
    return [{ part, score: Math.max(...outcomes.map(({ values }) => groupEffect(codes, count, values).score)) }];
  });
  // A part may matter only together with others, so it needs no evidence of its own where there are rows to find that.
  const isRich = times.length >= RICH_ROWS || scored.some(({ score }) => score >= STRONG_SCORE);
  const minScore = (part: Part["part"]): number => (part === "day" ? DAY_SCORE : isRich ? -Infinity : WEAK_SCORE);
  return scored
    .filter(({ part, score }) => outcomes.length === 0 || score >= minScore(part))
    .flatMap(({ part, score }) =>
      (score >= STRONG_SCORE ? [false, true] : [false]).map((asLabels) => ({ index, part, asLabels })),
    );
}

/** Two dates are related if one nearly always follows the other, or if they move together. */
function areRelated(earlier: Float64Array, later: Float64Array): boolean {
  const gaps = later.map((time, row) => time - earlier[row]).filter((gap) => !Number.isNaN(gap));
  const { variance, span } = spreadOf(gaps);
  if (!(span > 0)) return false;
  const follows = gaps.filter((gap) => gap >= 0).length >= 0.9 * gaps.length;
  return follows || variance < Math.max(spreadOf(earlier).variance, spreadOf(later).variance);
}

function learnFeatures(train: Dataset, indices: readonly number[]): DateFeatures {
  const outcomes = indices.length > 0 ? outcomesOf(train) : [];
  const dates = indices.map((index) => {
    const times = timesOf(train, index);
    return { index, times, mean: spreadOf(times).mean };
  });
  const ordered = dates.toSorted((a, b) => a.mean - b.mean);
  const pairs = ordered.flatMap((later, at) =>
    ordered
      .slice(Math.max(0, at - MAX_PARTNERS), at)
      .filter((earlier) => areRelated(earlier.times, later.times))
      .map((earlier) => [earlier.index, later.index] as const),
  );
  return { parts: dates.flatMap(({ index, times }) => partsOf(times, index, outcomes)), pairs };
}

function partField(rows: Dataset, { index, part, asLabels }: Part): Field {
  const { first, count, of } = PARTS[part];
  const name = `${rows.attributes[index].name}_${part}${asLabels ? "_label" : ""}`;
  const codes = timesOf(rows, index).map(of);
  if (!asLabels)
    return numericField(
      name,
      codes.map((code) => code + first),
    );
  const labels = Array.from({ length: count }, (_, code) => String(code + first));
  return fieldOf({ name, type: "nominal", values: labels }, codes);
}

function gapField(rows: Dataset, [earlier, later]: readonly [number, number]): Field {
  const name = `days_from_${rows.attributes[earlier].name}_to_${rows.attributes[later].name}`;
  const starts = timesOf(rows, earlier);
  const values = timesOf(rows, later).map((time, row) => (time - starts[row]) / DAY);
  return numericField(name, values);
}

/** Adds the calendar parts of each date, in UTC, and the days between related dates. */
export const dateParts = defineBuiltIn({
  name: "date-parts",
  summary:
    "Adds each date's month, day, weekday and hour, as far as they may matter, and the days between related dates",
  options: {
    numbers: option(TEXTS, { help: "names of numeric attributes that hold dates: 20240131, 202401 or Unix time" }),
    except: EXCEPT,
  },
  keepsTarget: true,
  fit(train, { numbers, except }): DateFeatures {
    const spelt = inputsOfType(train, "numeric").filter((index) => numbers.includes(train.attributes[index].name));
    return learnFeatures(train, [...inputsOfType(train, "date", except), ...spelt]);
  },
  apply: ({ parts, pairs }, rows) =>
    appendFields(rows, [...parts.map((part) => partField(rows, part)), ...pairs.map((pair) => gapField(rows, pair))]),
});
