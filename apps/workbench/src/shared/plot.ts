// Where a row lies in a scatter plot. The page draws by this and the server selects by it, so that they agree.

/** An attribute as an axis. Its range is that of all rows, also where only a sample is drawn. */
export interface Axis {
  /** The attribute's position in the table. */
  readonly index: number;
  readonly name: string;
  readonly type: "numeric" | "date" | "nominal";
  readonly labels: readonly string[];
  /** For labels, half a step before the first code and after the last. */
  readonly least: number;
  readonly most: number;
  readonly hasMissing: boolean;
}

/** In a plot whose sides are 1 long, from the bottom left. */
export type Point = [x: number, y: number];

const MARGIN = 0.03;
/** Missing values have a band of their own at the start of an axis. */
export const MISSING_BAND = 0.07;
/** At full jitter, a number moves up to this share of the plot either way, and a label this share of a step. */
const JITTER = { ofPlot: MARGIN, ofStep: 0.45 };

function spanOf({ hasMissing, type }: Axis): { start: number; length: number } {
  const margin = type === "nominal" ? 0 : MARGIN;
  const start = (hasMissing ? MISSING_BAND : 0) + margin;
  return { start, length: 1 - margin - start };
}

/** From 0 to 1. */
export function placeOf(axis: Axis, value: number): number {
  if (Number.isNaN(value)) return MISSING_BAND / 2;
  const { start, length } = spanOf(axis);
  // Halves, since the difference of two huge numbers may overflow.
  const share = axis.most > axis.least ? (value / 2 - axis.least / 2) / (axis.most / 2 - axis.least / 2) : 0.5;
  return start + length * Math.min(1, Math.max(0, share));
}

/** From -1 to 1. A hash and not a stream, so that a row moves alike whichever other rows are drawn. */
function nudgeOf(row: number, direction: number): number {
  let bits = Math.imul(2 * row + direction + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) / 2 ** 31;
}

export interface Placing {
  readonly direction: "x" | "y";
  /** From 0 to 1. */
  readonly jitter: number;
  /** The row of each value, if they are a sample. */
  readonly rows?: Int32Array;
}

export function placesOf(axis: Axis, values: Float64Array, { direction, jitter, rows }: Placing): Float32Array {
  const step = spanOf(axis).length / (axis.most - axis.least);
  const reach = axis.type === "nominal" ? JITTER.ofStep * step : JITTER.ofPlot;
  const places = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const nudge = jitter * nudgeOf(rows?.[at] ?? at, Number(direction === "y"));
    places[at] = placeOf(axis, values[at]) + nudge * (Number.isNaN(values[at]) ? JITTER.ofPlot : reach);
  }
  return places;
}
