import { rowNumbers } from "@mlee/core-data";
import type { Budget } from "../budget.ts";
import type { Transactions } from "../transactions.ts";
import { type Counter, sharedLength } from "./counter.ts";

/** A bit per row, without the words that are 0. */
interface RowBits {
  size: number;
  readonly places: Int32Array;
  readonly words: Int32Array;
}

function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function countShared({ size, places, words }: RowBits, bits: Int32Array): number {
  let count = 0;
  for (let at = 0; at < size; at++) count += bitCount(words[at] & bits[places[at]]);
  return count;
}

function intersect({ size, places, words }: RowBits, bits: Int32Array, into: RowBits): void {
  let kept = 0;
  for (let at = 0; at < size; at++) {
    const word = words[at] & bits[places[at]];
    into.places[kept] = places[at];
    into.words[kept] = word;
    if (word !== 0) kept++;
  }
  into.size = kept;
}

/** For dense data: counts 32 rows at a time. */
export class BitCounter implements Counter {
  readonly #bits: Int32Array[];
  readonly #budget: Budget;
  /** At `n`, the rows that have the first `n` items of the last prefix. */
  readonly #stack: RowBits[];
  #prefix: readonly number[] = [];

  constructor(transactions: Transactions, items: Int32Array, budget: Budget) {
    const size = Math.ceil(transactions.rowCount / 32);
    this.#budget = budget;
    this.#bits = new Array(transactions.items.length);
    for (const item of items) this.#bits[item] = transactions.bitsOf(item);
    this.#stack = [{ size, places: rowNumbers(0, size), words: new Int32Array(size).fill(-1) }];
  }

  count(prefix: readonly number[], extensions: Int32Array, size: number, counts: Int32Array): void {
    const stack = this.#stack;
    const wordCount = stack[0].size;
    for (let depth = sharedLength(prefix, this.#prefix); depth < prefix.length; depth++) {
      stack[depth + 1] ??= { size: 0, places: new Int32Array(wordCount), words: new Int32Array(wordCount) };
      this.#budget.spend(2 * stack[depth].size);
      intersect(stack[depth], this.#bits[prefix[depth]], stack[depth + 1]);
    }
    this.#prefix = prefix;
    const rows = stack[prefix.length];
    this.#budget.spend(2 * size * (rows.size + 1));
    for (let at = 0; at < size; at++) counts[at] = countShared(rows, this.#bits[extensions[at]]);
  }
}
