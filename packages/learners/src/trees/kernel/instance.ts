// The WebAssembly instance of assembly/, which describes its exports.
import type { Random, StopSignal } from "@mlee/core-data";
import { KERNEL_BASE64 } from "./kernel.generated.ts";

interface Address {
  readonly value: number;
}

type Arrays =
  "classOfRow" | "columnOfClass" | "inputTable" | "nLogN" | "rows" | "weights" | "gains" | "nodes" | "tallies";

export interface KernelExports extends Readonly<Record<Arrays, Address>> {
  readonly memory: WebAssembly.Memory;
  layOut(rowCount: number, classCount: number, inputCount: number, tableSize: number): void;
  layOutTree(inputCount: number): void;
  reserve(bytes: number): number;
  focus(start: number, end: number): void;
  reportCut(input: number, least: number, tolerance: number): number;
  growTree(size: number, wanted: number, least: number, leastSplit: number, maxDepth: number): number;
}

export interface Kernel {
  readonly exports: KernelExports;
  /** Identifies the table that is in its memory. */
  owner: symbol | undefined;
  /** For the tree that it is growing. */
  host: { readonly random: Random; readonly signal: StopSignal } | undefined;
}

const PAGE_BYTES = 65536;

/** One per thread: an instance reserves gigabytes of address space, which only the garbage collector gives back. */
let shared: Kernel | "unavailable" | undefined;

function instantiate(): Kernel | "unavailable" {
  const host = {
    draw: (bound: number): number | undefined => kernel.host?.random.int(bound),
    checkAbort: (): void => kernel.host?.signal.throwIfAborted(),
  };
  let kernel: Kernel;
  try {
    const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
    kernel = { exports: exports as unknown as KernelExports, owner: undefined, host: undefined };
    return kernel;
  } catch {
    // No WebAssembly, a page's policy against it, or a limit on address space. The plain code gives the same trees.
    return "unavailable";
  }
}

/** The kernel with at least this much memory, if the platform can give both. Growing detaches all views of it. */
export function treeKernel(bytes: number): Kernel | undefined {
  shared ??= instantiate();
  if (shared === "unavailable" || bytes >= 2 ** 31) return undefined;
  const { memory } = shared.exports;
  if (bytes <= memory.buffer.byteLength) return shared;
  try {
    shared.owner = undefined;
    memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
    return shared;
  } catch {
    return undefined;
  }
}
