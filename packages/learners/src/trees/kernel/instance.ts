// The WebAssembly instance of assembly/, which describes its exports.
import type { Random, StopSignal } from "@mlee/core-data";
import { KERNEL_BASE64 } from "./kernel.generated.ts";

interface Address {
  readonly value: number;
}

type Arrays = "classOfRow" | "nLogN" | "rows" | "weights" | "staged" | "trainRows" | "gains" | "reached";

export interface KernelExports extends Readonly<Record<Arrays, Address>> {
  layOut(rowCount: number, classCount: number, inputCount: number, tableSize: number): void;
  clearHistogram(): void;

  addRanks(input: number, rankCount: number): number;
  reachesOf(input: number): number;
  finishRanks(input: number, mostReach: number): void;
  focusOnRows(size: number): void;
  reportCut(input: number, least: number, tolerance: number): number;

  layOutRanking(): void;
  addLabels(input: number, attribute: number, labelCount: number, hasMissing: boolean): number;
  addNumbers(input: number, attribute: number): void;
  finishTable(): void;
  growRandomTree(size: number, wanted: number, least: number, leastSplit: number, maxDepth: number): number;
  setRules(minLeaf: number, binary: boolean, mdl: boolean, actualThresholds: boolean): void;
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

export interface Kernel {
  readonly exports: KernelExports;
  /** All of its memory. */
  readonly buffer: ArrayBuffer;
  /** Identifies the table that is in its memory. */
  owner: object | undefined;
  host: Host | undefined;
}

/** What a kernel throws when its memory is full. */
export const OUT_OF_ROOM = new RangeError("the tree kernel's memory is full");
/** The compiler's data, the histogram and the sorter's counts. */
export const FIXED_BYTES = 300_000;

const PAGE_BYTES = 65536;
/** Pages that are never touched cost nothing. */
const LEAST_BYTES = 2 ** 24;
/** Addresses must stay within a signed 32-bit number. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

let compiled: WebAssembly.Module | undefined;
/** One per thread: an instance reserves gigabytes of address space, which only the garbage collector gives back. */
let shared: Kernel | undefined;
/** The platform has refused this much, and is not asked again. */
let refusedBytes = MOST_BYTES + 1;

function instantiate(bytes: number): Kernel {
  compiled ??= new WebAssembly.Module(bytesOfBase64(KERNEL_BASE64));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const host = {
    draw: (bound: number): number | undefined => kernel.host?.random?.int(bound),
    numberAt: (attribute: number, row: number): number | undefined => kernel.host?.numbers[attribute][row],
    estimateErrors: (weight: number, errors: number): number | undefined => kernel.host?.estimate?.(weight, errors),
    checkAbort: (): void => kernel.host?.signal.throwIfAborted(),
    outOfRoom(): never {
      throw OUT_OF_ROOM;
    },
  };
  const exports = new WebAssembly.Instance(compiled, { host, env: { memory } }).exports as unknown as KernelExports;
  const kernel: Kernel = { exports, buffer: memory.buffer, owner: undefined, host: undefined };
  return kernel;
}

function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/**
 * A kernel with at least this much memory, if the platform can give both. One that is too small is replaced, not grown:
 * growing detaches a buffer, after which V8 checks every read of a typed array for as long as the thread lives.
 */
export function treeKernel(bytes: number): Kernel | undefined {
  if (shared !== undefined && shared.buffer.byteLength >= bytes) return shared;
  const generous = Math.max(LEAST_BYTES, bytes, Math.min(1.5 * bytes, MOST_BYTES));
  if (generous >= refusedBytes) return undefined;
  try {
    shared = instantiate(generous);
    return shared;
  } catch {
    // No WebAssembly, a page's policy against it, or a limit on address space. The plain code gives the same trees.
    refusedBytes = generous;
    return undefined;
  }
}
