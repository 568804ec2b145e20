// The line format of .results, .stats and .dct files: `Name qualifiers: value`.

import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

/** The version of .stats, .dct and host factor files. This release also reads all earlier versions. */
export const FORMAT_VERSION = 1;
/** Version 2 of .results may name the measure, costs and preparation, and come with .blocks files; all change the verdict. */
export const RESULTS_VERSION = 2;

/** A line's name with its qualifiers, joined by single spaces (`Error c45 0 2`), and its value. */
export type Line = readonly [key: string, value: string];

/** What may stand after the colon of a line. */
export type LineValue = string | number | undefined;

/** Numbers keep every digit; undefined and NaN are `?`. A value never spans lines. */
export function formatValue(value: LineValue): string {
  if (value === undefined || Number.isNaN(value)) return "?";
  return typeof value === "number" ? String(value) : value.replace(/\s*[\r\n]\s*/g, " ").trim();
}

/** Writes lines of the form `Name qualifiers: value`. */
export function formatLines(lines: Iterable<readonly [key: string, value: LineValue]>): string {
  let text = "";
  for (const [key, value] of lines) text += `${key}: ${formatValue(value)}\n`;
  return text;
}

const ODD_SPACING = /[^\S ]| {2}/;

/** The lines in order. The first colon ends the key; a line without one is passed over. */
export function parseLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const line of text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n")) {
    const colon = line.indexOf(":");
    const key = line.slice(0, Math.max(colon, 0)).trim();
    if (key !== "") lines.push([ODD_SPACING.test(key) ? key.replace(/\s+/g, " ") : key, line.slice(colon + 1).trim()]);
  }
  return lines;
}

/** Refuses the value of a `FormatVersion` line that this release cannot read. */
export function checkFormatVersion(file: string, version: string): void {
  if (Number(version) >= 1 && Number(version) <= RESULTS_VERSION) return;
  const problem = `has FormatVersion ${quote(version)}, but this mlee reads up to ${RESULTS_VERSION}; upgrade mlee`;
  throw new MleeError("input", problem, { file });
}
