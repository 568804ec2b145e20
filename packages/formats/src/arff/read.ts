import type { Dataset, Schema } from "@mlee/core-data";
import type { Input, ReadContext, TableReader } from "../format.ts";
import { scanBatches } from "../scan/batches.ts";
import { OPEN_BRACE } from "../scan/bytes.ts";
import { Cursor } from "../scan/cursor.ts";
import { DenseRows } from "../scan/dense-rows.ts";
import { SparseRows } from "../scan/sparse-rows.ts";
import { readHeader } from "./header.ts";
import { ArffScanner } from "./rows.ts";
import { ENDS_LINE, skipGap } from "./tokens.ts";

/** Passes over blank lines and comments to look at the first row, which decides how the table is stored. */
async function startsSparse(cursor: Cursor): Promise<boolean> {
  while (await cursor.hasLine()) {
    const first = cursor.bytes[skipGap(cursor.bytes, cursor.position)];
    if (ENDS_LINE[first] === 0) return first === OPEN_BRACE;
    cursor.skipLine();
  }
  return false;
}

export function readArff(input: Input, context: ReadContext): TableReader {
  async function structure(): Promise<Schema> {
    const cursor = new Cursor(input);
    return readHeader(cursor).finally(() => cursor.close());
  }
  async function* batches(size: number): AsyncIterable<Dataset> {
    const cursor = new Cursor(input, { last: true });
    try {
      const schema = await readHeader(cursor);
      const rows = (await startsSparse(cursor)) ? new SparseRows(schema) : new DenseRows(schema);
      yield* scanBatches(cursor, new ArffScanner(rows, context.note), size, context);
    } finally {
      await cursor.close();
    }
  }
  return { structure, batches };
}
