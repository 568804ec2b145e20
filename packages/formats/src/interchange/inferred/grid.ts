import { isQuantityText } from "@mlee/cells";
import type { PassOptions, ReadContext } from "../../format.ts";
import { footerStart } from "../../infer/footer.ts";
import { findHeading, REPEATED_HEADER } from "../../infer/heading.ts";
import type { LooseChunks, LooseRow, LooseTable } from "./table.ts";

/** How many rows are looked at for titles, and for totals and remarks. */
const EDGE_ROWS = 100;

/** A row of a sheet or a list of lists. `index` counts from 0, and empty rows may be left out. */
export interface GridRow extends LooseRow {
  readonly index: number;
}

export type GridChunks = AsyncIterable<readonly GridRow[]>;

export function filledCount({ value }: LooseRow): number {
  return value.reduce((count: number, cell) => (typeof cell === "number" || cell?.trim() ? count + 1 : count), 0);
}

/** The texts of all rows from the index `start` on, all of one width, with the empty ones put back as a file has them. */
function textsFrom(start: number, rows: readonly GridRow[]): string[][] {
  const width = rows.reduce((most, { value }) => Math.max(most, value.length), 0);
  const texts = new Array<string[]>(rows[rows.length - 1].index + 1 - start).fill([""]);
  for (const { index, value } of rows) {
    texts[index - start] = Array.from({ length: width }, (_, column) => String(value[column] ?? "").trim());
  }
  return texts;
}

/** Finds the header below any titles, as in a CSV file, and gives the filled rows between it and any footer. */
export function gridTable(grid: (pass: PassOptions) => GridChunks, context: ReadContext): LooseTable {
  const { skipRows = 0, bufferRows = EDGE_ROWS } = context.options;
  const topRows = skipRows + bufferRows;
  let header: readonly string[] | undefined;
  /** Whether the header has words above numbers, so that no row of data can equal it. */
  let aboveNumbers = false;

  function withoutHeading(rows: readonly GridRow[]): GridRow[] {
    if (rows.length === 0) return [];
    const heading = findHeading(textsFrom(0, rows.slice(0, topRows)), context);
    header = heading.header;
    const body = rows.filter(({ index }) => index >= heading.firstRow);
    const holdsNumbers = (column: number): boolean => body.some(({ value }) => typeof value[column] === "number");
    aboveNumbers =
      header?.some((name, column) => name !== "" && !isQuantityText(name) && holdsNumbers(column)) ?? false;
    return body;
  }

  function isData({ value }: GridRow): boolean {
    const isHeader = aboveNumbers && header?.every((name, column) => String(value[column] ?? "").trim() === name);
    if (isHeader) context.note(REPEATED_HEADER);
    return !isHeader;
  }

  function withoutFooter(rows: readonly GridRow[]): GridRow[] {
    if (rows.length === 0) return [];
    const start = rows[0].index;
    const texts = textsFrom(start, rows);
    const end = start + footerStart(texts, texts[0].length, context);
    return rows.filter(({ index }) => index < end);
  }

  async function* rows(pass: PassOptions): LooseChunks {
    // The first rows wait until the header is known, and the latest until it is known that they are no footer.
    let waiting: GridRow[] = [];
    let isHeaded = false;
    for await (const chunk of grid(pass)) {
      waiting = waiting.concat(chunk.filter((row) => filledCount(row) > 0));
      if (!isHeaded && waiting.length >= topRows) {
        waiting = withoutHeading(waiting);
        isHeaded = true;
      }
      if (isHeaded) yield waiting.splice(0, waiting.length - EDGE_ROWS).filter(isData);
    }
    yield withoutFooter(isHeaded ? waiting : withoutHeading(waiting)).filter(isData);
  }
  return { rows, header: () => header };
}
