// Deep in a tree a node's rows lie far apart in the table, and each read of a code would miss the processor's cache.
// So a subtree that uses little of the table grows on a block: a copy of its rows' codes, side by side.
import { borrow, classOfRow, get, inputAt, inputCount, set, setClassOfRow } from "../memory";
import { sample } from "./sample";

/** A block of this many codes stays in the cache. */
const CACHED_CODES = 1 << 17;
/** A node gets a block of its own when it has at most one in this many rows of the current one. */
const SPARSENESS = 8;

export function needsBlock(blockRows: i32): bool {
  return <i64>blockRows * inputCount > CACHED_CODES && sample.size <= blockRows / SPARSENESS;
}

function gather(codes: usize): usize {
  const rows = sample.rows,
    size = sample.size;
  const block = borrow(8 * ((size + 1) >> 1));
  for (let at = 0; at < size; at++) set(block, at, get(codes, get(rows, at)));
  return block;
}

function gatherBytes(codes: usize): usize {
  const block = borrow(8 * ((sample.size + 7) >> 3));
  for (let at = 0; at < sample.size; at++) store<u8>(block + at, load<u8>(codes + get(sample.rows, at)));
  return block;
}

/** Borrows a block for the sample's rows, and numbers them from 0. Returns what `leaveBlock` needs. */
export function enterBlock(): usize {
  const outer = borrow(8 * (inputCount + 1));
  for (let number = 0; number < inputCount; number++) {
    const input = inputAt(number);
    set(outer, 2 * number, <i32>input.codes);
    set(outer, 2 * number + 1, <i32>input.byteCodes);
    if (input.byteCodes !== 0) input.byteCodes = gatherBytes(input.byteCodes);
    input.codes = gather(input.codes);
  }
  set(outer, 2 * inputCount, <i32>classOfRow);
  setClassOfRow(gather(classOfRow));
  for (let at = 0; at < sample.size; at++) set(sample.rows, at, at);
  return outer;
}

export function leaveBlock(outer: usize): void {
  for (let number = 0; number < inputCount; number++) {
    inputAt(number).codes = get(outer, 2 * number);
    inputAt(number).byteCodes = get(outer, 2 * number + 1);
  }
  setClassOfRow(get(outer, 2 * inputCount));
}
