import { type Attribute, type Dataset, numbersOf, quote } from "@mlee/core-data";
import { ISO_PATTERN } from "../../dates/pattern.ts";
import { keepsAll } from "../../dates/print.ts";
import type { NoteListener } from "../../options.ts";

/** The header is written with the first batch, so a later one can hold dates that its patterns do not. */
export function noteCutDates(declared: readonly Attribute[], batch: Dataset, note: NoteListener): void {
  for (const [column, attribute] of declared.entries()) {
    if (attribute.type !== "date" || keepsAll(attribute.format ?? ISO_PATTERN, numbersOf(batch, column))) continue;
    note(`some dates of ${quote(attribute.name)} are finer than its pattern, and are cut short`);
  }
}
