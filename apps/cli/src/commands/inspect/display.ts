// Names, numbers and bars as they stand in a terminal's narrow columns.
import { displayWidth } from "@mlee/core-data/text";
import { onOneLine } from "../../output.ts";

const LEVELS = "▁▂▃▄▅▆▇█";
const EIGHTHS = " ▏▎▍▌▋▊▉";

function fitting(characters: readonly string[], width: number): string[] {
  const kept: string[] = [];
  let used = 0;
  for (const character of characters) {
    used += displayWidth(character);
    if (used > width) break;
    kept.push(character);
  }
  return kept;
}

/** A user's text on one line of at most `width` cells. It is cut in the middle: long names often differ at the end. */
export function shortText(text: string, width: number): string {
  const shown = onOneLine(text.trim() === text && text !== "" ? text : `"${text}"`);
  if (displayWidth(shown) <= width) return shown;
  const characters = [...shown];
  const end = fitting(characters.toReversed(), Math.floor(width / 3))
    .reverse()
    .join("");
  return `${fitting(characters, width - 1 - displayWidth(end)).join("")}…${end}`;
}

/** Whole numbers and those above 1000 to the unit, others to `digits` significant digits; nothing for NaN. */
export function shortNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return "";
  const size = Math.abs(value);
  if (value !== 0 && (size >= 1e12 || size < 1e-4)) return value.toExponential(digits - 1).replace(/\.?0+e/, "e");
  const wholeDigits = String(Math.trunc(size)).length;
  return String(Number(value.toPrecision(Math.max(digits, wholeDigits))));
}

/** A share in whole per cent that never rounds some to none, or most to all. */
export function percentage(part: number, whole: number): string {
  const rounded = part === 0 ? 0 : Math.round((100 * part) / whole);
  if (rounded === 0 && part > 0) return "<1%";
  return rounded === 100 && part < whole ? ">99%" : `${rounded}%`;
}

export function largestOf(counts: readonly number[]): number {
  return counts.reduce((largest, count) => Math.max(largest, count), 0);
}

/** A character per count, as high as its share of the largest. Only 0 is blank. */
export function sparkline(counts: readonly number[]): string {
  const largest = largestOf(counts);
  const level = (count: number): string => LEVELS[Math.ceil((count / largest) * LEVELS.length) - 1];
  return counts.map((count) => (count === 0 ? " " : level(count))).join("");
}

/** A bar that is `width` cells long for the largest count. Only 0 is blank. */
export function bar(count: number, largest: number, width: number): string {
  const eighths = count === 0 ? 0 : Math.ceil((count / largest) * width * 8);
  return ("█".repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8]).trimEnd();
}
