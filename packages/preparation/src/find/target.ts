// What the target's own values call for.
import { classesOf, type Dataset, MleeError, numbersOf, targetIndex, targetOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { sampleOf } from "../sample.ts";

const FEW_CLASSES = 10;
/** Codes that count up from 0 or 1 are classes up to this many, if each has a fair number of rows. */
export const MAX_CODED_CLASSES = 30;
const ROWS_PER_CODED_CLASS = 10;
const MIN_SKEWED_ROWS = 50;
const MIN_SKEWNESS = 1.5;

/** How many classes a numeric target's values look like; undefined if they look like a quantity. */
export function apparentClassCount(data: Dataset): number | undefined {
  const counts = new Map<number, number>();
  let known = 0;
  for (const value of numbersOf(data, targetIndex(data))) {
    if (Number.isNaN(value)) continue;
    known++;
    if (!Number.isInteger(value) || counts.set(value, (counts.get(value) ?? 0) + 1).size > MAX_CODED_CLASSES)
      return undefined;
  }
  const { size } = counts;
  const [min, max] = [Math.min(...counts.keys()), Math.max(...counts.keys())];
  // Counts, too, start at 0 and leave no gap, but they thin out towards the top.
  const thinsOut =
    20 * (counts.get(max) ?? 0) < Math.max(...counts.values()) && (counts.get(max - 1) ?? 0) < known / size / 3;
  const areCodes =
    (min === 0 || min === 1) && max - min + 1 === size && known >= ROWS_PER_CODED_CLASS * size && !thinsOut;
  const areFew = size <= FEW_CLASSES && (known >= 2 * size || size <= 2);
  return size > 0 && (areFew || areCodes) ? size : undefined;
}

function skewnessOf(values: Float64Array): number {
  const mean = sumOf(values) / values.length;
  let [squares, cubes] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const gap = values[row] - mean;
    squares += gap * gap;
    cubes += gap * gap * gap;
  }
  return cubes / squares / Math.sqrt(squares / values.length);
}

/** Whether a numeric target has a long upper tail that its logarithm lacks. */
export function isSkewed(data: Dataset): boolean {
  const known = numbersOf(sampleOf(data, 5000), targetIndex(data)).filter((value) => !Number.isNaN(value));
  const positive = known.filter((value) => value > 0);
  if (positive.length < Math.max(MIN_SKEWED_ROWS, 0.9 * known.length) || known.some((value) => value < 0)) return false;
  const skewness = skewnessOf(known);
  return skewness >= MIN_SKEWNESS && Math.abs(skewnessOf(positive.map(Math.log))) < skewness / 2;
}

/** Numbers with so many words among them that they were read as labels would make a class of each number. */
export function refuseNumbersAsClasses(data: Dataset): void {
  const classes = classesOf(data);
  const words = classes.filter((label) => label.trim() === "" || Number.isNaN(Number(label)));
  const numberCount = classes.length - words.length;
  if (
    words.length === 0 ||
    numberCount <= Math.max(MAX_CODED_CLASSES, words.length, data.rowCount / ROWS_PER_CODED_CLASS)
  )
    return;
  const problem = `the target ${quote(targetOf(data).name)} mixes ${numberCount} different numbers with words such as ${quote(words[0])}`;
  throw new MleeError(
    "input",
    `${problem}; correct those cells, leave their rows out with --missing WORD, or give --task classification`,
  );
}
