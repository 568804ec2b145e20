import type { Input, ReadContext } from "../format.ts";
import { type Sums, Totals } from "../layout/totals.ts";
import { LineFault } from "../problems.ts";
import type { Cursor } from "../scan/cursor.ts";
import type { DenseRows } from "../scan/dense-rows.ts";
import type { Sample } from "./dialect.ts";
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

/**
 * The totals among a file's last records, checked against the columns of numbers that were read before them. If they
 * add up, no earlier row was a subtotal, so the file needs no further pass.
 */
export function finalTotals(
  rows: DenseRows,
  last: Sample,
  firstLine: number,
  layout: Layout,
  context: ReadContext,
): Set<number> {
  const earlier: Sums = { sums: [], counts: [] };
  for (const [column, values] of rows.peek().entries()) {
    if (!(values instanceof Float64Array)) continue;
    let [sum, count] = [0, 0];
    for (let row = 0; row < values.length; row++) {
      if (!Number.isFinite(values[row])) continue;
      sum += values[row];
      count++;
    }
    [earlier.sums[column], earlier.counts[column]] = [sum, count];
  }
  const totals = new Totals(layout.decimal, context, earlier);
  for (const [at, record] of last.records.entries()) totals.add(record, firstLine - 1 + last.lines[at]);
  return totals.lines();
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
