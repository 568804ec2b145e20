import { parseNumber, partsOf } from "@mlee/cells";
import { type Attribute, type Bounds, isMleeError, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { LIMITS } from "../limits.ts";
import { LineFault } from "../problems.ts";
import type { Cursor } from "../scan/cursor.ts";
import { ENDS_LINE, isQuote, skipGap, wordEnd, wordText } from "./tokens.ts";

interface Word {
  readonly text: string;
  /** In lower case if the word is not quoted, and else "": a quoted word is never syntax. */
  readonly syntax: string;
}

/** The attributes of the table, or of a relational attribute that has not ended yet. */
interface Level {
  readonly name: string;
  readonly attributes: Attribute[];
  readonly names: Set<string>;
}

function wordsOfLine(cursor: Cursor): Word[] {
  const { bytes } = cursor;
  const words: Word[] = [];
  for (let at = skipGap(bytes, cursor.position); ENDS_LINE[bytes[at]] === 0; ) {
    const end = wordEnd(bytes, at);
    const text = wordText(bytes, at, end);
    words.push({ text, syntax: isQuote(bytes[at]) ? "" : text.toLowerCase() });
    at = skipGap(bytes, end);
  }
  return words;
}

function unexpected(expected: string, found: Word | undefined): LineFault {
  return new LineFault(
    `expected ${expected}, found ${found === undefined ? "the end of the line" : quote(found.text)}`,
  );
}

/** What may follow a type: nothing, or a weight in braces. */
function weightOf(words: readonly Word[]): { weight?: number } {
  if (words.length === 0) return {};
  if (words.length !== 3 || words[0].syntax !== "{" || words[2].syntax !== "}") {
    throw unexpected("a weight in braces or the end of the line", words[0]);
  }
  const weight = parseNumber(words[1].text) ?? NaN;
  if (!(weight >= 0 && weight < Infinity)) throw unexpected("a weight of at least 0", words[1]);
  return weight === 1 ? {} : { weight };
}

/** A range such as `[0,10)`, which older files put after a numeric type. */
function boundsOf(words: readonly Word[]): { bounds?: Bounds } {
  const match = /^([[(]) ?(\S+) (\S+?) ?([\])])$/.exec(words.map((word) => word.text).join(" "));
  if (match === null) return {};
  const lower = parseNumber(match[2]) ?? NaN;
  const upper = parseNumber(match[3]) ?? NaN;
  const bounds = {
    ...(Number.isFinite(lower) && { lower, ...(match[1] === "(" && { lowerOpen: true }) }),
    ...(Number.isFinite(upper) && { upper, ...(match[4] === ")" && { upperOpen: true }) }),
  };
  return { bounds };
}

function nominalOf(name: string, words: readonly Word[]): Attribute {
  const close = words.findIndex((word) => word.syntax === "}");
  if (close < 0) throw unexpected(`"}" after the labels of ${quote(name)}`, undefined);
  const values = new Set<string>();
  for (const { text } of words.slice(0, close)) {
    if (values.has(text)) {
      throw new LineFault(`${quote(name)} lists the label ${quote(text)} twice; quote labels that hold spaces`);
    }
    values.add(text);
  }
  return { name, type: "nominal", values: [...values], ...weightOf(words.slice(close + 1)) };
}

function dateOf(name: string, words: readonly Word[]): Attribute {
  if (words.length === 0 || words[0].syntax === "{") return { name, type: "date", ...weightOf(words) };
  const format = words[0].text;
  try {
    partsOf(format);
  } catch (error) {
    throw isMleeError(error) ? new LineFault(error.message) : error;
  }
  return { name, type: "date", format, ...weightOf(words.slice(1)) };
}

function attributeOf([nameWord, type, ...rest]: readonly Word[]): Attribute {
  if (nameWord === undefined || nameWord.syntax === "{") throw unexpected("the name of an attribute", nameWord);
  const name = nameWord.text;
  const keyword = type?.syntax === "{" ? "{" : type?.text.toLowerCase();
  if (keyword === "{") return nominalOf(name, rest);
  if (keyword === "date") return dateOf(name, rest);
  if (keyword === "string") return { name, type: "string", ...weightOf(rest) };
  if (keyword === "relational") return { name, type: "relational", attributes: [], ...weightOf(rest) };
  if (keyword === "numeric" || keyword === "real" || keyword === "integer") {
    const brace = rest.findIndex((word) => word.syntax === "{");
    const remark = brace < 0 ? rest : rest.slice(0, brace);
    return { name, type: "numeric", ...boundsOf(remark), ...weightOf(rest.slice(remark.length)) };
  }
  const fault = unexpected(`numeric, string, date, relational or {labels} as the type of ${quote(name)}`, type);
  throw rest.length === 0 ? fault : new LineFault(`${fault.message}; quote a name that holds spaces`);
}

function declare(levels: Level[], words: readonly Word[]): void {
  const level = levels[levels.length - 1];
  const attribute = attributeOf(words);
  if (level.names.has(attribute.name))
    throw new LineFault(`two attributes are named ${quote(attribute.name)}; rename one`);
  if (level.attributes.length === LIMITS.attributes) throw new LineFault(`more than ${LIMITS.attributes} attributes`);
  level.names.add(attribute.name);
  if (attribute.type !== "relational") {
    level.attributes.push(attribute);
    return;
  }
  if (levels.length > LIMITS.nesting)
    throw new LineFault(`relational attributes nest more than ${LIMITS.nesting} deep`);
  const inner: Level = { name: attribute.name, attributes: [], names: new Set() };
  level.attributes.push({ ...attribute, attributes: inner.attributes });
  levels.push(inner);
}

/** Takes in one declaration, and says whether it was `@data`. */
function interpret(levels: Level[], [keyword, ...words]: readonly Word[]): boolean {
  const level = levels.at(-1);
  if (level === undefined) {
    if (keyword.syntax !== "@relation") throw unexpected("@relation", keyword);
    levels.push({ name: words.map((word) => word.text).join(" "), attributes: [], names: new Set() });
  } else if (keyword.syntax === "@attribute") {
    declare(levels, words);
  } else if (levels.length > 1) {
    if (keyword.syntax !== "@end") throw unexpected(`@attribute or @end ${level.name}`, keyword);
    if (words[0]?.text.toLowerCase() !== level.name.toLowerCase()) throw unexpected(`@end ${level.name}`, words[0]);
    levels.pop();
  } else {
    if (level.attributes.length === 0) throw unexpected("@attribute", keyword);
    if (keyword.syntax !== "@data") throw unexpected("@attribute or @data", keyword);
    if (words.length > 0) throw unexpected("the rows to start on the line after @data", words[0]);
    return true;
  }
  return false;
}

/** Reads up to and including the `@data` line. */
export async function readHeader(cursor: Cursor): Promise<Schema> {
  const levels: Level[] = [];
  while (cursor.position < cursor.end || (await cursor.fill())) {
    try {
      const words = wordsOfLine(cursor);
      const isData = words.length > 0 && interpret(levels, words);
      cursor.skipLine();
      if (isData) return { relation: levels[0].name, attributes: levels[0].attributes, target: undefined };
    } catch (fault) {
      throw fault instanceof LineFault ? cursor.error(fault.message, cursor.line) : fault;
    }
  }
  const expected = levels.length === 0 ? "@relation" : "@data";
  throw cursor.error(`expected ${expected}, found the end of the file`, Math.max(1, cursor.line - 1));
}
