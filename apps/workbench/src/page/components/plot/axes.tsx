import type { ReactNode } from "react";
import { type Axis, MISSING_BAND } from "../../../shared/plot.ts";
import { ticksOf } from "./ticks.ts";

/** The place of the dots within a plot, in pixels. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const MARGINS = { top: 6, right: 28, bottom: 46, title: 34 };
const LETTER_WIDTH = 6.5;

/** What the axes leave of a plot of this size. */
export function areaOf(y: Axis, size: { width: number; height: number }): Area {
  const height = Math.max(1, size.height - MARGINS.top - MARGINS.bottom);
  const letters = Math.max(...ticksOf(y, height, "y").map(({ text }) => text.length), 1);
  const left = Math.round(MARGINS.title + LETTER_WIDTH * letters);
  return { left, top: MARGINS.top, width: Math.max(1, size.width - left - MARGINS.right), height };
}

function titleOf({ name, type }: Axis): string {
  return type === "date" ? `${name} (UTC)` : name;
}

export function Axes({ x, y, area: { left, top, width, height } }: { x: Axis; y: Axis; area: Area }): ReactNode {
  return (
    <svg className="axes" aria-hidden="true">
      <g transform={`translate(${left} ${top})`}>
        {x.hasMissing && <rect className="band" width={MISSING_BAND * width} height={height} />}
        {y.hasMissing && (
          <rect className="band" y={(1 - MISSING_BAND) * height} width={width} height={MISSING_BAND * height} />
        )}
        {ticksOf(x, width, "x").map(({ place, text }) => (
          <g key={place} transform={`translate(${place * width} 0)`}>
            <line y2={height + 4} />
            <text y={height + 17} textAnchor="middle">
              {text}
            </text>
          </g>
        ))}
        {ticksOf(y, height, "y").map(({ place, text }) => (
          <g key={place} transform={`translate(0 ${(1 - place) * height})`}>
            <line x1={-4} x2={width} />
            <text x={-8} y={4} textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        <text className="title" x={width / 2} y={height + 38} textAnchor="middle">
          {titleOf(x)}
        </text>
        <text className="title" transform={`translate(${14 - left} ${height / 2}) rotate(-90)`} textAnchor="middle">
          {titleOf(y)}
        </text>
      </g>
    </svg>
  );
}
