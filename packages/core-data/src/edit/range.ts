import type { Schema } from "../data/dataset.ts";
import { isMleeError, MleeError } from "../errors.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";

/** How `parseRange` reads and reports. */
export interface RangeOptions {
  /** Return the positions that the text does not name, ascending. */
  readonly invert?: boolean;
  /** What the positions count, for messages: "attribute" unless given. */
  readonly noun?: string;
  /** For labels such as 0 and 1: a bare number is then a name, and a position must be written as in `#2`. */
  readonly numbersAreNames?: boolean;
}

interface Scope {
  readonly count: number;
  readonly names: ReadonlyMap<string, number>;
  readonly noun: string;
  readonly numbersAreNames: boolean;
}

interface Item {
  readonly text: string;
  /** Where it starts in the whole range, from 0. */
  readonly offset: number;
}

// A quote counts only at the start of a word, so that a name such as driver's age needs none.
const ITEM = /(?:(?<=^|[\s,-])(?:"[^"]*"|'[^']*')|[^,])+/g;

const RESERVED = ["first", "last", "first-last"];

function itemsOf(text: string): Item[] {
  const items = Array.from(text.matchAll(ITEM), (match) => ({
    text: match[0].trim(),
    offset: match.index + match[0].length - match[0].trimStart().length,
  }));
  return items.filter((item) => item.text !== "");
}

/** Numbers, `first` and `last` win over names, so that they mean the same for every table. Quotes force a name. */
function positionOf(word: string, { count, names, numbersAreNames }: Scope): number | undefined {
  if (!numbersAreNames && /^\d+$/.test(word)) return Number(word) - 1;
  if (!RESERVED.includes(word) && names.has(word)) return names.get(word);
  if (/^#\d+$/.test(word)) return Number(word.slice(1)) - 1;
  if (word.toLowerCase() === "first") return 0;
  if (word.toLowerCase() === "last") return count - 1;
  const quoted = /^(["'])(.*)\1$/s.exec(word);
  return quoted === null ? undefined : names.get(quoted[2]);
}

/** Names may hold hyphens, so the whole item is tried first and then each hyphen in turn. */
function endsOf(item: string, scope: Scope): [number, number] | undefined {
  const single = positionOf(item, scope);
  if (single !== undefined) return [single, single];
  for (let hyphen = item.indexOf("-"); hyphen >= 0; hyphen = item.indexOf("-", hyphen + 1)) {
    const from = positionOf(item.slice(0, hyphen).trim(), scope);
    const to = positionOf(item.slice(hyphen + 1).trim(), scope);
    if (from !== undefined && to !== undefined) return [from, to];
  }
  return undefined;
}

function checkedEnds(text: string, item: Item, scope: Scope): [number, number] {
  const { count, names, noun } = scope;
  const fault = (problem: string): MleeError =>
    new MleeError("usage", `range ${quote(text)}, position ${item.offset + 1}: ${problem}`);
  const ends = endsOf(item.text, scope);
  if (ends === undefined) {
    const number = scope.numbersAreNames ? "a position such as #2" : "a number";
    const forms = `${number}, first, last${names.size > 0 ? ", a name" : ""} or a span such as 2-5`;
    throw fault(`expected ${forms}, got ${quote(item.text)}.${didYouMean(item.text, names.keys())}`);
  }
  const outside = ends.find((end) => end < 0 || end >= count);
  if (outside === undefined) return ends;
  if (count === 0) throw fault(`there is no ${noun} to choose`);
  const hint = names.has(item.text) ? `; for the ${noun} of that name, write '${item.text}' in quotes` : "";
  throw fault(`there is no ${noun} ${outside + 1}; expected 1 to ${count}${hint}`);
}

/**
 * The positions, from 0, that a range such as `first-3,6,age,8-last` names. The text counts from 1.
 * They come in the order written, each once; a span always ascends. An empty text names none.
 * `within` is a schema, a list of names (labels, say) or a count.
 */
export function parseRange(
  text: string,
  within: Pick<Schema, "attributes"> | readonly string[] | number,
  { invert = false, noun = "attribute", numbersAreNames = false }: RangeOptions = {},
): number[] {
  const scope = { ...countAndNames(within), noun, numbersAreNames };
  const chosen = new Set<number>();
  for (const item of itemsOf(text)) {
    const ends = checkedEnds(text, item, scope);
    const last = Math.max(...ends);
    for (let position = Math.min(...ends); position <= last; position++) chosen.add(position);
  }
  if (!invert) return [...chosen];
  return Array.from({ length: scope.count }, (_, position) => position).filter((position) => !chosen.has(position));
}

/** `parseRange` for the text of an option. `owner`, such as "remove: attributes", starts the messages. */
export function rangeOfOption(owner: string, ...range: Parameters<typeof parseRange>): number[] {
  try {
    return parseRange(...range);
  } catch (cause) {
    throw isMleeError(cause) ? new MleeError("usage", `${owner}: ${cause.message}`, { cause }) : cause;
  }
}

function countAndNames(
  within: Pick<Schema, "attributes"> | readonly string[] | number,
): Pick<Scope, "count" | "names"> {
  if (typeof within === "number") return { count: within, names: new Map() };
  const names = "attributes" in within ? within.attributes.map((attribute) => attribute.name) : within;
  return { count: names.length, names: new Map(names.map((name, position) => [name, position])) };
}
