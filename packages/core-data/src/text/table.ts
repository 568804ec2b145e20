import displayWidth from "fast-string-width";
import { onOneLine } from "./one-line.ts";

/** Lines of aligned columns, two spaces apart. `align` has an `l` or `r` per column; its last letter serves for the rest. */
export function formatTable(cells: readonly (readonly string[])[], align = "lr"): string {
  // A label may hold a line break.
  const rows = cells.map((row) => row.map(onOneLine));
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell));
  }
  const pad = (cell: string, column: number): string => {
    const spaces = " ".repeat(widths[column] - displayWidth(cell));
    return (align[column] ?? align.at(-1)) === "l" ? cell + spaces : spaces + cell;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
