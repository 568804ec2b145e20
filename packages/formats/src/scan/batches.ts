import type { Dataset } from "@mlee/core-data";
import type { ReadContext } from "../format.ts";
import { LineFault } from "../problems.ts";
import type { Cursor } from "./cursor.ts";

/** What a scanner found at the cursor: a row, a line without one, or a record that runs past the lines at hand. */
export type Found = "row" | "nothing" | "unfinished";

export interface RowScanner {
  readonly rows: { readonly count: number; take(): Dataset; expect?(rows: number): void };
  /** Consumes one record, unless it is unfinished. On a LineFault it leaves the cursor within the record's last line. */
  scan(cursor: Cursor): Found;
  /** Called before the rows are taken, and before the lines at hand change or another reader gets a turn. */
  pause?(): void;
}

const ROWS_TO_JUDGE_BY = 500;

/** Scans until the lines at hand are used up, the batch is full or enough rows have been seen. */
function scanLines(cursor: Cursor, scanner: RowScanner, size: number, { problems, maxRows }: ReadContext): void {
  const { rows } = scanner;
  while (cursor.position < cursor.end && rows.count < size && problems.rowsSeen < maxRows) {
    const { line } = cursor;
    try {
      const found = scanner.scan(cursor);
      if (found === "unfinished") break;
      if (found === "row") problems.rowsSeen++;
    } catch (fault) {
      if (!(fault instanceof LineFault)) throw fault;
      problems.rowsSeen++;
      problems.report(cursor.file, line, fault.message);
      cursor.skipLine();
    }
  }
  scanner.pause?.();
}

/** The rest of the input in batches, of which there is at least one. It closes the cursor. Bad rows are reported and left out. */
export async function* scanBatches(
  cursor: Cursor,
  scanner: RowScanner,
  size: number,
  context: ReadContext,
): AsyncGenerator<Dataset> {
  const { rows } = scanner;
  let isFirst = true;
  context.problems.rowsSeen = 0;
  // With room for the likely number of rows, no column is copied as it grows.
  const makeRoom = (): void => {
    if (cursor.progress) rows.expect?.(Math.min(size, Math.ceil((1.1 * context.problems.rowsSeen) / cursor.progress)));
  };
  try {
    while (context.problems.rowsSeen < context.maxRows) {
      if (context.problems.rowsSeen === 0 && size > ROWS_TO_JUDGE_BY) {
        scanLines(cursor, scanner, ROWS_TO_JUDGE_BY, context);
        makeRoom();
      }
      scanLines(cursor, scanner, size, context);
      if (rows.count === size) {
        isFirst = false;
        yield rows.take();
        continue;
      }
      makeRoom();
      if (!(await cursor.fill())) break;
    }
    if (isFirst || rows.count > 0) yield rows.take();
  } finally {
    await cursor.close();
  }
}
