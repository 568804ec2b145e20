// Columns that name rows and measure nothing.
import { wordsIn } from "@mlee/cells";
import { type Dataset, labelsOf, numbersOf, targetIndex, targetOf, textsOf } from "@mlee/core-data";
import { labelCounts, relationScore, rowsInOrder, sampleOf, storedShare } from "../sample.ts";
import { holdsDateNumbers } from "./dates.ts";
import { hintOf } from "./names.ts";

/** With fewer rows, values that all differ are no surprise. */
const MIN_ROWS = 10;
/** With fewer rows, only a plain count from 0 or 1, or a telling name, makes an identifier. */
const MIN_ROWS_FOR_PATTERNS = 30;
/** Names of people or things identify rows even if a few repeat. */
const MIN_DISTINCT_SHARE = 0.9;
/** Of the whole numbers in their span, row numbers with gaps take at least this share. */
const MIN_DENSITY = 0.15;
/** A count from which some rows were deleted is this dense. Measurements would repeat, and a sweep has no gaps. */
const COUNT_DENSITY = 0.7;
const SAMPLE_SIZE = 2000;
const RELATED_SCORE = 3;

/** Where most cells are missing, it may be their absence that tells. */
function nearlyAllDiffer(distinct: number, known: number, rowCount: number): boolean {
  const share = known < MIN_ROWS_FOR_PATTERNS ? 1 : MIN_DISTINCT_SHARE;
  return known >= MIN_ROWS && 2 * known > rowCount && distinct >= share * known;
}

function areUniqueLabels(data: Dataset, index: number): boolean {
  if (2 * labelsOf(data.attributes[index]).length < MIN_DISTINCT_SHARE * data.rowCount) return false;
  const counts = labelCounts(data, index).filter((count) => count > 0);
  const known = counts.reduce((sum, count) => sum + count, 0);
  return nearlyAllDiffer(counts.length, known, data.rowCount);
}

/** Texts that are one word each, that share no words, or that are short and called names. */
function areUniqueTexts(data: Dataset, index: number): boolean {
  const sample = sampleOf(data, SAMPLE_SIZE);
  const texts = textsOf(sample, index).filter((text) => text !== null);
  const words = texts.flatMap(wordsIn);
  const { name } = data.attributes[index];
  // The reader makes text of the row numbers of joined tables, which count again from the start.
  if (hintOf(name) === "key" && texts.length > 0 && words.length === texts.length) return true;
  if (!nearlyAllDiffer(new Set(texts).size, texts.length, sample.rowCount)) return false;
  const areNames = /^(?:full|customer|passenger|patient)?[ _]?name$/i.test(name) && words.length <= 5 * texts.length;
  return areNames || words.length < 1.5 * texts.length || new Set(words).size >= 0.98 * words.length;
}

/** The smallest and the largest value, if all are whole numbers of at least 0. Most columns fail at once. */
function wholeRangeOf(values: Float64Array): [number, number] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < 0 || value - Math.floor(value) > 0) return undefined;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** The known values in ascending order, if they nearly all differ. */
function sortedIfDistinct(values: Float64Array): Float64Array | undefined {
  const first = values.subarray(0, SAMPLE_SIZE);
  if (new Set(first).size < 0.8 * first.length) return undefined;
  const sorted = values.toSorted();
  const known = sorted.subarray(0, sorted.findLastIndex((value) => !Number.isNaN(value)) + 1);
  let distinct = 0;
  for (let at = 0; at < known.length; at++) if (known[at] !== known[at - 1]) distinct++;
  return nearlyAllDiffer(distinct, known.length, values.length) ? known : undefined;
}

/** Whether the rows were sorted by the target and then numbered. A measurement has exceptions near each border. */
function followsTargetExactly(values: Float64Array, data: Dataset): boolean {
  const targets = numbersOf(data, targetIndex(data));
  const ordered = rowsInOrder(values, targets).map((row) => targets[row]);
  const changes = [...ordered.keys()].filter((at) => at > 0 && ordered[at] !== ordered[at - 1]);
  if (targetOf(data).type !== "nominal") {
    const rises = changes.filter((at) => ordered[at] > ordered[at - 1]).length;
    return Math.min(rises, changes.length - rises) <= 0.01 * changes.length;
  }
  const classCount = new Set(ordered).size;
  const shortRuns = changes.filter((at, run) => at - changes[run - 1] < 4).length;
  return changes.length < classCount || (changes.length <= 4 * classCount && shortRuns === 0);
}

