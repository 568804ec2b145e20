import type { PassOptions, ReadContext } from "../../format.ts";
import { footerStart } from "../../layout/footer.ts";
import { findHeading, type Heading, repeatsHeader } from "../../layout/heading.ts";
import { isTotalLabel, suggestTotals, Totals } from "../../layout/totals.ts";
import { type LooseCell, type LooseChunks, type LooseRow, type LooseTable, READ_AGAIN } from "./table.ts";

/** How many rows are looked at for titles, and for totals and remarks. */
const EDGE_ROWS = 100;

/** A row of a sheet or a list of lists. `index` counts from 0, and empty rows may be left out. */
export interface GridRow extends LooseRow {
  readonly index: number;
  /** Whether its formulas add up its columns. */
  readonly isSum?: boolean;
  /** The cells with those that are merged across in all their places, if there are any such. */
  readonly merged?: readonly LooseCell[];
  /** The position after the last cell that is merged across. */
  readonly mergedEnd?: number;
}

export type GridChunks = AsyncIterable<readonly GridRow[]>;

export function filledCount({ value }: LooseRow): number {
  return value.reduce((count: number, cell) => (typeof cell === "number" || cell?.trim() ? count + 1 : count), 0);
}

function textsOf(cells: readonly LooseCell[], width = cells.length): string[] {
  return Array.from({ length: width }, (_, column) => String(cells[column] ?? "").trim());
}

/** The texts of all rows from the index `start` on, all of one width, with the empty ones put back as a file has them. */
function textsFrom(start: number, rows: readonly GridRow[], part: "value" | "merged" = "value"): string[][] {
  const width = rows.reduce((max, { value }) => Math.max(max, value.length), 0);
  const texts = new Array<string[]>(rows[rows.length - 1].index + 1 - start).fill([""]);
  for (const row of rows) texts[row.index - start] = textsOf(row[part] ?? row.value, width);
  return texts;
}

function mayBeTotal({ isSum, value }: GridRow): boolean {
  return isSum === true || value.some((cell) => typeof cell === "string" && isTotalLabel(cell.trim()));
}

/** Applies the rules of layout/ as CSV does, and gives the filled rows of data. */
export function gridTable(grid: (pass: PassOptions) => GridChunks, context: ReadContext): LooseTable {
  const { skipRows = 0, bufferRows = EDGE_ROWS, keepFooter, everyRow, decimal = "." } = context.options;
  const topRows = skipRows + bufferRows;
  let heading: Heading | undefined;
  /** Their lines. They take a pass of their own, so they are looked for only after a sign of them. */
  let totals = keepFooter || everyRow ? new Set<number>() : undefined;
  /** The index after the last row that has cells, even if they are empty. */
  let end = 0;

  function withoutHeading(rows: readonly GridRow[]): GridRow[] {
    if (rows.length === 0) return [];
    const top = rows.slice(0, topRows);
    const found = findHeading(textsFrom(0, top), context, textsFrom(0, top, "merged"));
    heading = found;
    return rows.filter(({ index }) => index >= found.firstRow);
  }

  async function findTotals(width: number): Promise<Set<number>> {
    const found = new Totals(decimal, context);
    for await (const chunk of grid({})) {
      for (const { value, index, isSum } of chunk) {
        if (index < (heading?.firstRow ?? 0)) continue;
        const cells = value.map((cell) => (typeof cell === "number" ? String(cell).replace(".", decimal) : cell));
        found.add(textsOf(cells, Math.max(width, cells.length)), index + 1, isSum);
      }
      if (found.isHopeless) break;
    }
    return found.lines();
  }

  async function dataIn(rows: readonly GridRow[], edge?: "top" | "end"): Promise<GridRow[]> {
    if (heading === undefined) return [];
    if (everyRow) return [...rows];
    const known = heading;
    const texts = edge === undefined ? [] : rows.slice(0, topRows).map(({ value }) => textsOf(value, known.width));
    if (totals === undefined && (rows.some(mayBeTotal) || suggestTotals(texts, decimal, edge === "end"))) {
      totals = await findTotals(known.width);
      if ([...totals].some((line) => line <= rows[0].index)) throw READ_AGAIN;
    }
    return rows.filter(
      (row) => !totals?.has(row.index + 1) && !repeatsHeader(row.value, known, context) && !isBand(row, known),
    );
  }

  /** Whether a row is one cell that is merged across the table, as the heading of a section is. */
  function isBand(row: GridRow, { width }: Heading): boolean {
    if (keepFooter || width < 2 || (row.mergedEnd ?? 0) < width || filledCount(row) > 1) return false;
    context.note("passed over the headings that are merged across the table; --keep-footer reads them");
    return true;
  }

  function withoutFooter(rows: readonly GridRow[]): GridRow[] {
    if (rows.length === 0) return [];
    const start = rows[0].index;
    const texts = textsFrom(start, rows);
    const end = start + footerStart(texts, texts[0].length, context);
    return rows.filter(({ index }) => index < end);
  }

  async function* filledRows(): GridChunks {
    // The first rows wait until the header is known, and the latest until it is known that they are no footer.
    let waiting: GridRow[] = [];
    let isHeaded = false;
    for await (const chunk of grid({})) {
      end = (chunk.findLast(({ value }) => value.length > 0)?.index ?? end - 1) + 1;
      waiting = waiting.concat(chunk.filter((row) => filledCount(row) > 0));
      if (!isHeaded && waiting.length >= topRows) {
        waiting = await dataIn(withoutHeading(waiting), "top");
        isHeaded = true;
      }
      if (isHeaded) yield await dataIn(waiting.splice(0, waiting.length - EDGE_ROWS));
    }
    if (!isHeaded) waiting = await dataIn(withoutHeading(waiting), "top");
    yield withoutFooter(await dataIn(waiting, "end"));
  }

  /** Puts back the empty rows. */
  async function* allRows(): LooseChunks {
    let next: number | undefined;
    function emptyRowsBefore(index: number): LooseRow[] {
      const from = next ?? heading?.firstRow ?? index;
      next = index + 1;
      return Array.from({ length: index - from }, (_, step) => ({ value: [], line: from + step + 1 }));
    }
    for await (const chunk of filledRows()) yield chunk.flatMap((row) => [...emptyRowsBefore(row.index), row]);
    yield emptyRowsBefore(end);
  }
  return {
    rows: everyRow ? allRows : filledRows,
    header: () => heading?.header,
    rowNames: () => heading?.rowNames ?? [],
  };
}
