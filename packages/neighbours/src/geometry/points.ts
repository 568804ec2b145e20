/** Rows as coordinates, point after point. NaN is missing; every other coordinate is finite. */
export interface Points {
  readonly count: number;
  /** How many axes there are. */
  readonly width: number;
  readonly values: Float64Array;
  /** Set if only some coordinates are stored. */
  readonly sparse: SparseLayout | undefined;
}

/** Point `p` has the values from `starts[p]` up to, not including, `starts[p + 1]`. */
export interface SparseLayout {
  readonly starts: Int32Array;
  /** The axis of each value, ascending within a point. */
  readonly axes: Int32Array;
  /** Per axis, the coordinate of the points that store none. */
  readonly background: Float64Array;
}

export function densePoints(count: number, width: number): Points {
  return { count, width, values: new Float64Array(count * width), sparse: undefined };
}
