// The loops over rows in which boosting spends its time, as assembly/gbm.ts implements them.

import { kernelSource } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../kernels/gbm.generated.ts";
import { openKernel, type Workspace } from "../kernels/workspace.ts";

/** The first and second derivatives of the loss, per row. */
export interface Derivatives {
  readonly gradients: Float64Array;
  readonly hessians: Float64Array;
}

/** Row `r` adds to the positions in a histogram that are listed from `entries[starts[r]]` up to the next row's. */
export interface RowEntries {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** Every array that the loops get must come from their `space`. */
export interface Loops {
  readonly space: Workspace;
  /** At each position of each row, adds `sign` times the row's gradient, its hessian and 1. */
  addRows(histogram: Float64Array, rows: Int32Array, table: RowEntries, derivatives: Derivatives, sign: 1 | -1): void;
  subtract(histogram: Float64Array, part: Float64Array): void;
  /** Puts the rows whose bin goes left first, and returns how many they are. Order is kept, which suits caches. */
  part(rows: Int32Array, bins: Uint8Array, goesLeft: Uint8Array, spare: Int32Array): number;
  /**
   * Deals rows with less than `share` of the mean influence to `following`, and the others, whose number it returns, to
   * `steering`. The gradient counts as well as the hessian, or a row that is confidently wrong would be trimmed.
   */
  trim(rows: Int32Array, derivatives: Derivatives, share: number, steering: Int32Array, following: Int32Array): number;
}

const gbmKernel = kernelSource<Record<Exclude<keyof Loops, "space">, (...numbers: number[]) => number>>(KERNEL_BASE64);

/** Loops whose space holds this much, until the next call. */
export function kernelLoops(bytes: number): Loops {
  const { exports, space } = openKernel("gbm", gbmKernel, bytes);
  const { addRows, subtract, part, trim } = exports;
  return {
    space,
    addRows: (histogram, rows, { starts, entries }, { gradients, hessians }, sign) =>
      addRows(
        histogram.byteOffset,
        rows.byteOffset,
        rows.length,
        starts.byteOffset,
        entries.byteOffset,
        gradients.byteOffset,
        hessians.byteOffset,
        sign,
      ),
    subtract: (histogram, other) => subtract(histogram.byteOffset, histogram.length, other.byteOffset),
    part: (rows, bins, goesLeft, spare) =>
      part(rows.byteOffset, rows.length, bins.byteOffset, goesLeft.byteOffset, spare.byteOffset),
    trim: (rows, { gradients, hessians }, share, steering, following) =>
      trim(
        rows.byteOffset,
        rows.length,
        gradients.byteOffset,
        hessians.byteOffset,
        share,
        steering.byteOffset,
        following.byteOffset,
      ),
  };
}
