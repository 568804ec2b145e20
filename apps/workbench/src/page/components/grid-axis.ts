/** Browsers cap an element's size, Firefox at about 17 million pixels. Beyond this, a pixel stands for more. */
const MAX_SCROLL = 6_000_000;

/** The rows or the columns of a grid that scrolls by whole cells. */
export interface Axis {
  /** How many fit wholly. */
  readonly fitting: number;
  readonly lastStart: number;
  /** In pixels. */
  readonly scrollRange: number;
  startAt(scroll: number): number;
  scrollFor(start: number): number;
}

export function axisOf(count: number, cellSize: number, room: number): Axis {
  const fitting = Math.max(1, Math.floor(room / cellSize));
  const lastStart = Math.max(0, count - fitting);
  const scrollRange = Math.min(MAX_SCROLL, lastStart * cellSize);
  const step = scrollRange / lastStart || 1;
  return {
    fitting,
    lastStart,
    scrollRange,
    // At a zoom other than 100%, scrolling may end just short of the range.
    startAt: (scroll) => (scroll >= scrollRange - 1 ? lastStart : Math.max(0, Math.round(scroll / step))),
    scrollFor: (start) => Math.round(start * step),
  };
}
