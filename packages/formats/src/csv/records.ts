// The records among the lines at hand, as the kernel scans them: in blocks, on all threads that are lent to it.
import type { ReadOptions } from "../options.ts";
import type { Cursor } from "../scan/cursor.ts";
import { copyOf, TEXT, type TextCopy } from "../scan/kernel.ts";
import { BLOCK_WORDS, FIELD, type Splitter } from "./splitter.ts";

/** The words of a record and of a spelling, as in assembly/scan.ts. */
export const RECORD = { start: 0, first: 1, end: 2, cellCount: 3, breaks: 4, size: 5 } as const;
export const SPELLING = { start: 0, end: 1, stamp: 2, code: 3, size: 4 } as const;

const BLOCK_BYTES = 2 ** 17;
const MAX_BYTES_AHEAD = 2 ** 22;
const SLOT_BYTES = 4 * 2 ** 13;

export class Records {
  /** Two views of the kernel's memory. */
  words = new Int32Array(0);
  numbers = new Float64Array(0);
  /** The records that the current block has room for, and the number of its next one. */
  capacity = 0;
  index = 0;
  /** Where the fields of the current block and of the last start in `words`. */
  private block = 0;
  private lastBlock = 0;
  private copy: TextCopy | undefined;
  private readonly splitter: Splitter;
  private readonly isNumbers: Uint8Array;
  private readonly point: number;
  private readonly options: ReadOptions;

  constructor(splitter: Splitter, isNumbers: Uint8Array, point: number, options: ReadOptions) {
    this.splitter = splitter;
    this.isNumbers = isNumbers;
    this.point = point;
    this.options = options;
  }

  /** Where the next record starts in `words`. */
  get next(): number {
    return (this.words[this.block + FIELD.records] >>> 2) + this.index * RECORD.size;
  }

  /** Where the first cell of the current block is in `numbers`. */
  get cells(): number {
    return this.words[this.block + FIELD.cells] >>> 3;
  }

  /** Whether the next record of the current block is the one at the cursor. */
  isAt({ bytes, position }: Cursor): boolean {
    const { words, block } = this;
    return (
      this.copy === copyOf(bytes) && this.index < words[block + FIELD.count] && words[this.next] === TEXT + position
    );
  }

  /** Makes that so. The cells of earlier records may be lost. */
  moveTo(cursor: Cursor): void {
    const copy = copyOf(cursor.bytes);
    const start = TEXT + cursor.position;
    this.index = 0;
    while (this.block <= this.lastBlock && this.words[this.block + FIELD.to] <= start) this.block += BLOCK_WORDS;
    if (copy !== this.copy || this.block > this.lastBlock) {
      this.scanAhead(copy, start, TEXT + cursor.end);
    } else if (!this.isAt(cursor)) {
      // The block began within a quoted cell, or had no room for all of its records.
      this.words[this.block + FIELD.from] = start;
      copy.kernel.exports.scanBlock(0, 4 * this.block);
    }
  }

  private scanAhead(copy: TextCopy, start: number, limit: number): void {
    const { kernel } = copy;
    const width = this.isNumbers.length;
    const span = Math.min(limit - start, Math.max(BLOCK_BYTES, 2 * width));
    const count = Math.ceil(Math.min(limit - start, MAX_BYTES_AHEAD) / span);
    // A whole row has a byte for each cell.
    const capacity = Math.ceil(span / width) | 1;
    kernel.top = copy.top;
    const blocks = kernel.array(Int32Array, count * BLOCK_WORDS);
    const isNumbers = kernel.copy(this.isNumbers);
    for (let at = 0, from = start; at < blocks.length; at += BLOCK_WORDS, from += span) {
      const sizes = [
        4 * RECORD.size * capacity,
        8 * width * capacity,
        4 * SPELLING.size * width * capacity,
        SLOT_BYTES,
      ];
      const stretch = [from, Math.min(from + span, limit), capacity, ...sizes.map((bytes) => kernel.reserve(bytes))];
      blocks.set(this.splitter.block, at);
      blocks.set([limit, this.point, width, isNumbers, ...stretch], at + FIELD.limit);
    }
    const scan = (): void => kernel.inParallel("scanBlock", count, blocks.byteOffset);
    if (this.options.withThreads === undefined) scan();
    else this.options.withThreads(scan);
    this.words = new Int32Array(kernel.buffer);
    this.numbers = new Float64Array(kernel.buffer);
    this.capacity = capacity;
    this.block = blocks.byteOffset / 4;
    this.lastBlock = this.block + blocks.length - BLOCK_WORDS;
    this.copy = copy;
  }
}
