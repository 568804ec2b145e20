import type { ReactNode } from "react";
import type { Axis } from "../../../shared/plot.ts";
import type { PlotColumn } from "../../../shared/region.ts";
import { classColour, Legend, NO_CLASS_COLOUR } from "../class-colours.tsx";
import { valueText } from "./ticks.ts";

/** From the least value to the greatest. Its lightness rises steadily, and both ends show on both backgrounds. */
const RAMP = ["#5b4bc4", "#2f86c6", "#22a884", "#9cc13a", "#f0b429"];
const MAX_IN_LEGEND = 40;

const probe = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

/** 0xRRGGBB of any CSS colour: a canvas gives its fill back in hexadecimal. */
function rgbOf(colour: string): number {
  probe.fillStyle = colour;
  return Number.parseInt(probe.fillStyle.slice(1), 16);
}

function mix(first: number, second: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(((first >> shift) & 255) * (1 - share) + ((second >> shift) & 255) * share) << shift;
  return channel(16) | channel(8) | channel(0);
}

function colourScale({ type, least, most }: Axis): (value: number) => number {
  if (type === "nominal") {
    const known: number[] = [];
    return (code) => (known[code] ??= rgbOf(classColour(code)));
  }
  const stops = RAMP.map(rgbOf);
  return (value) => {
    const place = (stops.length - 1) * Math.min(1, Math.max(0, (value - least) / (most - least) || 0));
    const stop = Math.min(stops.length - 2, Math.floor(place));
    return mix(stops[stop], stops[stop + 1], place - stop);
  };
}

/** 0xRRGGBB for each of `count` points. With no column, they are all alike. */
export function coloursOf(column: PlotColumn | undefined, count: number): Uint32Array {
  if (column === undefined) return new Uint32Array(count).fill(rgbOf(classColour(0)));
  const [scale, missing] = [colourScale(column.axis), rgbOf(NO_CLASS_COLOUR)];
  return Uint32Array.from(column.values, (value) => (Number.isNaN(value) ? missing : scale(value)));
}

export function ColourKey({ axis }: { axis: Axis | undefined }): ReactNode {
  if (axis === undefined) return null;
  const { name, type, labels, least, most, hasMissing } = axis;
  return (
    <div className="colour-key row hint">
      <strong className="clipped">{name}</strong>
      {type === "nominal" ? (
        <Legend labels={labels.slice(0, MAX_IN_LEGEND)} />
      ) : (
        <span className="row">
          {valueText(axis, least)}
          <span className="ramp" style={{ background: `linear-gradient(to right, ${RAMP.join(", ")})` }} />
          {valueText(axis, most)}
        </span>
      )}
      {labels.length > MAX_IN_LEGEND && <span>and {labels.length - MAX_IN_LEGEND} more</span>}
      {hasMissing && (
        <span className="row">
          <span className="swatch" style={{ background: NO_CLASS_COLOUR }} />
          missing
        </span>
      )}
    </div>
  );
}
