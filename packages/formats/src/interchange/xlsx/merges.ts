// A merged cell is saved in its first place only, but the sheet shows it in all.
import type { GridRow } from "../inferred/grid.ts";
import type { LooseCell } from "../inferred/table.ts";
import type { Archive } from "./archive.ts";
import { SHEET_COLUMNS } from "./size.ts";

const MERGE = /<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/g;
const LETTER_A = 65;
/** Cells that are merged across are repeated only for a header. */
const HEADER_LINES = 1000;

interface Merge {
  readonly left: number;
  readonly right: number;
  readonly lastLine: number;
}

/** From 0, for a place such as `AB12`. */
export function columnAt(place: string): number {
  let number = 0;
  for (let at = 0; place.charCodeAt(at) >= LETTER_A; at++) number = 26 * number + place.charCodeAt(at) - LETTER_A + 1;
  return number - 1;
}

/** By their first line. They stand after the rows, and searching the text for them is far quicker than parsing it twice. */
export async function mergesOf(archive: Archive, part: string): Promise<Map<number, Merge[]>> {
  const merges = new Map<number, Merge[]>();
  let unfinished = "";
  for await (const piece of archive.texts(part)) {
    const text = unfinished + piece;
    const end = text.lastIndexOf(">") + 1;
    unfinished = text.slice(end).slice(-200);
    for (const [, left, first, right, last] of text.includes("mergeCell") ? text.slice(0, end).matchAll(MERGE) : []) {
      if (columnAt(right) >= SHEET_COLUMNS || columnAt(left) >= SHEET_COLUMNS) continue;
      const inLine = merges.get(Number(first)) ?? [];
      inLine.push({ left: columnAt(left), right: columnAt(right), lastLine: Number(last) });
      merges.set(Number(first), inLine);
    }
  }
  return merges;
}

/** A function that takes a sheet's rows in order, and repeats merged cells in the rows below that hold anything. */
export function mergeFiller(merges: ReadonlyMap<number, Merge[]>): (row: GridRow) => GridRow {
  const open = new Map<number, Merge & { cell: LooseCell }>();
  return (row) => {
    const line = row.index + 1;
    for (const merge of merges.get(line) ?? []) open.set(merge.left, { ...merge, cell: row.value[merge.left] });
    if (open.size === 0 || row.value.length === 0) return row;
    const value = [...row.value];
    const merged = line <= HEADER_LINES ? [...value] : undefined;
    let mergedEnd = 0;
    for (const { left, right, lastLine, cell } of open.values()) {
      if (line > lastLine) open.delete(left);
      else if (cell !== undefined) {
        value[left] = cell;
        if (right > left) mergedEnd = Math.max(mergedEnd, right + 1);
        if (merged) for (let column = left; column <= right; column++) merged[column] = cell;
      }
    }
    return { ...row, value, merged, mergedEnd };
  };
}
