// The WebAssembly instance of assembly/trees, which describes its exports.
import type { Random, StopSignal } from "@mlee/core-data";
import { type KernelInstance, kernelSource } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../../kernels/trees.generated.ts";

interface Address {
  readonly value: number;
}

type Arrays = "classOfRow" | "nLogN" | "rows" | "weights" | "staged" | "trainRows" | "gains" | "reached";

export interface KernelExports extends Readonly<Record<Arrays, Address>> {
  layOut(rowCount: number, classCount: number, inputCount: number, tableSize: number): void;
  clearHistogram(): void;

  addRanks(input: number, rankCount: number): number;
  reachesOf(input: number): number;
  finishRanks(input: number, maxReach: number): void;
  focusOnRows(size: number): void;
  reportCut(input: number, minWeight: number, tolerance: number): number;

  layOutRanking(): void;
  addLabels(input: number, attribute: number, labelCount: number, hasMissing: boolean): number;
  addNumbers(input: number, attribute: number): void;
  finishTable(): void;
  growRandomTree(size: number, wanted: number, minWeight: number, minSplit: number, maxDepth: number): number;
  setRules(minLeaf: number, binary: boolean, mdl: boolean, actualThresholds: boolean, mergeClose: boolean): void;
  fitC45(size: number, collapses: boolean, prunes: boolean, raises: boolean): number;
}

/** What the kernel calls on while it grows a tree. */
export interface Host {
  /** By attribute, the stored values of the numeric ones. */
  readonly numbers: readonly Float64Array[];
  readonly signal: StopSignal;
  readonly random?: Random;
  readonly estimate?: (weight: number, errors: number) => number;
}

export type Kernel = KernelInstance<KernelExports>;

/** What a kernel throws when its memory is full. */
export const OUT_OF_ROOM = new RangeError("the tree kernel's memory is full");
/** The compiler's data, the histogram and the sorter's counts. */
export const FIXED_BYTES = 300_000;

let host: Host | undefined;

export function setHost(next: Host | undefined): void {
  host = next;
}

export const treeKernel = kernelSource<KernelExports>(KERNEL_BASE64, {
  host: {
    draw: (bound: number): number | undefined => host?.random?.int(bound),
    numberAt: (attribute: number, row: number): number | undefined => host?.numbers[attribute][row],
    estimateErrors: (weight: number, errors: number): number | undefined => host?.estimate?.(weight, errors),
    checkAbort: (): void => host?.signal.throwIfAborted(),
    outOfRoom(): never {
      throw OUT_OF_ROOM;
    },
  },
});
