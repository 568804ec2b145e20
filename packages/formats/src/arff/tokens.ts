// ARFF's words: bare or quoted, set apart by blanks and commas. Header and rows share them.
import { LineFault } from "../problems.ts";
import { APOSTROPHE, BACKSLASH, byteSet, CR, DOUBLE_QUOTE, LF } from "../scan/bytes.ts";

export const ENDS_WORD = byteSet(" \t\v\f,\r\n%{}");
const IS_GAP = byteSet(" \t\v\f,");
export const ENDS_LINE = byteSet("\r\n%");

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", a: "\x07" };

export function isQuote(byte: number): boolean {
  return byte === APOSTROPHE || byte === DOUBLE_QUOTE;
}

export function skipGap(bytes: Uint8Array, from: number): number {
  let at = from;
  while (IS_GAP[bytes[at]] === 1) at++;
  return at;
}

/** Where the word at `start` ends. A brace is a word of its own. */
export function wordEnd(bytes: Uint8Array, start: number): number {
  const first = bytes[start];
  let at = start + 1;
  if (!isQuote(first)) {
    if (ENDS_WORD[first] === 0) while (ENDS_WORD[bytes[at]] === 0) at++;
    return at;
  }
  for (; bytes[at] !== first; at++) {
    if (bytes[at] === BACKSLASH) at++;
    if (bytes[at] === LF || bytes[at] === CR) {
      throw new LineFault(`expected a closing ${String.fromCharCode(first)} before the end of the line`);
    }
  }
  return at + 1;
}

function unescaped(_: string, code: string): string {
  if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
  // Weka writes the record separator, and nothing else, in this form.
  return code === "u001E" ? "\x1e" : (ESCAPES[code] ?? code);
}

/** The text of a word, without its quotes and escapes. */
export function wordText(bytes: Buffer, start: number, end: number): string {
  if (!isQuote(bytes[start])) return bytes.toString("utf8", start, end);
  const text = bytes.toString("utf8", start + 1, end - 1);
  return text.includes("\\") ? text.replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|u001E|.)/gs, unescaped) : text;
}

const WRITTEN: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\000" };

/** A text as one word, quoted only if it has to be. */
export function arffWord(text: string): string {
  if (text !== "" && text !== "?" && !/[\p{Cc}\s,'"%{}\\]/u.test(text)) return text;
  return `'${text.replace(/[\\'\n\r\t\0]/g, (character) => WRITTEN[character] ?? `\\${character}`)}'`;
}
