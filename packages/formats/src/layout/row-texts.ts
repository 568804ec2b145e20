import type { ReadContext } from "../format.ts";

export type LayoutContext = Pick<ReadContext, "options" | "note">;

/** The trimmed cells of a row whose types are not known yet. */
export type Row = readonly string[];

export function isBlank(row: Row): boolean {
  return row.every((cell) => cell === "");
}

/** The value that occurs most often; of those that tie, the first. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const max = Math.max(...counts.values());
  return values.find((value) => counts.get(value) === max) ?? 0;
}

export function rowsBelow(rows: readonly Row[], at: number): Row[] {
  return rows.slice(at + 1).filter((row) => !isBlank(row));
}
