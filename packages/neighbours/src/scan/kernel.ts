import { KERNEL_BASE64 } from "./kernel.generated.ts";

/** See assembly/scan.ts. `start` and `query` are addresses in bytes. */
export type ScanBlocks = (start: number, blocks: number, query: number, axes: number, limit: number) => number;

export interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly scanSquares: ScanBlocks;
  readonly scanCappedSquares: ScanBlocks;
  readonly scanCappedSum: ScanBlocks;
  readonly scanCappedMaximum: ScanBlocks;
}

const PAGE_BYTES = 65536;
/** Addresses must stay within a signed 32-bit number. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

/** One per thread: an instance reserves gigabytes of address space, which only the garbage collector gives back. */
let shared: Kernel | "unavailable" | undefined;

function instantiate(): Kernel | "unavailable" {
  try {
    const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernel;
  } catch {
    // No WebAssembly, no SIMD, a page's policy against both, or a limit on address space.
    return "unavailable";
  }
}

/** The kernel, with at least this much memory; undefined if the platform cannot give either. */
export function kernelWith(bytes: number): Kernel | undefined {
  shared ??= instantiate();
  if (shared === "unavailable" || bytes > MOST_BYTES) return undefined;
  const lacking = bytes - shared.memory.buffer.byteLength;
  try {
    if (lacking > 0) shared.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return shared;
  } catch {
    return undefined;
  }
}
