// Formats .prob files. A whole number of millionths is written briefly, as `0.25`. Any other probability gets 17 digits,
// which always read back as the same double and take a fraction of the time that the shortest such form does.
// For a fast learner this is still the largest cost of a run, so all but small folds go through assembly/spell.ts.
import { KERNEL_BASE64 } from "./spell.generated.ts";

const MILLIONTHS = 1e6;
/** From here up a number is written as `0.000123`, and below as `1.23e-5`. */
const MIN_PLAIN = 1e-4;
/** Fewer numbers are not worth starting the kernel for. */
const MIN_FOR_KERNEL = 500;
/** As many as the kernel has room for. */
const BLOCK = 4096;

interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  prepare(): void;
  numbersAddress(): number;
  textAddress(): number;
  spell(count: number, column: number, classCount: number): number;
}

/** Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

/** null if the platform has no WebAssembly, or no memory for it. */
let kernel: Kernel | null | undefined;

function startKernel(): Kernel | null {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL_BASE64, "base64")));
    exports.prepare();
    return exports;
  } catch {
    return null;
  }
}

function spellOne(value: number): string {
  if (!(value > 0 && value < 1) || Math.round(value * MILLIONTHS) / MILLIONTHS === value) return String(value);
  return value < MIN_PLAIN ? value.toExponential(16) : value.toPrecision(17);
}

/** The first number stands in `column` of its line. */
export function spellPlainly(numbers: Float64Array, column: number, classCount: number): Uint8Array {
  let text = "";
  for (let at = 0; at < numbers.length; at++) {
    text += spellOne(numbers[at]) + ((column + at + 1) % classCount === 0 ? "\n" : " ");
  }
  return Buffer.from(text, "latin1");
}

/** The same for at most a block of numbers, in the kernel's memory. undefined without a kernel, or if one lies outside [0, 1]. */
export function spellInKernel(numbers: Float64Array, column: number, classCount: number): Uint8Array | undefined {
  if (kernel === undefined) kernel = startKernel();
  if (kernel === null) return undefined;
  const { buffer } = kernel.memory;
  new Float64Array(buffer, kernel.numbersAddress(), BLOCK).set(numbers);
  const length = kernel.spell(numbers.length, column, classCount);
  return length < 0 ? undefined : new Uint8Array(buffer, kernel.textAddress(), length);
}

/** The text in pieces, each valid until the next is asked for: new memory would cost more than the formatting does. */
export function* probabilityPieces(probabilities: Float64Array, classCount: number): Generator<Uint8Array> {
  for (let first = 0; first < probabilities.length; first += BLOCK) {
    const [block, column] = [probabilities.subarray(first, first + BLOCK), first % classCount];
    const fast = probabilities.length < MIN_FOR_KERNEL ? undefined : spellInKernel(block, column, classCount);
    yield fast ?? spellPlainly(block, column, classCount);
  }
}

/** A line per row, with the numbers separated by spaces. Each reads back exactly. */
export function formatProbabilities(probabilities: Float64Array, classCount: number): Uint8Array {
  return Buffer.concat(Array.from(probabilityPieces(probabilities, classCount), (piece) => Buffer.from(piece)));
}
