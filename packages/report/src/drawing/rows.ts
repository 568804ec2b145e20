// The frame of a chart that has a named row for each thing, and one axis below them.
import { type Markup, markup } from "../markup.ts";
import { CHART_WIDTH } from "./chart.ts";
import { AXIS_HEIGHT, type Frame, horizontalAxis, rightEdge } from "./frame.ts";
import { linearScale } from "./scales.ts";
import { fitted, widest } from "./text.ts";

interface RowAxis {
  readonly title: string;
  /** All that the axis must cover. */
  readonly values: readonly number[];
  readonly isPercent: boolean;
}

const LONGEST_NAME = 130;

/** Its `y` takes the number of a row, and gives that row's middle. */
export function drawRows(rows: readonly { label: string }[], { title, values, isPercent }: RowAxis): Frame {
  const names = rows.map(({ label }) => label);
  const rowHeight = names.length > 12 ? 18 : 28;
  const left = Math.max(16, widest(names, LONGEST_NAME) + 12);
  const scale = linearScale(values, { isPercent, room: CHART_WIDTH - left - 20 });
  const box = { left, right: rightEdge(scale), top: 10, bottom: 10 + names.length * rowHeight };
  const y = (row: number): number => box.top + (row + 0.5) * rowHeight;
  const { x, axes } = horizontalAxis({ scale, title }, box);
  const texts = names.map(
    (name, row): Markup => markup`<text x="${left - 10}" y="${y(row) + 4}">${fitted(name, LONGEST_NAME)}</text>`,
  );
  return { ...box, x, y, axes: markup`${axes}<g text-anchor="end">${texts}</g>`, end: box.bottom + AXIS_HEIGHT };
}
