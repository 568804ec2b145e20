import type { Input, ReadContext } from "../format.ts";
import { Totals } from "../layout/totals.ts";
import { LineFault } from "../problems.ts";
import type { Cursor } from "../scan/cursor.ts";
import { cursorAtRows, type Layout } from "./layout.ts";
import { Splitter } from "./splitter.ts";

/** Thrown by a scan that meets a sign of totals before they have been looked for. */
export const TOTALS_SUSPECTED = Symbol("totals suspected");

function addRecords(cursor: Cursor, splitter: Splitter, totals: Totals): void {
  while (cursor.position < cursor.end) {
    const record = splitter.record(cursor.bytes, cursor.position, cursor.end);
    if (record === undefined) return;
    totals.add(record.cells, cursor.line);
    cursor.line += splitter.breaks;
    cursor.endLine(record.end);
  }
}

/** The lines on which totals start. This pass makes a text of every cell, so only files that hint at totals take it. */
export async function totalLines(input: Input, layout: Layout, context: ReadContext): Promise<Set<number>> {
  const totals = new Totals(layout.decimal, context);
  const splitter = new Splitter(layout.dialect);
  const cursor = await cursorAtRows(input, layout);
  try {
    do addRecords(cursor, splitter, totals);
    while (!cursor.exhausted && !totals.isHopeless && (await cursor.fill()));
  } catch (fault) {
    // The scan of the rows reports it, with its line.
    if (!(fault instanceof LineFault)) throw fault;
  } finally {
    await cursor.close();
  }
  return totals.lines();
}
