import type { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { optionFault } from "../shared/choose.ts";

/** An expression's text, and whose option it is. */
export interface Source {
  readonly owner: string;
  readonly option: string;
  readonly text: string;
}

export interface Token {
  /** A `name` stood in square brackets, and so can only be an attribute's. */
  readonly kind: "number" | "word" | "name" | "text" | "symbol" | "end";
  /** Without its quotes or brackets. */
  readonly text: string;
  /** Where it starts, from 0. */
  readonly at: number;
}

export function faultAt({ owner, option, text }: Source, at: number, problem: string): MleeError {
  return optionFault(owner, option, `position ${at + 1} of ${quote(text)}: ${problem}`);
}

const PATTERNS = [
  ["number", /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y],
  ["word", /[\p{L}_][\p{L}\p{N}_.]*/uy],
  ["symbol", /<=|>=|==|!=|<>|&&|\|\||[-+*/%^<>=!&|(),]/y],
] as const;
const CLOSERS: Readonly<Record<string, string>> = { "'": "'", '"': '"', "[": "]" };

/** A backslash escapes the closing mark; before anything else it is kept, as patterns need. */
function readEnclosed(source: Source, start: number): { token: Token; end: number } {
  const closer = CLOSERS[source.text[start]];
  let text = "";
  for (let at = start + 1; at < source.text.length; at++) {
    if (source.text[at] === closer) {
      return { token: { kind: closer === "]" ? "name" : "text", text, at: start }, end: at + 1 };
    }
    if (source.text[at] === "\\" && source.text[at + 1] === closer) at++;
    text += source.text[at];
  }
  throw faultAt(source, start, `this ${source.text[start]} is never closed`);
}

function readToken(source: Source, at: number): { token: Token; end: number } {
  if (Object.hasOwn(CLOSERS, source.text[at])) return readEnclosed(source, at);
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(source.text)?.[0];
    if (text !== undefined) return { token: { kind, text, at }, end: at + text.length };
  }
  throw faultAt(source, at, `${quote(source.text[at])} has no meaning here`);
}

/** The last token is always the end. */
export function tokensOf(source: Source): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < source.text.length) {
    if (/\s/.test(source.text[at])) at++;
    else {
      const { token, end } = readToken(source, at);
      tokens.push(token);
      at = end;
    }
  }
  return [...tokens, { kind: "end", text: "", at }];
}
