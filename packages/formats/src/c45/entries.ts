// Splitting a .names file into its entries, which may span lines, share a line, or lack their final period.
import type { Cursor } from "../scan/cursor.ts";
import { masked, withoutFinalPeriod } from "./values.ts";

export interface Entry {
  /** Still escaped, without comments and the final period. */
  readonly text: string;
  readonly line: number;
}

/** How a file that lists its classes first keeps the name of their attribute. */
export const TARGET_COMMENT = "| The classes are the values of ";

/** A period ends an entry within a line only if a declaration follows: "St. Louis" and "no. of legs" stay whole. */
function piecesOf(line: string, continues: boolean): string[] {
  const syntax = masked(line);
  const pieces: string[] = [];
  let start = 0;
  for (const { index } of syntax.matchAll(/\.\s+(?=[^\s:,.][^:,]*:)/g)) {
    if (!(continues && start === 0) && !syntax.slice(start, index).includes(":")) continue;
    pieces.push(line.slice(start, index + 1));
    start = index + 1;
  }
  return [...pieces, line.slice(start)];
}

/** Whether a line starts a new entry although the one before has no period. */
function startsEntry(syntax: string, before: string): boolean {
  return /[,:]\s*$/.test(before) ? /^[^,]*:(\s|$)/.test(syntax) : /^[^,]*:/.test(syntax);
}

export async function readEntries(cursor: Cursor): Promise<{ entries: Entry[]; targetName: string | undefined }> {
  const entries: { text: string; line: number }[] = [];
  let targetName: string | undefined;
  /** The last piece of an entry that has not ended, masked. */
  let open: string | undefined;
  while (await cursor.hasLine()) {
    const { line } = cursor;
    const whole = cursor.takeLine();
    if (whole.replaceAll("\u00a0", " ").startsWith(TARGET_COMMENT)) targetName = whole.slice(TARGET_COMMENT.length);
    const text = whole.slice(0, masked(whole).search(/\||$/));
    if (/^\s*(;|$)/.test(text)) continue;
    const continues = open === undefined ? entries.length === 0 : /,\s*$/.test(open);
    for (const piece of piecesOf(text, continues)) {
      const syntax = masked(piece);
      const bare = withoutFinalPeriod(piece);
      if (open === undefined || startsEntry(syntax, open)) entries.push({ text: bare, line });
      else entries[entries.length - 1].text += ` ${bare}`;
      open = bare === piece ? syntax : undefined;
    }
  }
  return { entries, targetName };
}
