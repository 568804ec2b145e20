// The axes and grid of a chart, and the way from values to pixels.
import { type Markup, markup } from "../markup.ts";
import { CHART_WIDTH } from "./chart.ts";
import { GRID, MUTED, RULE } from "./palette.ts";
import type { Scale } from "./scales.ts";
import { fitted, textWidth, widest } from "./text.ts";

export interface Axis {
  readonly scale: Scale;
  readonly title: string;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Frame extends Box {
  x(value: number): number;
  y(value: number): number;
  readonly axes: Markup;
  /** Where the room below the axis's title starts. */
  readonly end: number;
}

/** The room that the ticks and the title take below the box. */
export const AXIS_HEIGHT = 42;

/** Leaves room for half of the last tick's text. */
export function rightEdge({ ticks }: Scale): number {
  return CHART_WIDTH - Math.max(10, textWidth(ticks.at(-1)?.text ?? "") / 2 + 2);
}

export function horizontalAxis({ scale, title }: Axis, box: Box): Pick<Frame, "x" | "axes"> {
  const { left, right, top, bottom } = box;
  const x = (value: number): number => left + scale.share(value) * (right - left);
  const grid = scale.ticks.map(({ value }) => markup`M${x(value)} ${top}V${bottom}`);
  const texts = scale.ticks.map(({ value, text }) => markup`<text x="${x(value)}" y="${bottom + 16}">${text}</text>`);
  const middle = (left + right) / 2;
  const axes = markup`<path d="${grid}" stroke="${GRID}"/><path d="M${left} ${bottom}H${right}" stroke="${RULE}"/>\
<g text-anchor="middle"><g fill="${MUTED}" font-size="11">${texts}</g>\
<text x="${middle}" y="${bottom + 34}">${fitted(title, 2 * (CHART_WIDTH - middle))}</text></g>`;
  return { x, axes };
}

/** A box with two axes, as high as it is wide unless `height` is given. */
export function drawFrame(across: Axis, up: Axis, height?: number): Frame {
  const left = 28 + widest(up.scale.ticks.map(({ text }) => text));
  const right = rightEdge(across.scale);
  const top = 10;
  const bottom = top + (height ?? right - left);
  const y = (value: number): number => bottom - up.scale.share(value) * (bottom - top);
  const { x, axes: below } = horizontalAxis(across, { left, right, top, bottom });
  const grid = up.scale.ticks.map(({ value }) => markup`M${left} ${y(value)}H${right}`);
  const texts = up.scale.ticks.map(
    ({ value, text }) => markup`<text x="${left - 6}" y="${y(value) + 4}">${text}</text>`,
  );
  const axes = markup`<path d="${grid}" stroke="${GRID}"/>${below}\
<g text-anchor="end" fill="${MUTED}" font-size="11">${texts}</g>\
<text transform="translate(13 ${(top + bottom) / 2})rotate(-90)" text-anchor="middle">\
${fitted(up.title, bottom - top)}</text>`;
  return { left, right, top, bottom, x, y, axes, end: bottom + AXIS_HEIGHT };
}

/** A thin line for what chance or perfection would give. */
export function guideLine({ x, y }: Frame, [x1, y1]: readonly number[], [x2, y2]: readonly number[]): Markup {
  return markup`<path d="M${x(x1)} ${y(y1)}L${x(x2)} ${y(y2)}" stroke="${RULE}"/>`;
}
