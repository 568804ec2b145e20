import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import { isBlank, type LayoutContext, type Row } from "./row-texts.ts";

const EVIDENT_REMARK = /^(?:#\s|```$|\(\d+ rows?\)$|(?:source|note)s?:)/i;

function isRemark(row: Row, width: number): boolean {
  return (row.length < width || width > 2) && !isQuantityText(row[0]) && row[0] !== "?" && isBlank(row.slice(1));
}

/**
 * The position among a table's last rows at which remarks begin; their count if there are none. Totals come blank.
 * A lone cell right under the data is no remark unless it says so: it may be a row that was cut short.
 */
export function footerStart(rows: readonly Row[], width: number, { options, note }: LayoutContext): number {
  let start = rows.length;
  for (let at = rows.length - 1; at >= 0 && options.keepFooter !== true; at--) {
    const row = rows[at];
    if (isBlank(row)) continue;
    if (!isRemark(row, width) || (options.everyRow && row.length >= width)) break;
    if (EVIDENT_REMARK.test(row[0]) || (at > 0 && isBlank(rows[at - 1]))) start = at;
  }
  const footer = rows.slice(start).filter((row) => !isBlank(row));
  if (footer.length > 0) {
    const first = quote(footer[0].find((cell) => cell !== "") ?? "");
    note(
      `passed over ${countOf(footer.length, "row")} below the table, starting with ${first}; --keep-footer reads on`,
    );
  }
  return start;
}
