import { type PointerEvent, useState } from "react";
import type { Point } from "../../../shared/plot.ts";

export type Tool = "rectangle" | "lasso";

/** Pixels. A shorter drag is a click, and a lasso gets a corner this often. */
const STEP = 5;

type Handler = (event: PointerEvent<HTMLElement>) => void;

export function pointOf({ currentTarget, clientX, clientY }: PointerEvent<HTMLElement>): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [(clientX - left) / width, 1 - (clientY - top) / height];
}

export function rectangleOf([left, bottom]: Point, [right, top]: Point): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

interface Outlining {
  /** While the pointer is dragged. */
  readonly outline: Point[] | undefined;
  readonly start: Handler;
  readonly extend: Handler;
  /** Gives the outline, or undefined if it was a click. */
  finish(): Point[] | undefined;
}

/** A drag over a plot, as a rectangle or a lasso. With no tool there is none. */
export function useOutline(tool: Tool | undefined): Outlining {
  const [path, setPath] = useState<Point[]>([]);
  const last = path[path.length - 1];
  const corners = tool === "rectangle" && path.length > 1 ? rectangleOf(path[0], last) : path;
  const outline = corners.length < 3 ? undefined : corners;
  return {
    outline,
    start(event): void {
      if (tool === undefined || event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setPath([pointOf(event)]);
    },
    extend(event): void {
      if (last === undefined) return;
      const point = pointOf(event);
      const { clientWidth, clientHeight } = event.currentTarget;
      const moved = Math.hypot((point[0] - last[0]) * clientWidth, (point[1] - last[1]) * clientHeight);
      if (tool === "rectangle" && path.length > 1) setPath([path[0], point]);
      else if (moved >= STEP) setPath((earlier) => [...earlier, point]);
    },
    finish(): Point[] | undefined {
      setPath([]);
      return outline;
    },
  };
}
