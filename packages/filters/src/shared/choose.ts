// From the text of an option to the attributes that it means.

import {
  type AttributeType,
  MleeError,
  parseRange,
  type RangeOptions,
  rangeOfOption,
  type Schema,
  unlessMleeError,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { RangeChoice } from "./options.ts";

type Types = readonly AttributeType[];
type Scope = Parameters<typeof parseRange>[1];

export const NUMERIC: Types = ["numeric"];
export const NOMINAL: Types = ["nominal"];
export const QUANTITIES: Types = ["numeric", "date"];

/** The error for an option that does not suit the table. */
export function optionFault(owner: string, option: string, problem: string): MleeError {
  return new MleeError("usage", `${owner}: ${option}: ${problem}`);
}

/** `parseRange`, with the filter and the option named in its errors. */
export function readRange(owner: string, option: string, text: string, within: Scope, how?: RangeOptions): number[] {
  // Among labels such as 0 and 1, whoever writes 1 means the label.
  const numbersAreNames = Array.isArray(within) && within.some((label) => /^\d+$/.test(label));
  return rangeOfOption(`${owner}: ${option}`, text, within, { ...how, numbersAreNames });
}

/** The one position that `text` names. */
export function readPosition(owner: string, option: string, text: string, within: Scope, noun = "attribute"): number {
  const positions = readRange(owner, option, text, within, { noun });
  if (positions.length === 1) return positions[0];
  throw optionFault(owner, option, `expected one ${noun}, but ${quote(text)} names ${positions.length}`);
}

/** An attribute as messages name it: `attribute 3 ("age")`. */
export function placeOf({ attributes }: Schema, index: number): string {
  return `attribute ${index + 1} (${quote(attributes[index].name)})`;
}

function requireType(owner: string, option: string, schema: Schema, index: number, types: Types): void {
  const { type } = schema.attributes[index];
  if (types.includes(type)) return;
  throw optionFault(owner, option, `${placeOf(schema, index)} is ${type}, expected ${listOf(types, "or")}`);
}

/** The position that the option `attribute` names, which must be of one of `types`. */
export function chooseAttribute(owner: string, schema: Schema, text: string, types: Types): number {
  const index = readPosition(owner, "attribute", text, schema);
  requireType(owner, "attribute", schema, index, types);
  return index;
}

/** The parts between the commas of a range that is known to be sound, each with its positions. */
export function rangeItems(text: string, schema: Schema): { item: string; positions: number[] }[] {
  const items = [];
  let item = "";
  for (const piece of text.split(",")) {
    item += piece;
    const positions = unlessMleeError(() => parseRange(item, schema));
    if (positions !== undefined) items.push({ item, positions });
    // If it cannot be read yet, this comma lies inside a quoted name.
    item = positions === undefined ? `${item},` : "";
  }
  return items;
}

/** The positions that a range names one by one, as against those that only lie in a span. */
function namedAlone(text: string, schema: Schema): Set<number> {
  // In a table of one attribute, the default range would otherwise name it alone.
  const alone = rangeItems(text, schema).filter(
    ({ item, positions }) => positions.length === 1 && item !== "first-last",
  );
  return new Set(alone.map(({ positions }) => positions[0]));
}

/**
 * The attributes, ascending, whose values a filter should work on.
 * A span or an inverted range passes over other types than `types`, and over the target unless `includeTarget`.
 * An attribute that is named alone is taken even if it is the target, and is refused if its type is wrong.
 */
export function chooseAttributes(owner: string, schema: Schema, range: RangeChoice, types: Types): number[] {
  const { attributes, invert, includeTarget = false } = range;
  const positions = readRange(owner, "attributes", attributes, schema, { invert });
  const alone = invert ? new Set<number>() : namedAlone(attributes, schema);
  for (const index of alone) requireType(owner, "attributes", schema, index, types);
  const suits = (index: number): boolean =>
    (includeTarget || index !== schema.target) && types.includes(schema.attributes[index].type);
  return positions.filter((index) => alone.has(index) || suits(index)).sort((a, b) => a - b);
}

/** As `chooseAttributes`, for filters that make inputs of what they choose: the target would leak, so it is refused. */
export function chooseInputs(owner: string, schema: Schema, range: RangeChoice, types: Types): number[] {
  const chosen = chooseAttributes(owner, schema, range, types);
  if (schema.target === undefined || !chosen.includes(schema.target)) return chosen;
  const place = placeOf(schema, schema.target);
  const problem = `${place} is the target, and a learner would read the answer from what is made of it`;
  throw optionFault(owner, "attributes", `${problem}; leave it out, or choose another target`);
}
