/** What a kernel's compiler may use at the start of the memory, and what alignment may waste of the rest. */
export const SPARE_BYTES = 1 << 15;

const FIRST_ADDRESS = 1 << 14;
const ALIGNMENT = 16;

/** Deals out a kernel's memory as arrays, whose `byteOffset` is their address there. They hold what was left in them. */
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
