// How the XML form spells values. The reader takes back exactly what the writer was given.
import { escapedUnit, unescapedUnit, xmlText } from "../output/xml-text.ts";

export const ROOT = "mlee";

/** What XML 1.0 cannot hold or terminals act on, and an underscore that would read as the start of an escape. */
const UNWRITABLE = /[^\P{Cc}\t\n\r]|[\p{Surrogate}\ufffe\uffff]|_(?=x[0-9A-F]{4})/gu;
const ESCAPE = /_x([0-9A-F]{4})_/g;
const NUMBER = /^(?:-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|Infinity)|NaN)$/;

/** For an element's content or an attribute's value. */
export function spellText(text: string): string {
  return xmlText(text.replace(UNWRITABLE, escapedUnit));
}

/** `text` is as the parser gives it, with its references resolved. */
export function readText(text: string): string {
  return text.replace(ESCAPE, unescapedUnit);
}

export function spellNumber(value: number | bigint): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

export function readNumber(text: string): number | undefined {
  return NUMBER.test(text) ? Number(text) : undefined;
}

/** The XML form records the checksum of the binary form, so that indentation and line ends do not count. */
export function checksumOf(binary: Uint8Array): string {
  return Buffer.from(binary.subarray(-4)).readUInt32LE().toString(16).padStart(8, "0");
}

/** A set-up holds no state, and people may edit it. */
export function needsChecksum(kind: unknown): boolean {
  return kind !== "setup";
}
