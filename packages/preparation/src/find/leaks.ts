// Columns from which the target can be read off.
import { classesOf, type Dataset, filterRows, labelledRows, shuffleRows, targetIndex, targetOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { labelCounts, rowsInOrder, sampleOf, storedShare, valuesOf } from "../sample.ts";
import { isExactFunction, likeliest } from "./formulas.ts";

/**
 * `copy`: the column is the target relabelled, rescaled or binned.
 * `source`: the column decides the class and says more besides, as a score does that was cut into grades.
 */
export type Leak = "copy" | "source";

/** The first sample turns nearly all columns down, and the second has the exceptions and rare classes that it lacks. */
const FIRST_ROWS = 500;
const SECOND_ROWS = 20_000;
/** The log odds against chance, beyond what trying many columns explains. */
const MIN_EVIDENCE = 10;
/** Of the rows outside the commonest class, this share may be slips. */
const MAX_SLIP_SHARE = 0.005;
const MAX_BINS = 50;
const MAX_COMBINED = 30;

/** The log of the number of ways to deal these values to their rows. */
function entropyOf(values: Iterable<number>): { total: number; distinct: number; largest: number; count: number } {
  const counts = new Map<number, number>();
  let count = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    count++;
  }
  let [total, largest] = [0, 0];
  for (const size of counts.values())
    [total, largest] = [total + size * Math.log(count / size), Math.max(largest, size)];
  return { total, distinct: counts.size, largest, count };
}

/** Whether a cut runs through the midst of the values. Groups that differ by nature have a gap between them. */
function cutsHaveNoMargin(sorted: readonly number[], cuts: readonly number[]): boolean {
  const distinct = [...new Set(sorted)];
  const tight = cuts.filter((cut) => {
    const at = distinct.indexOf(sorted[cut]);
    const gaps = distinct.slice(Math.max(1, at - 10), at + 11).map((_, offset) => {
      const next = Math.max(1, at - 10) + offset;
      return distinct[next] - distinct[next - 1];
    });
    return distinct[at] - distinct[at - 1] <= 12 * gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1];
  });
  return 2 * tight.length > cuts.length;
}

/** Whether each bin is one stretch of the numbers. `rows` are in the order of the numbers. */
function areBinsOf(bins: Float64Array, numbers: Float64Array, rows: readonly number[], evidence: number): boolean {
  const seen = new Set([bins[rows[0]]]);
  const cuts: number[] = [];
  for (let at = 1; at < rows.length; at++) {
    if (bins[rows[at]] === bins[rows[at - 1]]) continue;
    if (seen.has(bins[rows[at]]) || seen.size >= MAX_BINS) return false;
    seen.add(bins[rows[at]]);
    cuts.push(at);
  }
  const sorted = rows.map((row) => numbers[row]);
  // Rounding can put a value on both sides of a cut, but few rows share it.
  const tied = new Set(cuts.filter((cut) => sorted[cut] === sorted[cut - 1]).map((cut) => sorted[cut]));
  if (sorted.filter((value) => tied.has(value)).length > 0.05 * cuts.length * rows.length) return false;
  // Two stretches are what any strong predictor gives in a short table.
  const { total } = entropyOf(rows.map((row) => bins[row]));
  return total - seen.size * Math.log(seen.size) > 3 * evidence && cutsHaveNoMargin(sorted, cuts);
}

/** Rows in the order of the numbers, and within equal numbers in that of the bins' means, so that no bin is torn. */
function inOrderOf(numbers: Float64Array, bins: Float64Array, rows: number[]): number[] {
  const sums = new Map<number, [number, number]>();
  for (const row of rows) {
    const [sum, count] = sums.get(bins[row]) ?? [0, 0];
    sums.set(bins[row], [sum + numbers[row], count + 1]);
  }
  const meanOf = (row: number): number => (sums.get(bins[row]) as number[]).reduce((sum, count) => sum / count);
  return rows.sort((a, b) => numbers[a] - numbers[b] || meanOf(a) - meanOf(b));
}

/** For a column of at most `maxValues` values, over the rows that have one. One rare value may stand for "unknown". */
function leakOfLabels(
  values: Float64Array,
  classes: Float64Array,
  maxValues: number,
  evidence: number,
): Leak | undefined {
  const groups = new Map<number, Map<number, number>>();
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const group = groups.get(values[row]) ?? new Map<number, number>();
    if (group.size === 0 && groups.set(values[row], group).size > maxValues) return undefined;
    group.set(classes[row], (group.get(classes[row]) ?? 0) + 1);
  }
  const slips = Array.from(groups.values(), (group) => {
    const sizes = [...group.values()];
    return { size: sumOf(sizes), wrong: sumOf(sizes) - Math.max(...sizes) };
  }).sort((a, b) => b.wrong - a.wrong);
  const unexplained = sumOf(slips.slice(1).map(({ wrong }) => wrong));
  if (slips.length < 2 || unexplained > MAX_SLIP_SHARE * values.length) return undefined;
  const { total, distinct, count, largest } = entropyOf(classes.filter((_, row) => !Number.isNaN(values[row])));
  const hasUnknown = slips.length === distinct + 1 && slips[0].wrong > 0 && slips[0].size <= 0.1 * count;
  if (unexplained + (hasUnknown ? 0 : slips[0].wrong) > MAX_SLIP_SHARE * (count - largest)) return undefined;
  const valueCount = slips.length - Number(hasUnknown);
  if (distinct < 2 || total - valueCount * Math.log(distinct) < evidence) return undefined;
  return valueCount === distinct ? "copy" : "source";
}

