/** Lines of aligned columns, two spaces apart. `align` has an `l` or `r` per column; its last letter serves for the rest. */
export function formatTable(rows: readonly (readonly string[])[], align = "lr"): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    (align[column] ?? align.at(-1)) === "l" ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
