import type { CurvePoint } from "@mlee/evaluation";
import { type Chart, drawChart } from "../drawing/chart.ts";
import { drawFrame, type Frame, guideLine } from "../drawing/frame.ts";
import { MUTED, PAPER, RULE, SERIES } from "../drawing/palette.ts";
import { linearScale } from "../drawing/scales.ts";
import { fitted } from "../drawing/text.ts";
import { type Content, type Markup, markup } from "../markup.ts";
import { fixed, percent } from "../numbers.ts";
import type { Curves } from "../summary/curves.ts";

/** One line of a chart. Up to seven have a colour and a pattern of their own. */
export interface CurveSeries {
  readonly label: string;
  readonly curves: Curves;
}

interface CurveKind {
  readonly title: string;
  readonly across: string;
  readonly up: string;
  /** What the thin line stands for, and its heights at 0 and 1. */
  readonly guide: readonly [name: string, from: number, to: number];
  points(curves: Curves): readonly CurvePoint[];
  /** The figure that stands beside each name. */
  readonly figure?: { readonly name: string; of(curves: Curves): number };
  marks?(curves: Curves, frame: Frame): Content;
  describe(curves: Curves): string;
}

const LEGEND_LINE = 17;

/** A report draws the same few frames once for each class. */
const frames = new Map<string, Frame>();

function unitFrame({ across, up }: CurveKind): Frame {
  const known = frames.get(across);
  if (known !== undefined) return known;
  const scale = linearScale([0, 1]);
  const frame = drawFrame({ scale, title: across }, { scale, title: up });
  frames.set(across, frame);
  return frame;
}

function pathOf(points: readonly CurvePoint[], { x, y }: Frame): string {
  let path = "";
  for (const point of points) path += ` ${Math.round(10 * x(point.x)) / 10},${Math.round(10 * y(point.y)) / 10}`;
  return path.slice(1);
}

function strokeOf(at: number): Markup {
  const { colour, dashes } = SERIES[at % SERIES.length];
  return markup`stroke="${colour}" stroke-dasharray="${dashes}" stroke-width="1.8"`;
}

function legend(kind: CurveKind, series: readonly CurveSeries[], { left, right, end }: Frame): Content {
  const { figure } = kind;
  const entry = (line: number, stroke: Markup, name: Content, value: Content): Markup => {
    const y = end + 14 + line * LEGEND_LINE;
    return markup`<path d="M${left} ${y - 4}h30" ${stroke}/><text x="${left + 38}" y="${y}">${name}</text>\
${figure && markup`<text x="${right}" y="${y}" text-anchor="end">${value}</text>`}`;
  };
  const room = right - left - (figure === undefined ? 40 : 110);
  const entries = series.map(({ label, curves }, at) =>
    entry(at, strokeOf(at), fitted(label, room), figure && `${figure.name} ${fixed(figure.of(curves), 3)}`),
  );
  return markup`${entries}<g fill="${MUTED}">${entry(series.length, markup`stroke="${RULE}"`, kind.guide[0], "")}</g>`;
}

function curveChart(kind: CurveKind, series: readonly CurveSeries[], subject: string | undefined): Chart {
  const frame = unitFrame(kind);
  const lines = series.map(({ curves }, at) => {
    const marks = kind.marks?.(curves, frame);
    return markup`<polyline points="${pathOf(kind.points(curves), frame)}" fill="none" ${strokeOf(at)}/>\
${marks && markup`<g fill="${SERIES[at % SERIES.length].colour}" stroke="${PAPER}" stroke-width=".6">${marks}</g>`}`;
  });
  const findings = series.map(({ label, curves }) => `${label}: ${kind.describe(curves)}.`);
  const canvas = {
    title: subject === undefined ? kind.title : `${kind.title}, ${subject}`,
    description: [`${kind.up} against ${kind.across.toLowerCase()}.`, ...findings].join(" "),
    height: frame.end + 6 + (series.length + 1) * LEGEND_LINE,
  };
  const guide = guideLine(frame, [0, kind.guide[1]], [1, kind.guide[2]]);
  // The first series is drawn last, and so lies on top.
  return drawChart(canvas, [frame.axes, guide, lines.reverse(), legend(kind, series, frame)]);
}

/** ROC curves with their areas. `subject` ends the title, and may name the class. */
export function rocChart(series: readonly CurveSeries[], subject?: string): Chart {
  const kind: CurveKind = {
    title: "ROC",
    across: "False positive rate",
    up: "True positive rate",
    guide: ["guessing", 0, 1],
    points: ({ roc }) => roc,
    figure: { name: "AUC", of: ({ rocArea }) => rocArea },
    describe: ({ rocArea }) => `area ${fixed(rocArea, 3)}`,
  };
  return curveChart(kind, series, subject);
}

/** Precision-recall curves with their average precision. `subject` ends the title. */
export function precisionRecallChart(series: readonly CurveSeries[], subject?: string): Chart {
  const share = series[0]?.curves.share ?? 0;
  const kind: CurveKind = {
    title: "Precision and recall",
    across: "Recall",
    up: "Precision",
    guide: ["guessing", share, share],
    points: ({ precisionRecall }) => precisionRecall,
    figure: { name: "AP", of: ({ averagePrecision }) => averagePrecision },
    describe: ({ averagePrecision }) => `average precision ${fixed(averagePrecision, 3)}`,
  };
  return curveChart(kind, series, subject);
}

/** A point that rests on few rows is small, so that it draws no more attention than it deserves. */
function calibrationMarks({ calibration }: Curves, { x, y }: Frame): Content {
  const total = calibration.reduce((sum, { rows }) => sum + rows, 0);
  return calibration.map(
    (point) => markup`<circle cx="${x(point.x)}" cy="${y(point.y)}" r="${1.6 + 5 * Math.sqrt(point.rows / total)}"/>`,
  );
}

function describeCalibration({ calibration }: Curves): string {
  if (calibration.length === 0) return "no predictions";
  const fullest = calibration.reduce((most, point) => (point.rows > most.rows ? point : most));
  return `its most common probability, about ${percent(fullest.x, 0)}, came true in ${percent(fullest.y, 0)} of cases`;
}

/** Reliability diagrams, with points sized by their rows. `subject` ends the title. */
export function calibrationChart(series: readonly CurveSeries[], subject?: string): Chart {
  const kind: CurveKind = {
    title: "Calibration",
    across: "Predicted probability",
    up: "Share that came true",
    guide: ["perfect calibration", 0, 1],
    points: ({ calibration }) => calibration,
    marks: calibrationMarks,
    describe: describeCalibration,
  };
  return curveChart(kind, series, subject);
}