/** Whether the classes' ranges of values at most touch. Most columns fail this within a few rows. */
function rangesAreApart(valueAt: (row: number) => number, classes: Float64Array): boolean {
  const ranges: [number, number][] = [];
  let widest: [number, number] = [0, 0];
  let [previous, ties] = [NaN, 0];
  for (let row = 0; row < classes.length; row++) {
    const value = valueAt(row);
    // The ranges of a column that is nearly constant only touch, but it parts nothing.
    if (value === previous && classes[row] !== classes[row - 1] && ++ties > 10 + row / 3) return false;
    previous = value;
    ranges[classes[row]] ??= [Infinity, -Infinity];
    const range = ranges[classes[row]];
    if (range !== widest && value > widest[0] && value < widest[1]) return false;
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
    if (range[1] - range[0] > widest[1] - widest[0]) widest = range;
  }
  const sorted = ranges.filter(([min, max]) => min <= max).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return sorted.every(([min], at) => at === 0 || min >= sorted[at - 1][1]);
}

function isCutIntoClasses(values: Float64Array, classes: Float64Array, evidence: number): boolean {
  if (!rangesAreApart((row) => values[row], classes)) return false;
  return areBinsOf(classes, values, inOrderOf(values, classes, rowsInOrder(values, values)), evidence);
}

function leakOfClasses(
  data: Dataset,
  index: number,
  values: Float64Array,
  classes: Float64Array,
  evidence: number,
): Leak | undefined {
  const classCount = classesOf(data).length;
  // A date of cancellation, or a refund, is there just for those who have cancelled.
  const blanks = classCount !== 2 ? [] : data.attributes[index].type === "numeric" ? [NaN, 0] : [NaN];
  for (const blank of blanks.filter((value) => values.includes(value))) {
    const isFilled = values.map((value) => Number(!Number.isNaN(value) && value !== blank));
    if (leakOfLabels(isFilled, classes, 2, evidence) === "copy") return "copy";
  }
  if (values.includes(NaN) && 2 * values.filter(Number.isNaN).length > values.length) return undefined;
  const isNominal = data.attributes[index].type === "nominal";
  const leak = leakOfLabels(values, classes, Math.max(classCount + 1, isNominal ? values.length / 10 : 0), evidence);
  if (leak === "copy" || isNominal) return leak;
  return isCutIntoClasses(values, classes, evidence) ? "source" : undefined;
}

/** Whether no two rows are in one order by the values and in the other by the targets, or none in the same. */
function isMonotone(values: Float64Array, targets: Float64Array, rows: readonly number[]): boolean {
  return [1, -1].some((sign) => {
    let [below, highest] = [-Infinity, -Infinity];
    return rows.every((row, at) => {
      if (targets[row] !== targets[rows[at - 1]]) below = highest;
      highest = Math.max(highest, sign * values[row]);
      return sign * values[row] >= below;
    });
  });
}

function copiesNumbers(
  data: Dataset,
  index: number,
  values: Float64Array,
  targets: Float64Array,
  order: number[],
  evidence: number,
): boolean {
  const rows = !values.includes(NaN) ? order : order.filter((row) => !Number.isNaN(values[row]));
  if (2 * rows.length < order.length) return false;
  const { type } = data.attributes[index];
  if (type === "date" || (type === "numeric" && !isMonotone(values, targets, rows))) return false;
  const { total, distinct } = entropyOf(rows.map((row) => values[row]));
  if (type === "nominal" && distinct > MAX_BINS) return false;
  // Whatever grows with time is in step with all else that does.
  const isSorted = isMonotone(
    targets.map((_, row) => row),
    targets,
    rows,
  );
  if (type === "numeric" && total > evidence && isExactFunction(data, index)) return true;
  if (isSorted && type === "numeric") return false;
  if (distinct > MAX_BINS) return rows.length >= 100;
  return (
    leakOfLabels(values, targets, MAX_BINS, evidence) === "copy" ||
    areBinsOf(values, targets, inOrderOf(targets, values, [...rows]), evidence)
  );
}

