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

const PAGE_BYTES = 65536;
/** Pages that are never touched cost nothing. */
const LEAST_BYTES = 2 ** 24;
/** Addresses must stay within a signed 32-bit number. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

let compiled: WebAssembly.Module | undefined;
/** One serves the whole thread: each reserves gigabytes of address space, which only the garbage collector gives back. */
let shared: Kernel | undefined;
/** The platform has refused this much, and is not asked again. */
let refusedBytes = MOST_BYTES + 1;

function instantiate(bytes: number): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0)));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { ...exports, floats: new Float32Array(memory.buffer) } as Kernel;
}

/**
 * A kernel with at least this much memory; undefined if the platform cannot give one. A kernel that is too small is
 * replaced, not grown. Growing detaches a buffer, after which V8 discards all optimised code that reads a typed array,
 * and checks every such read for as long as the thread lives.
 */
export function kernelWith(bytes: number): Kernel | undefined {
  if (shared !== undefined && shared.floats.byteLength >= bytes) return shared;
  const generous = Math.max(LEAST_BYTES, bytes, Math.min(2 * bytes, MOST_BYTES));
  if (generous >= refusedBytes) return undefined;
  try {
    shared = instantiate(generous);
    return shared;
  } catch {
    // No WebAssembly, no SIMD, a page's policy against both, or a limit on memory.
    refusedBytes = generous;
    return undefined;
  }
}
