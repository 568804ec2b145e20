import type { PassOptions, ReadContext } from "../../format.ts";
import { findHeading } from "../../infer/heading.ts";
import type { LooseCell, LooseChunks, LooseRow, LooseTable } from "./table.ts";

const HEADING_ROWS = 100;

/** A row of a sheet or a list of lists. `index` counts from 0, and empty rows may be left out. */
export interface GridRow extends LooseRow {
  readonly index: number;
}

export type GridChunks = AsyncIterable<readonly GridRow[]>;

const textOf = (cell: LooseCell): string => String(cell ?? "").trim();

export function filledCount({ value }: LooseRow): number {
  return value.reduce((count: number, cell) => (typeof cell === "number" || cell?.trim() ? count + 1 : count), 0);
}

/** Finds the header below any titles, as in a CSV file, and gives the rows beneath it that are not empty. */
export function gridTable(grid: (pass: PassOptions) => GridChunks, context: ReadContext): LooseTable {
  const { skipRows = 0, bufferRows = HEADING_ROWS } = context.options;
  let header: readonly string[] | undefined;

  function withoutHeading(top: readonly GridRow[]): readonly GridRow[] {
    if (top.length === 0) return top;
    const width = top.reduce((most, { value }) => Math.max(most, value.length), 0);
    const sample = new Array<string[]>((top.at(-1)?.index ?? 0) + 1).fill(new Array(width).fill(""));
    for (const { index, value } of top)
      sample[index] = Array.from({ length: width }, (_, column) => textOf(value[column]));
    const heading = findHeading(sample, context);
    header = heading.header;
    return top.filter(({ index }) => index >= heading.firstRow);
  }

  async function* rows(pass: PassOptions): LooseChunks {
    let top: GridRow[] | undefined = [];
    const topRows = skipRows + bufferRows;
    for await (const chunk of grid(pass)) {
      const filled = chunk.filter((row) => filledCount(row) > 0);
      if (top === undefined) yield filled;
      else if (top.push(...filled) >= topRows) {
        yield [...withoutHeading(top.slice(0, topRows)), ...top.slice(topRows)];
        top = undefined;
      }
    }
    if (top !== undefined) yield withoutHeading(top);
  }
  return { rows, header: () => header };
}
