import { CHART_WIDTH, type Chart, drawChart } from "../drawing/chart.ts";
import { drawMatrix } from "../drawing/matrix.ts";
import { BAD, GOOD, MUTED } from "../drawing/palette.ts";
import { fitted, textWidth, widest } from "../drawing/text.ts";
import { type Content, markup } from "../markup.ts";
import { percent, rowCount } from "../numbers.ts";
import type { Confusion, ConfusionCell } from "../summary/confusion.ts";

const NO_PREDICTION = "(none)";
/** As in the printed evaluation. */
const MAX_CLASSES = 40;
const LISTED_MISTAKES = 20;
const SHADES = 16;

function mistakesOf({ cells }: Confusion): ConfusionCell[] {
  return cells.filter(({ actual, predicted }) => actual !== predicted).sort((a, b) => b.rows - a.rows);
}

function describe(confusion: Confusion, names: readonly string[]): string {
  const mistakes = mistakesOf(confusion);
  if (mistakes.length === 0) return "Every row was predicted correctly.";
  const total = confusion.totals.reduce((sum, rows) => sum + rows, 0);
  const wrong = mistakes.reduce((sum, { rows }) => sum + rows, 0);
  const worst = mistakes
    .slice(0, 3)
    .map(({ actual, predicted, rows }) => `${names[actual]} taken for ${names[predicted]}, ${rowCount(rows)}`);
  return `${percent(wrong / total)} of the predictions are wrong. The most frequent mistakes: ${worst.join("; ")}.`;
}

function mistakeList(confusion: Confusion, names: readonly string[], title: string): Chart {
  const mistakes = mistakesOf(confusion).slice(0, LISTED_MISTAKES);
  const [nameWidth, barsLeft, lineHeight] = [104, 224, 19];
  const lines = mistakes.map(({ actual, predicted, rows }, at) => {
    const y = 34 + at * lineHeight;
    const length = (90 * rows) / mistakes[0].rows;
    return markup`<text y="${y}">${fitted(names[actual], nameWidth)}</text>\
<text x="${barsLeft / 2}" y="${y}">${fitted(names[predicted], nameWidth)}</text>\
<path d="M${barsLeft} ${y - 4}h${length}" stroke="${BAD}" stroke-width="11"/>\
<text x="${barsLeft + length + 5}" y="${y}">${rowCount(rows)}</text>`;
  });
  const heading = markup`<g fill="${MUTED}"><text y="14">Actual</text><text x="${barsLeft / 2}" y="14">Predicted</text>\
<text x="${barsLeft}" y="14">${mistakes.length > 0 ? "Most frequent mistakes" : "No mistakes"}</text></g>`;
  const canvas = { title, description: describe(confusion, names), height: 24 + mistakes.length * lineHeight };
  return drawChart(canvas, [heading, lines]);
}

/** Never so faint that a rare mistake vanishes, and never so strong that the count cannot be read on it. */
function opacityOf(shade: number): string {
  return (0.06 + (0.48 * shade) / SHADES).toFixed(2);
}

function matrixOf(confusion: Confusion, names: readonly string[], shown: readonly number[], title: string): Chart {
  const { cells, totals } = confusion;
  const rows = shown.filter((code) => code < totals.length).map((code) => names[code]);
  const size = shown.length > 8 ? 10 : 12;
  const texts = cells.map((cell) => rowCount(cell.rows));
  const needed = texts.reduce((width, text) => Math.max(width, textWidth(text, size) + 6), 20);
  const room = (CHART_WIDTH - 34 - widest(rows, 130)) / shown.length;
  const cellWidth = Math.floor(Math.max(needed, Math.min(100, room)));
  const cellHeight = shown.length > 8 ? 20 : Math.min(cellWidth, shown.length > 3 ? 30 : 44);
  const columns = shown.map((code) => names[code]);
  const titles = { rowTitle: "Actual", columnTitle: "Predicted" };
  const { left, top, width, bottom, frame } = drawMatrix({ rows, columns, ...titles, cellWidth, cellHeight });

  // Cells of one shade share a path, which keeps a large matrix small. The mistakes' shades come first.
  const patches = Array.from({ length: 2 * (SHADES + 1) }, (): Content[] => []);
  const figures: Content[] = [];
  for (const [at, { actual, predicted, rows: weight }] of cells.entries()) {
    const x = left + shown.indexOf(predicted) * cellWidth;
    const y = top + shown.indexOf(actual) * cellHeight;
    const shade = Math.round(SHADES * Math.sqrt(weight / totals[actual]));
    patches[(actual === predicted ? SHADES + 1 : 0) + shade].push(
      markup`M${x} ${y}h${cellWidth}v${cellHeight}h-${cellWidth}z`,
    );
    figures.push(markup`<text x="${x + cellWidth / 2}" y="${y + cellHeight / 2 + size / 3}">${texts[at]}</text>`);
  }
  const shading = patches.map(
    (patch, at) =>
      patch.length > 0 &&
      markup`<path d="${patch}" fill="${at > SHADES ? GOOD : BAD}" fill-opacity="${opacityOf(at % (SHADES + 1))}"/>`,
  );
  const counts = markup`<g text-anchor="middle" font-size="${size}">${figures}</g>`;
  const canvas = { title, description: describe(confusion, names), width, height: bottom + 3 };
  return drawChart(canvas, [shading, frame, counts]);
}

/**
 * A confusion matrix, each cell shaded by its share of its true class. Classes that neither occur nor are predicted
 * are left out. With more than 40 left, it is a list of the most frequent mistakes. `subject` ends the title.
 */
export function confusionChart(confusion: Confusion, classes: readonly string[], subject?: string): Chart {
  const names = [...classes, NO_PREDICTION];
  const predicted = new Set(confusion.cells.map((cell) => cell.predicted));
  const shown = [...names.keys()].filter((code) => confusion.totals[code] > 0 || predicted.has(code));
  const ending = subject === undefined ? "" : `, ${subject}`;
  return shown.length > MAX_CLASSES
    ? mistakeList(confusion, names, `Mistakes${ending}`)
    : matrixOf(confusion, names, shown, `Confusion matrix${ending}`);
}
