// The WebAssembly kernels that packages build from their assembly/. Nothing is compiled before it is asked for.
import { MleeError } from "../errors.ts";
import { Team } from "./team.ts";

/** By module and name. It is spelt out because Node's types lack those of WebAssembly. */
type KernelImports = Readonly<Record<string, Record<string, (...numbers: never[]) => unknown>>>;

const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16;
/** Pages that are never touched cost nothing. */
const INITIAL_PAGES = 256;
/** The compiler's own data lies below. */
const FIRST_ADDRESS = PAGE_BYTES;
/** A cache line, so that two threads never write to one. */
const ALIGNMENT = 64;

/**
 * A kernel's functions and its memory. One instance serves a thread, since each reserves gigabytes of address space.
 * The memory is a shared one: helper threads can work in it, and arrays stay valid when it grows.
 * An array's `byteOffset` is its address. An address that the kernel returns is signed: read it with `>>> 0`.
 */
export class Kernel<Exports> {
  readonly exports: Exports;
  /** For users that leave data in the memory: says whose is there. */
  owner: unknown;
  /** Where the next reservation starts. Setting it back frees all that was reserved since. */
  top = FIRST_ADDRESS;
  /** Named in refusals. */
  user = "";
  readonly #memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES, shared: true });
  readonly #team: Team;
  buffer = this.#memory.buffer;

  constructor(base64: string, imports: KernelImports) {
    const module = new WebAssembly.Module(bytesOfBase64(base64));
    const env = { memory: this.#memory, reserve: (bytes: number): number => this.reserve(bytes) };
    const { exports } = new WebAssembly.Instance(module, { ...imports, env });
    this.exports = exports as Exports;
    this.#team = new Team(module, this.#memory, exports);
  }

  /** Frees all of the memory. */
  clear(owner?: unknown): this {
    this.top = FIRST_ADDRESS;
    this.owner = owner;
    return this;
  }

  /** The address of so many bytes, which are not zeroed. The kernel can import this as `env.reserve(bytes: f64): usize`. */
  reserve(bytes: number): number {
    const address = this.top;
    const end = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    // One line is left over, so that a wide load at the end of an array stays inside.
    const [needed, pages] = [Math.ceil((end + ALIGNMENT) / PAGE_BYTES), this.buffer.byteLength / PAGE_BYTES];
    if (needed >= MAX_PAGES) {
      const problem = `would need over ${(end / 2 ** 30).toFixed(1)} GB of working memory, and can address 4 GB`;
      throw new MleeError("unsupported", `${this.user} ${problem}; use fewer rows or attributes`);
    }
    if (needed > pages) {
      this.#memory.grow(Math.min(MAX_PAGES - 1, Math.max(needed, 2 * pages)) - pages);
      this.buffer = this.#memory.buffer;
    }
    this.top = end;
    return address;
  }

  /** Reserves an array, such as `array(Float64Array, 10)`. It is not zeroed. */
  array<Values>(type: ArrayType<Values>, length: number): Values {
    const address = this.reserve(type.BYTES_PER_ELEMENT * length);
    return new type(this.buffer, address, length);
  }

  /** Reserves a copy, and returns its address. */
  copy(array: ArrayBufferView): number {
    const bytes = this.array(Uint8Array, array.byteLength);
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return bytes.byteOffset;
  }

  /**
   * Calls `exports[name](task, argument)` for each task below `count`, in any order and on the threads that `withHelpers`
   * lends. A task must call no import and read no mutable global: each thread has its own. `argument` is mostly an address.
   */
  inParallel(name: keyof Exports & string, count: number, argument: number): void {
    this.#team.run(name, count, argument);
  }
}

interface ArrayType<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, address: number, length: number): Values;
}

function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a small run several milliseconds.
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: string): Uint8Array<ArrayBuffer> } };
  if (Buffer !== undefined) return Buffer.from(text, "base64");
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/** Gives a function that returns this thread's instance of a kernel. Its argument is named in refusals. */
export function defineKernel<Exports>(base64: string, imports: KernelImports = {}): (user: string) => Kernel<Exports> {
  let kernel: Kernel<Exports> | undefined;
  return (user) => {
    try {
      kernel ??= new Kernel<Exports>(base64, imports);
    } catch (cause) {
      const problem = "needs WebAssembly with SIMD, which this process cannot start";
      const advice = "run Node without --jitless, and without a limit on its address space (ulimit -v)";
      throw new MleeError("unsupported", `${user} ${problem}; ${advice}`, { cause });
    }
    kernel.user = user;
    return kernel;
  };
}
