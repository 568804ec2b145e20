import { formatNumber, formatTable } from "@mlee/core-data/text";

const PAGE_WIDTH = 120;
const LONGEST_LABEL = 30;
/** Beyond this a matrix cannot be read, and a list of its largest cells takes its place. */
const MAX_CLASSES = 40;
const LISTED_CONFUSIONS = 20;
/** From here on most cells are 0, and dots let the others stand out. */
const DOTS_FROM = 6;

type Matrix = readonly (readonly number[])[];

/** A class as it stands in a table: on one line, and cut if long. */
export function shortLabel(label: string): string {
  const line = label.replace(/\s+/g, " ");
  return line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL - 3)}...` : line;
}

function listConfusions(classes: readonly string[], confusion: Matrix): string {
  const cells: { count: number; actual: number; predicted: number }[] = [];
  for (const [actual, row] of confusion.entries()) {
    for (const [predicted, count] of row.entries()) {
      if (count > 0 && actual !== predicted) cells.push({ count, actual, predicted });
    }
  }
  if (cells.length === 0) return `Confusion matrix: no two of the ${classes.length} classes were confused`;
  const largest = cells.sort((a, b) => b.count - a.count).slice(0, LISTED_CONFUSIONS);
  const rows = largest.map(({ count, actual, predicted }) => [
    shortLabel(classes[actual]),
    shortLabel(classes[predicted]),
    formatNumber(count, 2),
  ]);
  const title = `Confusion matrix: the ${rows.length} most frequent of ${cells.length} kinds of mistake`;
  return `${title}\n${formatTable([["Actual", "Predicted", "Rows"], ...rows], "llr")}`;
}

/** Columns of equal width, in as many blocks below each other as the page needs. */
function layOut(rowHeads: readonly string[], columnHeads: readonly string[], cells: readonly string[][]): string[] {
  const headWidth = Math.max(...rowHeads.map((head) => head.length));
  const gap = columnHeads.length >= DOTS_FROM ? 1 : 2;
  const width = gap + Math.max(...[...columnHeads, ...cells.flat()].map((cell) => cell.length));
  const blockCount = Math.ceil(columnHeads.length / Math.floor((PAGE_WIDTH - headWidth) / width));
  const perBlock = Math.ceil(columnHeads.length / blockCount);
  return Array.from({ length: blockCount }, (_, block) => {
    const line = (head: string, row: readonly string[]): string => {
      const shown = row.slice(block * perBlock, (block + 1) * perBlock);
      return head.padEnd(headWidth) + shown.map((cell) => cell.padStart(width)).join("");
    };
    return [line("", columnHeads), ...cells.map((row, index) => line(rowHeads[index], row))].join("\n");
  });
}

export function formatConfusion(classes: readonly string[], confusion: Matrix): string {
  if (classes.length > MAX_CLASSES) return listConfusions(classes, confusion);
  const labels = classes.map(shortLabel);
  const cells = confusion.map((row, actual) =>
    row.map((count, predicted) =>
      count === 0 && actual !== predicted && classes.length >= DOTS_FROM ? "." : formatNumber(count, 2),
    ),
  );
  const named = layOut(labels, labels, cells);
  const numbers = labels.map((_, index) => String(index + 1));
  const numberedHeads = labels.map((label, index) => `${numbers[index].padStart(2)} ${label}`);
  const numbered = layOut(numberedHeads, numbers, cells);
  const blocks = named.length <= numbered.length ? named : numbered;
  return `Confusion matrix (rows: actual, columns: predicted)\n${blocks.join("\n\n")}`;
}
