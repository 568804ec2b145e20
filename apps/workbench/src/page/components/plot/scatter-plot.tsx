import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { count } from "../../../shared/format.ts";
import { type Point, placesOf } from "../../../shared/plot.ts";
import type { PlotColumn } from "../../../shared/region.ts";
import { useSize } from "../../use-size.ts";
import { type Area, Axes, areaOf } from "./axes.tsx";
import { coloursOf } from "./colouring.tsx";
import { Dots } from "./dots.tsx";
import { valueText } from "./ticks.ts";
import { pointOf, type Tool, useOutline } from "./use-outline.ts";

/** Pixels from the pointer within which a dot is found. */
const NEAR = 12;

/** The drawn rows, with their values. */
export interface Plotted {
  readonly rows: Int32Array;
  readonly x: PlotColumn;
  readonly y: PlotColumn;
  readonly colour: PlotColumn | undefined;
}

interface Selecting {
  readonly tool: Tool;
  readonly outline: readonly Point[] | undefined;
  readonly marks: Uint8Array | undefined;
  /** undefined clears the selection. */
  onOutline(points: Point[] | undefined): void;
}

interface ScatterPlotProps extends Plotted {
  readonly jitter: number;
  readonly dotSize?: number;
  /** The row that was clicked. */
  readonly picked: number | undefined;
  onPick(row: number | undefined): void;
  readonly selecting?: Selecting;
}

/** Of dots that coincide, the one that is drawn on top. */
function nearestDot(xs: Float32Array, ys: Float32Array, [x, y]: Point, { width, height }: Area): number | undefined {
  let [best, least] = [-1, NEAR ** 2];
  for (let dot = 0; dot < xs.length; dot++) {
    const distance = ((xs[dot] - x) * width) ** 2 + ((ys[dot] - y) * height) ** 2;
    if (distance <= least) [best, least] = [dot, distance];
  }
  return best < 0 ? undefined : best;
}

/** The next dot along an axis, or the first if there is none to start from. Dots in one place take turns. */
function nextDot(places: Float32Array, from: number | undefined, sign: number): number | undefined {
  const order = (a: number, b: number): number => sign * (places[a] - places[b] || a - b);
  let best: number | undefined;
  for (let dot = 0; dot < places.length; dot++) {
    if ((from === undefined || order(dot, from) > 0) && (best === undefined || order(dot, best) < 0)) best = dot;
  }
  return best ?? from;
}

function DotValues({ rows, x, y, colour, dot }: Plotted & { dot: number }): ReactNode {
  const isAlike = (at: number): boolean => [x, y].every(({ values }) => Object.is(values[at], values[dot]));
  const others = rows.reduce((sum, _, at) => sum + Number(isAlike(at)), -1);
  return (
    <>
      <strong>Row {count(rows[dot] + 1)}</strong>
      {[...new Set([x, y, colour ?? x])].map(({ axis, values }) => (
        <span key={axis.name} className="clipped">
          <bdi className="hint">{axis.name}</bdi> <bdi>{valueText(axis, values[dot])}</bdi>
        </span>
      ))}
      {others > 0 && <span className="hint">and {count(others, "other dot")} with this x and y</span>}
    </>
  );
}

/** It fills the height that a column of flex items leaves it. */
export function ScatterPlot(props: ScatterPlotProps): ReactNode {
  const { rows, x, y, colour, jitter, dotSize = 1, picked, onPick, selecting } = props;
  const frame = useRef<HTMLDivElement>(null);
  const area = areaOf(y.axis, useSize(frame));
  const xs = useMemo(() => placesOf(x.axis, x.values, { direction: "x", jitter, rows }), [x, jitter, rows]);
  const ys = useMemo(() => placesOf(y.axis, y.values, { direction: "y", jitter, rows }), [y, jitter, rows]);
  const colours = useMemo(() => coloursOf(colour, rows.length), [colour, rows]);
  const [lastDot, setDot] = useState<number>();
  const dot = lastDot !== undefined && lastDot < rows.length ? lastDot : undefined;
  const drag = useOutline(selecting?.tool);
  const outline = drag.outline ?? selecting?.outline;
  const pickedDot = picked === undefined ? -1 : rows.indexOf(picked);

  const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
    drag.extend(event);
    setDot(drag.outline === undefined ? nearestDot(xs, ys, pointOf(event), area) : undefined);
  };
  const onPointerUp = (event: PointerEvent<HTMLElement>): void => {
    const drawn = drag.finish();
    const near = nearestDot(xs, ys, pointOf(event), area);
    if (drawn !== undefined) selecting?.onOutline(drawn);
    else onPick(near === undefined ? undefined : rows[near]);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const action = {
      ArrowRight: () => setDot(nextDot(xs, dot, 1)),
      ArrowLeft: () => setDot(nextDot(xs, dot, -1)),
      ArrowUp: () => setDot(nextDot(ys, dot, 1)),
      ArrowDown: () => setDot(nextDot(ys, dot, -1)),
      Enter: () => onPick(dot === undefined ? undefined : rows[dot]),
      Escape: () => selecting?.onOutline(undefined),
    }[event.key];
    if (action !== undefined) event.preventDefault();
    action?.();
  };
  const placed = (at: number): { left: number; top: number } => ({
    left: xs[at] * area.width,
    top: (1 - ys[at]) * area.height,
  });
  const awayFromEdges = (at: number): string =>
    `${xs[at] > 0.6 ? "calc(-100% - 12px)" : "12px"} ${ys[at] < 0.4 ? "calc(-100% - 12px)" : "12px"}`;
  return (
    <div className="scatter-plot" ref={frame}>
      <Axes x={x.axis} y={y.axis} area={area} />
      <div
        className={selecting === undefined ? "plot-area" : "plot-area selecting"}
        role="application"
        aria-label={`Plot of ${y.axis.name} against ${x.axis.name}`}
        aria-description="The arrow keys move from row to row, and Enter shows all of a row's values."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
        tabIndex={0}
        style={area}
        {...{ onPointerMove, onPointerUp, onKeyDown }}
        onPointerDown={drag.start}
        onPointerCancel={drag.finish}
        onPointerLeave={() => setDot(undefined)}
        onBlur={() => setDot(undefined)}
      >
        <Dots
          {...{ xs, ys, colours }}
          marks={selecting?.marks}
          width={area.width}
          height={area.height}
          size={dotSize}
        />
        {outline !== undefined && (
          <svg className="outline" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
            <polygon points={outline.map(([across, up]) => `${across},${1 - up}`).join(" ")} />
          </svg>
        )}
        {pickedDot >= 0 && <span className="ring picked" style={placed(pickedDot)} />}
        {dot !== undefined && <span className="ring" style={placed(dot)} />}
        <div role="status">
          {dot !== undefined && (
            <div className="dot-values column" style={{ ...placed(dot), translate: awayFromEdges(dot) }}>
              <DotValues {...props} dot={dot} />
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
