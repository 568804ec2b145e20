// The line format of .results, .stats and .dct files: `Name qualifiers: value`.

import { isUtf8 } from "node:buffer";
import { MleeError } from "@mlee/core-data";
import { encodingByMark, quote } from "@mlee/core-data/text";

/** The version of the experiment files that this release writes. It reads this one and all before it. */
export const FORMAT_VERSION = 1;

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

const NEWLINE = 10;

/** Line by line, so that one stray byte does not change how the rest of a UTF-8 file is read. */
function decodeMixed(bytes: Uint8Array): string {
  const [utf8, legacy] = [new TextDecoder("utf-8"), new TextDecoder("windows-1252")];
  let text = "";
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    text += (isUtf8(line) ? utf8 : legacy).decode(line);
    start = end;
  }
  return text;
}

/** A file's text, whichever byte-order mark it has. Without one each line is UTF-8, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingByMark(bytes);
  return encoding !== "utf-8" || isUtf8(bytes) ? new TextDecoder(encoding).decode(bytes) : decodeMixed(bytes);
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
  if (Number(version) >= 1 && Number(version) <= FORMAT_VERSION) return;
  const problem = `has FormatVersion ${quote(version)}, but this mlee reads up to ${FORMAT_VERSION}; upgrade mlee`;
  throw new MleeError("input", problem, { file });
}
