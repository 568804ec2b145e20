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
export function bitCounter(transactions: Transactions, items: Int32Array, budget: Budget): Counter {
  const wordCount = Math.ceil(transactions.rowCount / 32);
  const bits = new Array<Int32Array>(transactions.items.length);
  for (const item of items) bits[item] = transactions.bitsOf(item);
  /** At `n`, the rows that have the first `n` items of the last prefix. */
  const stack = [{ size: wordCount, places: rowNumbers(0, wordCount), words: new Int32Array(wordCount).fill(-1) }];
  let lastPrefix: readonly number[] = [];
  return (prefix, extensions, size, counts) => {
    for (let depth = sharedLength(prefix, lastPrefix); depth < prefix.length; depth++) {
      stack[depth + 1] ??= { size: 0, places: new Int32Array(wordCount), words: new Int32Array(wordCount) };
      budget.spend(2 * stack[depth].size);
      intersect(stack[depth], bits[prefix[depth]], stack[depth + 1]);
    }
    lastPrefix = prefix;
    const rows = stack[prefix.length];
    budget.spend(2 * size * (rows.size + 1));
    for (let at = 0; at < size; at++) counts[at] = countShared(rows, bits[extensions[at]]);
  };
}
