import type { Dataset } from "@mlee/core-data";
import type { Norm } from "./norm.ts";
import type { Points } from "./points.ts";

/**
 * A fitted distance as searches use it. They compare reduced distances, which rise with the distance and are cheaper:
 * the Euclidean one before its root is taken, say. Two rows tie if their reduced distances are equal.
 */
export interface Geometry {
  /** `rows` is laid out as the data that the distance was fitted on. */
  place(rows: Dataset): Points;
  /** Between point `i` of `a` and point `j` of `b`. Once it is sure to pass `limit`, any number above that will do. */
  reduced(a: Points, i: number, b: Points, j: number, limit: number): number;
  distanceOf(reduced: number): number;
  reducedOf(distance: number): number;
  /** Set if `reduced` is this norm's. Trees and shortlists need one. */
  readonly norm: Norm | undefined;
}
