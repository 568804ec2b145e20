import { kernelSource } from "@mlee/core-data";
import { KERNEL_BASE64 } from "./kernel.generated.ts";

/** See assembly/scan.ts. `start` and `query` are addresses in bytes. */
export type ScanBlocks = (start: number, blocks: number, query: number, axes: number, limit: number) => number;

export interface Kernel {
  /** All of its memory. */
  readonly floats: Float32Array;
  readonly scanSquares: ScanBlocks;
  readonly coarsenPoints: (start: number, blocks: number, axes: number) => void;
  readonly coarsenQuery: (query: number, axes: number) => void;
  readonly scanCoarselyFirst: ScanBlocks;
  readonly scanCappedSquares: ScanBlocks;
  readonly scanCappedSum: ScanBlocks;
  readonly scanCappedMaximum: ScanBlocks;
}

const instanceWith = kernelSource<Omit<Kernel, "floats">>(KERNEL_BASE64);
let shared: Kernel | undefined;

/** A kernel with at least this much memory; undefined if the platform cannot give one. */
export function kernelWith(bytes: number): Kernel | undefined {
  const instance = instanceWith(bytes);
  if (instance === undefined) return undefined;
  if (shared?.floats.buffer !== instance.buffer)
    shared = { ...instance.exports, floats: new Float32Array(instance.buffer) };
  return shared;
}
