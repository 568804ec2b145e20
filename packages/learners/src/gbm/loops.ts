// The loops over rows in which boosting spends its time, in plain code and in the kernel of assembly/gbm.ts.

import { kernelSource } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../kernels/gbm.generated.ts";
import { SPARE_BYTES, Workspace } from "../kernels/workspace.ts";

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
  /** Its arrays may hold anything at first. */
  readonly space: Pick<Workspace, "floats" | "wholes" | "bytes">;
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

export const PLAIN_LOOPS: Loops = {
  space: {
    floats: (length) => new Float64Array(length),
    wholes: (length) => new Int32Array(length),
    bytes: (length) => new Uint8Array(length),
  },
  addRows(histogram, rows, { starts, entries }, { gradients, hessians }, sign): void {
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        histogram[entries[entry]] += sign * gradients[row];
        histogram[entries[entry] + 1] += sign * hessians[row];
        histogram[entries[entry] + 2] += sign;
      }
    }
  },
  subtract(histogram, part): void {
    for (let slot = 0; slot < histogram.length; slot++) histogram[slot] -= part[slot];
  },
  part(rows, bins, goesLeft, spare): number {
    let kept = 0;
    // Each row is written to both sides and one of them advances, since a branch here could not be predicted.
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      rows[kept] = row;
      spare[at - kept] = row;
      kept += goesLeft[bins[row]];
    }
    rows.set(spare.subarray(0, rows.length - kept), kept);
    return kept;
  },
  trim(rows, { gradients, hessians }, share, steering, following): number {
    let influence = 0;
    for (let at = 0; at < rows.length; at++) influence += Math.abs(gradients[rows[at]]) + hessians[rows[at]];
    const least = (share * influence) / rows.length;
    let kept = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      steering[kept] = row;
      following[at - kept] = row;
      kept += Number(Math.abs(gradients[row]) + hessians[row] >= least);
    }
    return kept;
  },
};

const gbmKernel = kernelSource<Record<Exclude<keyof Loops, "space">, (...numbers: number[]) => number>>(KERNEL_BASE64);

/** Loops whose space holds this much, until the next call; undefined if there is no such kernel. */
export function kernelLoops(bytes: number): Loops | undefined {
  const kernel = gbmKernel(SPARE_BYTES + bytes);
  if (kernel === undefined) return undefined;
  const { addRows, subtract, part, trim } = kernel.exports;
  return {
    space: new Workspace(kernel.buffer),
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
