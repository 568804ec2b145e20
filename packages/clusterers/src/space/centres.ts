// Distances from points to a few centres. They are compared reduced: the Euclidean one before its root is taken.
import type { StopSignal } from "@mlee/core-data";
import { copyPoint, type Points } from "./points.ts";
import type { Space } from "./space.ts";

/** What is left of a sum after this much of it was taken away again is rounding. */
const CANCELLATION = 1e-13;
export const ROWS_PER_POLL = 1024;

/** What an axis adds to a reduced distance. A missing number is as far away as the span allows. */
function termOn(space: Space, axis: number, a: number, b: number): number {
  if (axis >= space.numericCount) return a === b ? 0 : 1;
  let gap = Math.abs(a - b);
  if (Number.isNaN(gap)) {
    const known = Number.isNaN(a) ? b : a;
    const { low, high } = space;
    gap = Number.isNaN(known) ? high[axis] - low[axis] : Math.max(known - low[axis], high[axis] - known);
  }
  return space.squared ? gap * gap : gap;
}

/** Places in the space of some points, with every coordinate stored. */
export class Centres {
  readonly points: Points;
  readonly count: number;
  /** Centre after centre. Change them through `moveTo` and `moveToPoint`. */
  readonly values: Float64Array;
  /** In a sparse space, the reduced distance from each centre to the point that stores nothing. */
  private readonly toBackground: Float64Array;
  /** Whether the loop for complete, dense, Euclidean points applies. */
  private readonly isPlain: boolean;

  /** With `values`, which are copied, the centres start there. */
  constructor(points: Points, count: number, values?: Float64Array) {
    const { space, width } = points;
    this.points = points;
    this.count = count;
    this.values = new Float64Array(count * width);
    this.toBackground = new Float64Array(count);
    this.isPlain = space.squared && !space.sparse && !points.hasGaps;
    if (values !== undefined) this.values.set(values.subarray(0, count * width));
    for (let centre = 0; centre < count; centre++) this.refresh(centre);
  }

  moveToPoint(centre: number, point: number): void {
    copyPoint(this.points, point, this.values, centre * this.points.width);
    this.refresh(centre);
  }

  /** As `moveToPoint`, but with the mean or mode in the point's gaps. */
  startAtPoint(centre: number, point: number): void {
    this.moveToPoint(centre, point);
    if (!this.points.hasGaps) return;
    const filled = this.coordinatesOf(centre).map((value, axis) =>
      Number.isNaN(value) ? this.points.space.typical[axis] : value,
    );
    this.moveTo(centre, filled);
  }

  /** Returns how far the centre has moved. */
  moveTo(centre: number, coordinates: Float64Array): number {
    const { space, width } = this.points;
    const start = centre * width;
    let reduced = 0;
    for (let axis = 0; axis < width; axis++) {
      reduced += termOn(space, axis, this.values[start + axis], coordinates[axis]);
      this.values[start + axis] = coordinates[axis];
    }
    this.refresh(centre);
    return this.distanceOf(reduced);
  }

  coordinatesOf(centre: number): Float64Array {
    return this.values.subarray(centre * this.points.width, (centre + 1) * this.points.width);
  }

  distanceOf(reduced: number): number {
    return this.points.space.squared ? Math.sqrt(reduced) : reduced;
  }

  reduced(point: number, centre: number): number {
    if (!this.isPlain) return this.points.space.sparse ? this.sparse(point, centre) : this.general(point, centre);
    const { width, values: own, space } = this.points;
    const { values } = this;
    let at = point * width;
    let other = centre * width;
    const numericEnd = at + space.numericCount;
    const end = at + width;
    let sum = 0;
    for (; at < numericEnd; at++, other++) {
      const gap = own[at] - values[other];
      sum += gap * gap;
    }
    let unlike = 0;
    for (; at < end; at++, other++) unlike += Number(own[at] !== values[other]);
    return sum + unlike;
  }

  /** For each point its nearest centre; the first of equally near ones. */
  assign(signal: StopSignal): Int32Array {
    const nearest = new Int32Array(this.points.count);
    for (let point = 0; point < nearest.length; point++) {
      if (point % ROWS_PER_POLL === 0) signal.throwIfAborted();
      let minReduced = Infinity;
      for (let centre = 0; centre < this.count; centre++) {
        const reduced = this.reduced(point, centre);
        if (reduced < minReduced) {
          minReduced = reduced;
          nearest[point] = centre;
        }
      }
    }
    return nearest;
  }

  /** Per centre, the weighted sum of the reduced distances to the points that it is given. */
  errors(assignments: Int32Array): Float64Array {
    const { weights } = this.points;
    const errors = new Float64Array(this.count);
    for (let point = 0; point < assignments.length; point++) {
      errors[assignments[point]] += weights[point] * this.reduced(point, assignments[point]);
    }
    return errors;
  }

  private general(point: number, centre: number): number {
    const { space, width, values } = this.points;
    let sum = 0;
    for (let axis = 0; axis < width; axis++) {
      sum += termOn(space, axis, values[point * width + axis], this.values[centre * width + axis]);
    }
    return sum;
  }

  private sparse(point: number, centre: number): number {
    const { space, width, values, starts, axes, background } = this.points;
    let stored = 0;
    let replaced = 0;
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      const axis = axes[at];
      const coordinate = this.values[centre * width + axis];
      stored += termOn(space, axis, values[at], coordinate);
      replaced += termOn(space, axis, background[axis], coordinate);
    }
    const rest = this.toBackground[centre] - replaced;
    return rest > CANCELLATION * replaced ? stored + rest : stored;
  }

  private refresh(centre: number): void {
    const { space, width, background } = this.points;
    if (!space.sparse) return;
    let sum = 0;
    for (let axis = 0; axis < width; axis++) {
      sum += termOn(space, axis, background[axis], this.values[centre * width + axis]);
    }
    this.toBackground[centre] = sum;
  }
}
