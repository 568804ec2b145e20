// Finding the rows that add up other rows. A label alone proves nothing, since "Total" may be a value like any other.

import { type DecimalMark, spelledNumber } from "@mlee/cells";
import { labelsOf } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { countOf } from "@mlee/core-data/text";
import { isBlank, type LayoutContext, type Row } from "./row-texts.ts";

const WORD =
  "(?:grand |sub[- ]?|sous-)?total[es]?|totaal|sum|suma|somme|(?:zwischen|gesamt)?summe|(?:ins)?gesamt|(?:gesamt)?ergebnis";
const MEAN = /^(?:average|mean|mittelwert|moyenne):?$/i;
const LABEL = new RegExp(`^(?:${WORD})\\b|\\b(?:${WORD}):?$|^[合小総总][計计]$|^итого|${MEAN.source}`, "i");
const MAX_LABEL_LENGTH = 60;
/** How many earlier subtotals a total may span. */
const MAX_GROUPS = 50;
/** After so many labelled rows that add up nothing, the labels are plainly data. */
const MAX_MISSES = 1000;

/** The sum and the count of each column's numbers, from the first row up to some row. */
export interface Sums {
  readonly sums: number[];
  readonly counts: number[];
}

export function isTotalLabel(cell: string): boolean {
  return cell.length <= MAX_LABEL_LENGTH && LABEL.test(cell);
}

/** Whether some of these rows call for a search of the whole table. `atEnd` says that they are its last. */
export function suggestTotals(rows: readonly Row[], decimal: DecimalMark, atEnd: boolean): boolean {
  if (rows.some((row) => row.some(isTotalLabel))) return true;
  if (atEnd) {
    // A total without a label stands below all rows of data, whereas a gap in the first column may be anywhere.
    const isUnlabelled = (row: Row): boolean => row[0] === "" && row.some(Boolean);
    const last = rows.findLast((row) => isUnlabelled(row) || row.filter(Boolean).length > Math.max(2, row.length / 2));
    return last !== undefined && isUnlabelled(last) && rows.filter(isUnlabelled).length === 1;
  }
  const totals = new Totals(decimal, { options: {}, note: () => {} });
  for (const [line, row] of rows.entries()) totals.add(row, line);
  return totals.lines().size > 0;
}

/** Takes a table's rows in order, and keeps only running sums. */
export class Totals {
  private readonly decimal: DecimalMark;
  private readonly context: LayoutContext;
  private readonly running: Sums;
  /** The running sums at each row where a group may have begun. */
  private readonly starts: Sums[] = [{ sums: [], counts: [] }];
  private readonly byLabel = new Map<string, { lines: number[]; misses: number }>();
  private misses = 0;
  private previous: Row = [];

  /** `earlier` stands for rows that come before those that are added. */
  constructor(decimal: DecimalMark, context: LayoutContext, earlier: Sums = { sums: [], counts: [] }) {
    this.running = earlier;
    this.decimal = decimal;
    this.context = context;
  }

  get isHopeless(): boolean {
    return this.misses > MAX_MISSES;
  }

  /** `isSum` says that the row's formulas add up its columns. */
  add(row: Row, line: number, isSum = false): void {
    if (isBlank(row) && !isSum) return;
    const numbers = row.map((cell) => (cell === "" ? undefined : spelledNumber(cell, this.decimal)));
    const label = isSum ? undefined : row.find((cell, column) => numbers[column] === undefined && isTotalLabel(cell));
    const lacksText = row.some((cell, column) => cell === "" && /^\D/.test(this.previous[column] ?? ""));
    const isTotal =
      isSum || ((label !== undefined || lacksText) && this.starts.some((at) => this.addsUp(row, numbers, at, label)));
    if (!isTotal) {
      this.previous = row;
      const { sums, counts } = this.running;
      for (const [column, value] of numbers.entries()) {
        if (value === undefined || !Number.isFinite(value)) continue;
        sums[column] = (sums[column] ?? 0) + value;
        counts[column] = (counts[column] ?? 0) + 1;
      }
      if (label === undefined) return;
      this.misses++;
    }
    const found = this.byLabel.get(label ?? "") ?? { lines: [], misses: 0 };
    this.byLabel.set(label ?? "", found);
    if (isTotal) found.lines.push(line);
    else found.misses++;
    if (this.starts.push(structuredClone(this.running)) > MAX_GROUPS) this.starts.splice(1, 1);
  }

  /** The lines of the totals. A label is data if the training data has it, or if half of its rows add up nothing. */
  lines(): Set<number> {
    const { options, note } = this.context;
    const trained = options.like?.attributes.flatMap((known) => (known.type === "nominal" ? labelsOf(known) : []));
    const totals = [...this.byLabel]
      .flatMap(([label, { lines, misses }]) => (lines.length > misses && !trained?.includes(label) ? lines : []))
      .sort((a, b) => a - b);
    if (totals.length > 0) {
      note(`passed over ${countOf(totals.length, "row")} of totals, from line ${totals[0]}; --keep-footer reads them`);
    }
    return new Set(totals);
  }

  private addsUp(row: Row, numbers: readonly (number | undefined)[], start: Sums, label?: string): boolean {
    let [cells, sums, others, longest] = [0, 0, 0, 0];
    for (const [column, value] of numbers.entries()) {
      if (value === undefined) continue;
      const sum = this.running.sums[column] - (start.sums[column] ?? 0);
      const count = this.running.counts[column] - (start.counts[column] ?? 0);
      // The cells may show rounded values, while their total was taken before rounding.
      const decimals = this.decimal === "." ? /\.(\d+)/ : /,(\d+)/;
      const digits = (decimals.exec(row[column])?.[1].length ?? 0) + (row[column].endsWith("%") ? 2 : 0);
      const rounding = 0.5 * pow(10, -digits) + 1e-12 * Math.abs(value);
      const isSum = Math.abs(sum - value) <= rounding * (digits > 0 && label ? 1 + Math.sqrt(count) : 1);
      const isMean = Math.abs(sum / count - value) <= rounding;
      cells++;
      if (value !== 0 && count > 0 && (MEAN.test(label ?? "") ? isMean : isSum)) {
        sums++;
        longest = Math.max(longest, count);
      } else if (isSum || isMean || value === count) others++;
    }
    // Without a label, only exact sums rule out chance: many of them, or large ones.
    if (label === undefined) {
      const isUnlikely =
        (sums > 1 && longest > 2) || numbers.some((value = 0) => Math.abs(value) >= (sums > 1 ? 10 : 100));
      return sums === cells && longest > 1 && isUnlikely;
    }
    if (longest < 2) return sums > 0 && sums + others === cells;
    const hasOtherText = row.some((cell, column) => cell !== "" && cell !== label && numbers[column] === undefined);
    return hasOtherText ? sums + others > cells / 2 : sums + others >= cells / 2;
  }
}
