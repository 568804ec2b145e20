import { type KernelInstance, MleeError } from "@mlee/core-data";

/** What a kernel's compiler may use at the start of the memory, and what alignment may waste of the rest. */
const SPARE_BYTES = 1 << 15;

const FIRST_ADDRESS = 1 << 14;
const ALIGNMENT = 16;
/** Addresses are signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31;

/** Allocates a kernel's memory as arrays, whose `byteOffset` is their address there. They are not zeroed. */
export class Workspace {
  private readonly buffer: ArrayBuffer;
  private next = FIRST_ADDRESS;

  constructor(buffer: ArrayBuffer) {
    this.buffer = buffer;
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.buffer, this.reserve(8 * length), length);
  }

  wholes(length: number): Int32Array {
    return new Int32Array(this.buffer, this.reserve(4 * length), length);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.reserve(length), length);
  }

  /** Returns the address of a copy. */
  copy(array: Float64Array | Int32Array | Uint8Array): number {
    const address = this.reserve(array.byteLength);
    new Uint8Array(this.buffer, address).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return address;
  }

  /** Returns an address. */
  reserve(bytes: number): number {
    const address = this.next;
    this.next += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    return address;
  }
}

/** A kernel's functions and `bytes` of its memory, which are valid until the next call. `owner` is named in refusals. */
export function openKernel<Exports>(
  owner: string,
  source: (bytes: number) => KernelInstance<Exports> | undefined,
  bytes: number,
): { exports: Exports; space: Workspace } {
  const kernel = source(SPARE_BYTES + bytes);
  if (kernel !== undefined) return { exports: kernel.exports, space: new Workspace(kernel.buffer) };
  const problem =
    bytes > 0.999 * MAX_BYTES
      ? `would need ${(bytes / 2 ** 30).toFixed(1)} GB of working memory, and can address 2 GB; use fewer rows or attributes`
      : "needs WebAssembly with SIMD, which this process cannot start; run Node without --jitless, and without a limit on its address space (ulimit -v)";
  throw new MleeError("unsupported", `${owner} ${problem}`);
}
