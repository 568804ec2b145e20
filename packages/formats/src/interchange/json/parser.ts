// JSON.parse will not do for tables: it moves keys such as "2024" to the front, which reorders columns; it names no
// line; and it refuses the NaN that Python writes and the \' that Weka writes.
import { losesDigits } from "@mlee/cells";
import { quote } from "@mlee/core-data/text";
import { LineFault } from "../../problems.ts";

export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

const MAX_JSON_DEPTH = 100;
/** Thrown when the text at hand ends within a value. */
export const NEEDS_MORE = Symbol("needs more");

const WORD = /[\w.+-]*/y;
const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORDS = new Map<string, Json>([
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", null],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);
const ESCAPES = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }));
const ESCAPED_AS_THEMSELVES = `"\\/'%`;
const [TAB, LF, CR, SPACE, QUOTE, BACKSLASH, ZERO] = [...'\t\n\r "\\0'].map((character) => character.charCodeAt(0));

/** Parses values from `text` at `position`. Syntax errors are LineFaults at `line`. */
export class JsonParser {
  text = "";
  position = 0;
  line = 1;
  /** Whether `text` runs to the end of the input. */
  isComplete = false;
  /** Whether numbers are given as their text. */
  keepsSpelling = false;
  /** By place in an object. Records mostly repeat them, and a string that is met again is quick to look up. */
  private readonly recentKeys: string[] = [];

  /** The next character that is no blank, not consumed; "" at the end of the input. */
  peek(): string {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === CR && this.position + 1 === text.length && !this.isComplete) break;
      if (code === LF || (code === CR && text.charCodeAt(this.position + 1) !== LF)) this.line++;
      else if (code !== SPACE && code !== TAB && code !== CR) return text[this.position];
    }
    if (this.isComplete) return "";
    throw NEEDS_MORE;
  }

  expect(character: string): void {
    if (this.peek() !== character) throw this.unexpected(`"${character}"`);
    this.position++;
  }

  /** Moves to the next entry of an array or object, or past its end. A comma before the end is forgiven. */
  hasEntry(closer: string, isFirst: boolean): boolean {
    if (!isFirst && this.peek() !== closer) {
      if (this.peek() !== ",") throw this.unexpected(`"," or "${closer}"`);
      this.position++;
    }
    if (this.peek() !== closer) return true;
    this.position++;
    return false;
  }

  key(place = 0): string {
    if (this.peek() !== '"') throw this.unexpected("a name in double quotes");
    const start = this.position + 1;
    let key = this.recentKeys[place] ?? "";
    if (this.text.startsWith(key, start) && this.text.charCodeAt(start + key.length) === QUOTE) {
      this.position += key.length + 2;
    } else {
      key = this.string();
      this.recentKeys[place] = this.position === start + key.length + 1 ? key : "";
    }
    this.expect(":");
    return key;
  }

  value(depth = 0): Json {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first !== "[" && first !== "{") return this.word();
    if (depth >= MAX_JSON_DEPTH) throw new LineFault(`the JSON nests deeper than the limit of ${MAX_JSON_DEPTH}`);
    this.position++;
    return first === "[" ? this.array(depth + 1) : this.object(depth + 1);
  }

  unexpected(expected: string): LineFault {
    const rest = /^[^\r\n]*/.exec(this.text.slice(this.position, this.position + 20))?.[0];
    return new LineFault(`bad JSON: expected ${expected}, found ${rest ? quote(rest) : "the end of the file"}`);
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    while (this.hasEntry("]", items.length === 0)) items.push(this.value(depth));
    return items;
  }

  private object(depth: number): JsonObject {
    const members: JsonObject = new Map();
    while (this.hasEntry("}", members.size === 0)) {
      const key = this.key(members.size);
      if (members.has(key)) throw new LineFault(`an object has the name ${quote(key)} twice; rename one`);
      members.set(key, this.value(depth));
    }
    return members;
  }

  /** One of up to 15 digits that a comma follows. It is a quotient of two exact numbers, so it is rounded correctly. */
  private shortNumber(): number | undefined {
    const { text, position } = this;
    const first = text[position] === "-" ? position + 1 : position;
    let [at, point, digits, scale] = [first, -1, 0, 1];
    for (; at < text.length; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (point < 0 && at > first && text[at] === ".") point = at;
      else break;
    }
    if (text[at] !== "," || at === first || at === point + 1 || at - first > 15) return undefined;
    for (let place = point + 1; point >= 0 && place < at; place++) scale *= 10;
    this.position = at;
    return (first > position ? -digits : digits) / scale;
  }

  private word(): Json {
    const number = this.keepsSpelling ? undefined : this.shortNumber();
    if (number !== undefined) return number;
    WORD.lastIndex = this.position;
    WORD.test(this.text);
    if (WORD.lastIndex === this.text.length && !this.isComplete) throw NEEDS_MORE;
    const word = this.text.slice(this.position, WORD.lastIndex);
    const value = NUMBER.test(word) ? Number(word) : WORDS.get(word);
    if (value === undefined) throw this.unexpected("a value");
    this.position += word.length;
    // As text, a 64-bit identifier keeps its digits until its column's type is known.
    return (this.keepsSpelling && typeof value === "number") || losesDigits(word) ? word : value;
  }

  private string(): string {
    const { text } = this;
    let decoded = "";
    let start = this.position + 1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.position = at + 1;
        return decoded + text.slice(start, at);
      }
      if (code === LF || code === CR) throw new LineFault("bad JSON: a text has no closing quote on its line");
      if (code !== BACKSLASH) continue;
      const length = text[at + 1] === "u" ? 6 : 2;
      if (at + length > text.length) break;
      decoded += text.slice(start, at) + unescaped(text.slice(at + 1, at + length));
      start = at + length;
      at = start - 1;
    }
    throw this.isComplete ? new LineFault("bad JSON: the file ends within a text") : NEEDS_MORE;
  }
}

function unescaped(sequence: string): string {
  if (/^u[\da-fA-F]{4}$/.test(sequence)) return String.fromCharCode(Number.parseInt(sequence.slice(1), 16));
  const character = ESCAPED_AS_THEMSELVES.includes(sequence) ? sequence : ESCAPES.get(sequence);
  if (character === undefined) throw new LineFault(`bad JSON: \\${sequence} is no escape; write a backslash as \\\\`);
  return character;
}

export function parseJson(text: string, keepsSpelling = false): Json {
  const parser = Object.assign(new JsonParser(), { text, isComplete: true, keepsSpelling });
  return parser.value();
}

/** JSON has no word for infinity, but parsers read 1e999 as it. */
export function jsonNumber(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? "1e999" : "-1e999";
  return Object.is(value, -0) ? "-0" : String(value);
}

export function jsonText(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(jsonText).join(",")}]`;
  if (!(value instanceof Map)) return typeof value === "number" ? jsonNumber(value) : JSON.stringify(value);
  return `{${Array.from(value, ([key, member]) => `${JSON.stringify(key)}:${jsonText(member)}`).join(",")}}`;
}
