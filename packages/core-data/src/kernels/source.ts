// Instances of the WebAssembly kernels that packages build from their assembly/. Nothing is compiled before it is asked for.

/** A kernel that imports its memory as `env.memory`. */
export interface KernelInstance<Exports> {
  readonly exports: Exports;
  /** All of its memory, which never grows. */
  readonly buffer: ArrayBuffer;
  /** For users that leave data in its memory: says whose is there. */
  owner: object | undefined;
}

/** By module and name. It is spelt out because Node's types lack those of WebAssembly. */
type KernelImports = Readonly<Record<string, Record<string, (...numbers: never[]) => unknown>>>;

const PAGE_BYTES = 65536;
/** Pages that are never touched cost nothing. */
const MIN_BYTES = 2 ** 24;
/** Addresses must stay within a signed 32-bit number. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/**
 * Gives a function that returns the kernel with at least so much memory, if the platform can give both.
 * One instance serves a thread: each reserves gigabytes of address space, which only the garbage collector gives back.
 * One that is too small is replaced, not grown: growing detaches a buffer, after which V8 checks every read of a typed
 * array for as long as the thread lives.
 */
export function kernelSource<Exports>(
  base64: string,
  imports: KernelImports = {},
): (bytes: number) => KernelInstance<Exports> | undefined {
  let compiled: WebAssembly.Module | undefined;
  let shared: KernelInstance<Exports> | undefined;
  let refusedBytes = MAX_BYTES + 1;
  return (bytes) => {
    if (shared !== undefined && shared.buffer.byteLength >= bytes) return shared;
    const generous = Math.max(MIN_BYTES, bytes, Math.min(1.5 * bytes, MAX_BYTES));
    if (generous >= refusedBytes) return undefined;
    try {
      compiled ??= new WebAssembly.Module(bytesOfBase64(base64));
      const pages = Math.ceil(generous / PAGE_BYTES);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const { exports } = new WebAssembly.Instance(compiled, { ...imports, env: { memory } });
      shared = { exports: exports as Exports, buffer: memory.buffer, owner: undefined };
      return shared;
    } catch {
      // No WebAssembly, a page's policy against it, or a limit on address space. The plain code gives the same results.
      refusedBytes = generous;
      return undefined;
    }
  };
}
