import { isQuantityText } from "@mlee/cells";
import { countOf, quote } from "@mlee/core-data/text";
import type { ReadContext } from "../format.ts";
import { isBlank, type Row } from "./row-texts.ts";

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt):?$/i;
const EVIDENT_REMARK = /^(?:#\s|```$|\(\d+ rows?\)$|(?:source|note)s?:)/i;

/** A row that says "Total" and holds only numbers besides, where no row above has that label. */
function isTotal(row: Row, above: readonly Row[]): boolean {
  const [label, ...others] = row.filter((cell) => cell !== "");
  if (!TOTAL.test(label) || others.length === 0 || !others.every(isQuantityText)) return false;
  return !above.some((other) => other.includes(label));
}

function isRemark(row: Row, width: number): boolean {
  return (row.length < width || width > 2) && !isQuantityText(row[0]) && row[0] !== "?" && isBlank(row.slice(1));
}

/**
 * The position among a table's last rows at which totals and remarks begin; their count if there are none.
 * A lone cell right under the data is no remark unless it says so: it may be a row that was cut short.
 */
export function footerStart(
  rows: readonly Row[],
  width: number,
  { options, note }: Pick<ReadContext, "options" | "note">,
): number {
  let start = rows.length;
  for (let at = rows.length - 1; at >= 0 && options.keepFooter !== true; at--) {
    const row = rows[at];
    if (isBlank(row)) continue;
    if (isTotal(row, rows.slice(0, at))) start = at;
    else if (!isRemark(row, width)) break;
    else if (EVIDENT_REMARK.test(row[0]) || (at > 0 && isBlank(rows[at - 1]))) start = at;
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
