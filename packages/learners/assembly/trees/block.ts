// Deep in a tree a node's rows lie far apart in a long table, and each read of a code would miss the processor's caches.
// So the searches read a block: a copy of the codes of a node's rows, side by side, which also serves the nodes below it.
import { get, reserveArray, set } from "./memory";
import { ENTRY_BYTES, entries, sample } from "./sample";
import { Input, inputAt, inputCount, rowCount } from "./table";

/** A node gets a block of its own when it has at most one in this many rows of the table, or of the current block. */
export const SPARSENESS = 8;
/** A block this small stays in the cache, and a node this small is not worth displacing a block for. */
const CACHED_BYTES = 1 << 18;
const MIN_ROWS = 256;

/** The sample's rows, as positions among the codes that `codesAtNode` gave. */
export let searchedRows: usize = 0;
/** Of a row in all panels; 0 if there are no blocks. */
let rowBytes = 0;
let blockRows = 0;
/** `slotOfRow` is stale for rows outside the block, which `rowOfSlot` shows. */
let slotOfRow: usize = 0;
let rowOfSlot: usize = 0;
let slots: usize = 0;
let preparedFocus = 0;

export function layOutBlock(bytesPerRow: i32): void {
  rowBytes = bytesPerRow;
  blockRows = 0;
  if (rowBytes === 0) return;
  slotOfRow = reserveArray(rowCount, 4);
  rowOfSlot = reserveArray(rowCount / SPARSENESS, 4);
  slots = reserveArray(rowCount / SPARSENESS, 4);
}

/** Returns whether the block has all of the sample's rows. */
function findSlots(): bool {
  const list = sample.rows,
    slotOf = slotOfRow,
    found = slots;
  for (let at = 0, size = sample.size; at < size; at++) set(found, at, get(slotOf, get(list, at)));
  for (let at = 0, size = sample.size; at < size; at++) {
    if (<u32>get(found, at) >= <u32>blockRows || get(rowOfSlot, get(found, at)) !== get(list, at)) return false;
  }
  return true;
}

/** It copies 32 bytes of each row, of which the next row overwrites what is too much. */
function copyPanel(first: Input): void {
  const list = sample.rows,
    codes = first.codes,
    stride = first.stride;
  for (let at = 0, size = sample.size, to = first.blockCodes; at < size; at++, to += stride) {
    const from = codes + stride * get(list, at);
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
}

function fillBlock(): void {
  blockRows = sample.size;
  for (let at = 0; at < blockRows; at++) {
    set(slotOfRow, get(sample.rows, at), at);
    set(rowOfSlot, at, get(sample.rows, at));
    set(slots, at, at);
  }
  for (let number = 0; number < inputCount; number++) if (inputAt(number).startsPanel) copyPanel(inputAt(number));
}

function prepare(): void {
  const size = sample.size;
  preparedFocus = sample.focusCount;
  searchedRows = sample.rows;
  if (rowBytes === 0 || size > rowCount / SPARSENESS) return;
  const isSparse = size >= MIN_ROWS && size <= blockRows / SPARSENESS && <i64>blockRows * rowBytes > CACHED_BYTES;
  if (isSparse || !findSlots()) fillBlock();
  searchedRows = slots;
  for (let at = 0; at < size && !sample.isSummed; at++) store<i32>(entries + ENTRY_BYTES * at, get(slots, at), 12);
}

/** A dense input's codes for `searchedRows`, and for the rows that the sample's entries name. */
export function codesAtNode(input: Input): usize {
  if (preparedFocus !== sample.focusCount) prepare();
  return searchedRows === sample.rows ? input.codes : input.blockCodes;
}

export function setBlockCodes(number: i32, codes: usize, startsPanel: bool): void {
  inputAt(number).blockCodes = codes;
  inputAt(number).startsPanel = startsPanel;
}