function leaksIn(sample: Dataset, candidates: readonly number[], evidence: number): Map<number, Leak> {
  const targets = valuesOf(sample, targetIndex(sample));
  const hasClasses = targetOf(sample).type === "nominal";
  const order = hasClasses ? [] : rowsInOrder(targets, targets);
  const leaks = new Map<number, Leak>();
  for (const index of candidates) {
    const values = valuesOf(sample, index);
    if (!hasClasses) {
      if (copiesNumbers(sample, index, values, targets, order, evidence)) leaks.set(index, "copy");
    } else {
      const leak = leakOfClasses(sample, index, values, targets, evidence);
      if (leak !== undefined) leaks.set(index, leak);
    }
  }
  return leaks;
}

/** The leaks among `inputs`, which must be numbers, dates or labels. */
export function findLeaks(table: Dataset, inputs: readonly number[]): Map<number, Leak> {
  const data = labelledRows(table);
  const first = sampleOf(data, FIRST_ROWS);
  const counts = classesOf(data).length > 0 ? labelCounts(data, targetIndex(data)) : undefined;
  const otherShare = counts
    ? 1 - counts.reduce((max, count) => Math.max(max, count)) / data.rowCount
    : 1 - entropyOf(valuesOf(first, targetIndex(data))).largest / first.rowCount;
  // A column that is nearly all 0 or missing cannot tell the other rows from the commonest value.
  let suspects = inputs.filter((index) => storedShare(data, index) >= Math.min(0.25, otherShare / 2));
  if (first !== data && otherShare >= 0.1) {
    // A slip in the first sample must not clear a column, so each half of it has a say.
    const halves = [0, 1].map((half) => filterRows(first, (row) => row % 2 === half));
    suspects = [...new Set(halves.flatMap((half) => [...leaksIn(half, suspects, 0).keys()]))];
  }
  if (suspects.length === 0) return new Map();
  return leaksIn(sampleOf(data, SECOND_ROWS), suspects, MIN_EVIDENCE + Math.log(inputs.length));
}

/** About how many rows the best cuts of one column get wrong: each breaks a run of its neighbours' class in two. */
function misplacedRows(values: Float64Array, classes: Float64Array): number {
  const rows = rowsInOrder(values, values);
  const runs = rows.filter((row, at) => classes[row] !== classes[rows[at - 1]]).length;
  return (runs - new Set(classes).size) / 2;
}

type Operation = (a: number, b: number) => number;
const add: Operation = (a, b) => a + b;
const OPERATIONS: readonly Operation[] = [add, (a, b) => a - b, (a, b) => a * b, (a, b) => a / b];

/** Two columns, or the sum of adjacent ones, whose result was cut into the classes; none if there are no such. */
export function findClassFormula(table: Dataset, inputs: readonly number[]): number[] {
  const data = labelledRows(table);
  // The few rows turn nearly all formulas down, and soonest if they are not sorted by class.
  const [few, many] = [shuffleRows(sampleOf(data, 100)), shuffleRows(sampleOf(data, 2000))];
  const quantities = likeliest(few, inputs, MAX_COMBINED).sort((a, b) => a - b);
  const [fewClasses, classes] = [few, many].map((rows) => valuesOf(rows, targetIndex(data)));
  const fewValues: Float64Array[] = [];
  for (const index of quantities) fewValues[index] = valuesOf(few, index);
  const evidence = MIN_EVIDENCE + Math.log(inputs.length);
  // Chance may put each misplaced row right, as a coin would, and the formula is the best of this many.
  const minMisplaced = Math.log2((OPERATIONS.length * inputs.length ** 2) / 2);
  const givesClasses = (columns: number[], operation: Operation): boolean => {
    const fewResult = (row: number): number => {
      let result = fewValues[columns[0]][row];
      for (let at = 1; at < columns.length; at++) result = operation(result, fewValues[columns[at]][row]);
      return result;
    };
    if (!rangesAreApart(fewResult, fewClasses)) return false;
    const terms = columns.map((index) => valuesOf(many, index));
    const results = terms.reduce((result, term) => result.map((value, row) => operation(value, term[row])));
    // Whatever is added to a column that nearly parts the classes, the result may part them.
    const nearlyParts = (term: Float64Array): boolean =>
      rangesAreApart((row) => term[row], classes) || misplacedRows(term, classes) < minMisplaced;
    return isCutIntoClasses(results, classes, evidence) && !terms.some(nearlyParts);
  };
  // A formula over all inputs is the rule that is to be learnt.
  for (let span = 1; span < quantities.length && inputs.length > 2; span++) {
    for (let first = 0; first + span < quantities.length; first++) {
      const run = quantities.slice(first, first + span + 1);
      const pair = [run[0], run[span]];
      if (OPERATIONS.some((operation) => givesClasses(pair, operation))) return pair;
      if (run.length < inputs.length && givesClasses(run, add)) return run;
    }
  }
  return [];
}