/** Whether the numbers are spread as a count is: mostly in steps of 1, or with random gaps but no clusters or tails. */
function areEvenlySpread(sorted: Float64Array): boolean {
  const { length } = sorted;
  const unitSteps = sorted.reduce((count, value, at) => count + Number(value === sorted[at - 1] + 1), 0);
  if (length >= 2 * MIN_ROWS_FOR_PATTERNS && unitSteps >= 0.95 * length) return true;
  const span = sorted[length - 1] - sorted[0];
  const tolerance = 0.05 + 1.7 / Math.sqrt(length);
  return sorted.every((value, at) => Math.abs((value - sorted[0]) / span - at / (length - 1)) <= tolerance);
}

/** Whether the numbers count the rows and start again with each class, as when a table for each was appended. */
function countEachClass(values: Float64Array, data: Dataset): boolean {
  const classes = numbersOf(data, targetIndex(data));
  const counts = (value: number, row: number): boolean =>
    value === (classes[row] === classes[row - 1] ? values[row - 1] + 1 : values[0]);
  return values[0] <= 1 && values.every(counts);
}

function areOrdered(values: Float64Array): boolean {
  return [1, -1].some((sign) => values.every((value, row) => !(sign * (value - values[row - 1]) < 0)));
}

/** What the numbers' size alone suggests. Only a name or a table that is sorted by them outweighs it. */
function lookLikeQuantities(data: Dataset, index: number, min: number, max: number): boolean {
  if (min >= 1500 && max <= 2100) return true;
  const areTimes = [1, 1000].some((unit) => min >= 6e8 * unit && max <= 2.2e9 * unit) || holdsDateNumbers(data, index);
  const areLongCodes = min >= 1e6 && String(min).length === String(max).length;
  return areTimes || (data.rowCount < MIN_DENSITY * (max - min) && !areLongCodes);
}

function areRowNumbers(data: Dataset, index: number): boolean {
  const all = numbersOf(data, index);
  const [min, max] = wholeRangeOf(all) ?? [0, 0];
  if (max < MIN_ROWS / 2) return false;
  const hint = hintOf(data.attributes[index].name);
  const isNamed = hint === "key" || hint === "record";
  if (isNamed && countEachClass(all, data)) return true;
  if (2 * (max - min) < data.rowCount) return false;
  const isUnlikely = !isNamed && lookLikeQuantities(data, index, min, max);
  const sorted = hint === "time" || (isUnlikely && !areOrdered(all)) ? undefined : sortedIfDistinct(all);
  if (sorted === undefined || hint === "key") return sorted !== undefined;
  if (!isNamed && sorted.some((value, at) => value === sorted[at - 1])) return false;
  const density = sorted.length / (max - min + 1);
  if (hint === "record" && density >= 0.5) return true;

  const sample = sampleOf(data, SAMPLE_SIZE);
  const values = numbersOf(sample, index);
  const hasClasses = targetOf(data).type === "nominal";
  const isSortKey = followsTargetExactly(values, sample);
  const isCount = density === 1 && min <= 1 && (index === 0 || areOrdered(values));
  const isLong = sorted.length >= MIN_ROWS_FOR_PATTERNS;
  if (hint === "quantity") return isCount && isSortKey && isLong && hasClasses;
  if (!isCount && !(isLong && (areEvenlySpread(sorted) || (isNamed && min >= 1e6)))) return false;
  if (isUnlikely) return isSortKey && hasClasses && data.attributes.length > 2;
  if (isSortKey) return true;
  // Batches of classes and a trend over dates show in a row number too. Otherwise only a measurement relates to the target.
  const hasDates = data.attributes.some(({ type }) => type === "date");
  const isNumbering = density < 1 ? density >= COUNT_DENSITY : isCount || min >= 1000 || min % 100 === 1;
  if (isNumbering && (hasClasses || hasDates)) return true;
  return relationScore(sample, index, targetIndex(data)) < RELATED_SCORE;
}

export function isIdentifier(data: Dataset, index: number): boolean {
  if (storedShare(data, index) <= 0.5) return false;
  const { type } = data.attributes[index];
  if (type === "nominal") return areUniqueLabels(data, index);
  if (type === "string") return areUniqueTexts(data, index);
  return type === "numeric" && areRowNumbers(data, index);
}
