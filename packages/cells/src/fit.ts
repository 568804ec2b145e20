// What trying a column's texts as numbers or as dates gives.
import type { Attribute, ColumnReading } from "@mlee/core-data";
import type { DayOrder } from "./dates/usual.ts";
import { isMissingQuantity, isPlaceholder } from "./missing.ts";
import type { DecimalMark } from "./numbers.ts";
import type { CellOptions } from "./options.ts";
import type { Tally } from "./tally.ts";

/** Up to this many distinct numbers may well be labels, as in "2, 3, 4, 5more". */
export const FEW_VALUES = 10;

/** What the user says and what the rest of the table shows, for columns that do not show how they are spelt. */
export interface Habits {
  readonly options: CellOptions;
  readonly decimal?: DecimalMark;
  readonly dayOrder?: DayOrder;
  /** Of delimited text. Commas go with decimal points, and semicolons often with decimal commas. */
  readonly separator?: string;
}

/** How the texts of one column become values. */
export interface Reading {
  readonly attribute: Attribute;
  /** A text's number, time or code; NaN for missing. Absent for strings. */
  readonly parse?: (text: string) => number;
  /** What `parse` gives for the texts that the reading was inferred from, so that none is parsed twice. */
  readonly parsed?: { readonly texts: readonly string[]; readonly values: Float64Array };
  /** The value of a cell that is a number and no text. */
  readonly ofNumber?: (cell: number) => number;
  readonly record?: ColumnReading;
  /** Whether the column itself shows the order of day and month. */
  readonly showsOrder?: boolean;
  /** Why the column must be refused, unless other columns settle it. */
  readonly doubt?: string;
}

/** How well one way of reading suits a column. */
export interface Fit extends Reading {
  readonly parse: (text: string) => number;
  readonly parsed: NonNullable<Reading["parsed"]>;
  /** How many cells fit, and how many distinct texts. */
  readonly cells: number;
  readonly distinct: number;
  /** The codes of the texts that do not fit, and are not known to mean missing. */
  readonly strays: readonly number[];
  /** How many cells hold a stray that is no mere placeholder. */
  readonly wordCells: number;
  /** What the user must be told if this reading is taken. */
  readonly notes?: readonly string[];
}

export function fitOf(
  tally: Tally,
  attribute: Attribute,
  parseTrimmed: (text: string) => number,
  isMissing: (text: string) => boolean,
  values: Float64Array = new Float64Array(tally.texts.map((text) => parseTrimmed(text.trim()))),
): Fit {
  const strays: number[] = [];
  let cells = tally.absorbed;
  let distinct = 0;
  let wordCells = 0;
  const { texts } = tally;
  for (let code = 0; code < texts.length; code++) {
    if (!Number.isNaN(values[code])) {
      cells += tally.counts[code];
      distinct++;
      continue;
    }
    const text = texts[code].trim();
    if (isMissingQuantity(text) || isMissing(text)) continue;
    strays.push(code);
    if (!isPlaceholder(text)) wordCells += tally.counts[code];
  }
  const parse = (text: string): number => parseTrimmed(text.trim());
  return { attribute, parse, parsed: { texts, values }, cells, distinct, strays, wordCells };
}

/** At most `count` of the items, evenly spaced. */
export function spreadOf<Item>(items: readonly Item[], count: number): readonly Item[] {
  const step = Math.ceil(items.length / count);
  return step <= 1 ? items : items.filter((_, at) => at % step === 0);
}
