import { type Chart, drawChart } from "../drawing/chart.ts";
import { drawFrame, type Frame, guideLine } from "../drawing/frame.ts";
import { GOOD, MUTED } from "../drawing/palette.ts";
import { linearScale } from "../drawing/scales.ts";
import { textWidth } from "../drawing/text.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { significant } from "../numbers.ts";
import type { Dot, Scatter } from "../summary/scatter.ts";

/** The more rows a dot stands for, the darker and larger it is. */
const LEVELS = [
  { least: 1, name: "1 row", opacity: ".5", size: 4 },
  { least: 2, name: "2–4", opacity: ".68", size: 4.4 },
  { least: 5, name: "5–19", opacity: ".85", size: 4.8 },
  { least: 20, name: "20 or more", opacity: "1", size: 5.6 },
];
const TICK_ROOM = 280;
/** Fewer rows get larger dots. */
const FEW_ROWS = 1000;
const KEY_HEIGHT = 22;

function drawDots(dots: readonly Dot[], { x, y, left, end }: Frame): Markup {
  const paths = LEVELS.map(() => "");
  for (const dot of dots) {
    const level = LEVELS.findLastIndex(({ least }) => dot.rows >= least);
    // A line of next to no length with round ends is the shortest way to write a dot.
    paths[level] += `M${Math.round(x(dot.x))} ${Math.round(y(dot.y))}h.1`;
  }
  const growth = dots.reduce((sum, { rows }) => sum + rows, 0) < FEW_ROWS ? 1.3 : 1;
  const key: Content[] = [];
  let keyAt = left + 3;
  const layers = LEVELS.map(({ name, opacity, size }, level) => {
    if (paths[level] === "") return undefined;
    const sample = markup`M${keyAt} ${end + 8}h.1`;
    key.push(markup`<text x="${keyAt + 8}" y="${end + 12}">${name}</text>`);
    keyAt += textWidth(name) + 24;
    return markup`<path d="${paths[level]}${sample}" stroke-opacity="${opacity}" stroke-width="${growth * size}"/>`;
  });
  return markup`<g stroke="${GOOD}" stroke-linecap="round">${layers}</g><g fill="${MUTED}" font-size="11">${key}</g>`;
}

function spanOf(dots: readonly Dot[], side: "x" | "y"): number[] {
  const values = dots.map((dot) => dot[side]);
  return [Math.min(...values), Math.max(...values)];
}

function inWords(span: readonly number[]): string {
  return `from about ${significant(span[0])} to ${significant(span[1])}`;
}

/** The predicted against the actual values of `target`. `subject` ends the title. */
export function predictionChart({ range, predictions }: Scatter, target: string, subject?: string): Chart {
  const scale = linearScale(range, { room: TICK_ROOM });
  const frame = drawFrame({ scale, title: `Actual ${target}` }, { scale, title: `Predicted ${target}` });
  const canvas = {
    title: `Predictions${subject === undefined ? "" : `, ${subject}`}`,
    description: `Actual values run ${inWords(spanOf(predictions, "x"))}, and predictions ${inWords(spanOf(predictions, "y"))}.`,
    height: frame.end + KEY_HEIGHT,
  };
  const [low, high] = scale.domain;
  return drawChart(canvas, [frame.axes, drawDots(predictions, frame), guideLine(frame, [low, low], [high, high])]);
}

/** The residuals against the predicted values of `target`. `subject` ends the title. */
export function residualChart({ residuals }: Scatter, target: string, subject?: string): Chart {
  const span = spanOf(residuals, "y");
  const reach = Math.max(-span[0], span[1]);
  const across = linearScale(spanOf(residuals, "x"), { room: TICK_ROOM });
  const up = linearScale([-reach, reach]);
  const frame = drawFrame({ scale: across, title: `Predicted ${target}` }, { scale: up, title: "Actual − predicted" });
  const canvas = {
    title: `Residuals${subject === undefined ? "" : `, ${subject}`}`,
    description: `The actual minus the predicted value runs ${inWords(span)}.`,
    height: frame.end + KEY_HEIGHT,
  };
  const [low, high] = across.domain;
  return drawChart(canvas, [frame.axes, drawDots(residuals, frame), guideLine(frame, [low, 0], [high, 0])]);
}
