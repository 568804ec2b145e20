// Formats .prob files. A whole number of millionths is written briefly, as `0.25`. Any other probability gets 17 digits,
// which always read back as the same double and take a fraction of the time that the shortest such form does.
// For a fast learner this is still the largest cost of a run, so it is done in assembly/spell.ts.
import { defineKernel, type Kernel } from "@mlee/core-data";
import { KERNEL_BASE64 } from "./spell.generated.ts";

const BLOCK = 4096;
const MAX_BYTES_PER_NUMBER = 24;

interface Exports {
  spell(numbers: number, count: number, column: number, classCount: number, text: number): number;
}

const spellKernel = defineKernel<Exports>(KERNEL_BASE64);

function* spell(kernel: Kernel<Exports>, probabilities: Float64Array, classCount: number): Generator<Uint8Array> {
  const numbers = kernel.array(Float64Array, BLOCK);
  const text = kernel.array(Uint8Array, MAX_BYTES_PER_NUMBER * BLOCK);
  for (let first = 0; first < probabilities.length; first += BLOCK) {
    const block = probabilities.subarray(first, first + BLOCK);
    numbers.set(block);
    const length = kernel.exports.spell(
      numbers.byteOffset,
      block.length,
      first % classCount,
      classCount,
      text.byteOffset,
    );
    if (length < 0) throw new RangeError("a probability must be a number from 0 to below 10");
    yield text.subarray(0, length);
  }
}

/** The text in pieces, each valid until the next is asked for: new memory would cost more than the formatting does. */
export function probabilityPieces(probabilities: Float64Array, classCount: number): Iterable<Uint8Array> {
  return spell(spellKernel("writing probabilities").clear(), probabilities, classCount);
}

/** A line per row, with the numbers separated by spaces. Each reads back exactly. */
export function formatProbabilities(probabilities: Float64Array, classCount: number): Uint8Array {
  return Buffer.concat(Array.from(probabilityPieces(probabilities, classCount), (piece) => Buffer.from(piece)));
}
