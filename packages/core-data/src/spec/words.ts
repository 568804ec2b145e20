import { MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";

/** One word of a spec. `key` is set for `key=text`; `text` has its quotes or brackets taken off. */
export interface Word {
  readonly key: string | undefined;
  readonly text: string;
  /** The word as it was typed. */
  readonly source: string;
}

const KEY = /([A-Za-z][\w-]*)=/y;
const SPACE = /\s/;

function unclosed(spec: string, start: number): MleeError {
  return new MleeError("usage", `the ${spec[start]} at position ${start + 1} of ${quote(spec)} is never closed`);
}

/** A backslash escapes the closing quote and itself; before anything else it is kept, as paths and patterns need. */
function readQuoted(spec: string, start: number): { text: string; end: number } {
  const mark = spec[start];
  let text = "";
  for (let at = start + 1; at < spec.length; at++) {
    if (spec[at] === mark) return { text, end: at + 1 };
    if (spec[at] === "\\" && (spec[at + 1] === mark || spec[at + 1] === "\\")) at++;
    text += spec[at];
  }
  throw unclosed(spec, start);
}

/** A quote opens only where a word or a value starts, so `o'clock` is an ordinary word. */
function opensQuote(spec: string, at: number): boolean {
  return (spec[at] === '"' || spec[at] === "'") && (at === 0 || /[\s=(]/.test(spec[at - 1]));
}

function closingBracket(spec: string, start: number): number {
  let depth = 0;
  for (let at = start; at < spec.length; at++) {
    if (opensQuote(spec, at)) at = readQuoted(spec, at).end - 1;
    else if (spec[at] === "(") depth++;
    else if (spec[at] === ")" && --depth === 0) return at;
  }
  throw unclosed(spec, start);
}

function readText(spec: string, start: number): { text: string; end: number } {
  const endsWord = (at: number): boolean => at >= spec.length || SPACE.test(spec[at]);
  if (opensQuote(spec, start)) {
    const quoted = readQuoted(spec, start);
    if (endsWord(quoted.end)) return quoted;
    throw new MleeError("usage", `expected a space after the quote at position ${quoted.end} of ${quote(spec)}`);
  }
  let end = spec[start] === "(" ? closingBracket(spec, start) + 1 : start;
  // In an expression such as (a1+a2)/2 the brackets belong to the text.
  if (end > start && endsWord(end)) return { text: spec.slice(start + 1, end - 1), end };
  while (!endsWord(end)) end++;
  return { text: spec.slice(start, end), end };
}

/** Splits at spaces that are outside quotes and brackets. */
export function splitWords(spec: string): Word[] {
  const words: Word[] = [];
  for (let start = 0; start < spec.length; start++) {
    if (SPACE.test(spec[start])) continue;
    KEY.lastIndex = start;
    const key = KEY.exec(spec)?.[1];
    const { text, end } = readText(spec, key === undefined ? start : KEY.lastIndex);
    words.push({ key, text, source: spec.slice(start, end) });
    start = end;
  }
  return words;
}

/** A word as the value of a flag, where `=` has no meaning. */
export function wholeText(word: Word): string {
  return word.key === undefined ? word.text : `${word.key}=${word.text}`;
}

/** `text` as one word that `splitWords` reads back unchanged. */
export function toWord(text: string): string {
  return /^[\w.,:+*/@%^-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;
}
