// The text of .rows, .targets, .weights, .pred and .prob files: a line per test row.
import { MleeError } from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";

const NONE = "?";
/** Programs print probabilities rounded, so their sum may miss 1 by this much. */
const ROUNDING = 0.02;

/** A class is written as it is, or as a JSON string if it could otherwise not be read back. */
function spell(classes: readonly string[]): string[] {
  const taken = new Set(classes);
  return classes.map((label) => {
    if (label !== NONE && label !== "" && label === label.trim() && !/[\r\n]/.test(label)) return label;
    let spelling = JSON.stringify(label);
    while (taken.has(spelling)) spelling = JSON.stringify(spelling);
    taken.add(spelling);
    return spelling;
  });
}

/** Numbers with every digit, or with `classes`, the labels of these codes. */
export function formatValues(values: ArrayLike<number>, classes: readonly string[] = []): string {
  const spellings = spell(classes);
  let text = "";
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    text += `${Number.isNaN(value) ? NONE : classes.length === 0 ? value : spellings[value]}\n`;
  }
  return text;
}

export function splitLines(text: string): string[] {
  const trimmed = text.trimEnd();
  return trimmed === "" ? [] : trimmed.split(/\r\n?|\n/);
}

export interface Expected {
  /** For messages. */
  readonly file: string;
  /** None for numbers. */
  readonly classes: readonly string[];
  readonly rowCount?: number;
  /** The code for a spelling that is not ours, if it has one. */
  readonly otherSpelling?: (text: string) => number | undefined;
}

function checkedLines(text: string, { file, rowCount }: Expected): string[] {
  const lines = splitLines(text);
  if (rowCount === undefined || lines.length === rowCount) return lines;
  const problem = `expected ${countOf(rowCount, "line")}, one per test row, found ${lines.length}`;
  throw new MleeError("input", problem, { file });
}

/** Reads a .pred or .targets file as numbers or class codes, with NaN for `?`. */
export function parseValues(text: string, expected: Expected): Float64Array {
  const { file, classes, otherSpelling } = expected;
  const codes = new Map(spell(classes).map((spelling, code) => [spelling, code]));
  return Float64Array.from(checkedLines(text, expected), (line, row) => {
    const word = line.trim();
    if (word === NONE) return NaN;
    const value = classes.length > 0 ? (codes.get(word) ?? otherSpelling?.(word)) : word === "" ? NaN : Number(word);
    if (value !== undefined && Number.isFinite(value)) return value;
    const wanted = classes.length > 0 ? `one of the classes ${listOf(classes.map(quote), "or")}` : "a number";
    throw new MleeError("input", `expected ${wanted}, found ${quote(word)}`, { file, line: row + 1 });
  });
}

/** Reads a .prob file, whose numbers are separated by spaces or commas. */
export function parseProbabilities(text: string, expected: Expected): Float64Array {
  const classCount = expected.classes.length;
  const lines = checkedLines(text, expected);
  const probabilities = new Float64Array(lines.length * classCount);
  for (const [row, line] of lines.entries()) {
    const numbers = line
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const sum = numbers.reduce((total, number) => total + number, 0);
    const isDistribution = numbers.every((number) => number >= 0) && (sum === 0 || Math.abs(sum - 1) <= ROUNDING);
    if (numbers.length !== classCount || !isDistribution) {
      const problem = `expected ${classCount} probabilities that sum to 1, found ${quote(line)}`;
      throw new MleeError("input", problem, { file: expected.file, line: row + 1 });
    }
    probabilities.set(numbers, row * classCount);
  }
  return probabilities;
}
