// Delimited text to cells. src/scan/kernel.ts provides the text, which ends in a line feed, and src/csv/records.ts the blocks.
import { scanNumber, scanShortNumber } from "./number";

export { scanNumber, scanNumbers } from "./number";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const APOSTROPHE = 0x27;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

/** What a byte can be, as bits. */
const ENDS_CELL = 1;
const PADDING = 2;
const ENCLOSURE = 4;
const ESCAPING = 8;
/** It ends a cell, and is no blank. */
const ENDS_NUMBER = 16;
const KINDS_OFFSET = 128;
const BLOCK_BYTES: usize = 384;

/** In place of an address. */
const UNFINISHED: usize = 0;
const UNCLOSED: usize = 1;
const NOT_PLAIN: usize = 2;

const SLOT_BITS = 13;
const RECORD_BYTES: usize = 20;
const SPELLING_BYTES: usize = 16;

/** A stretch of the text, and what is found in it. The kinds of all bytes follow at `KINDS_OFFSET`. */
@unmanaged
class Block {
  /** Of the last cell. */
  cellStart: usize;
  cellEnd: usize;
  /** The line breaks within cells, since it was set to 0. */
  breaks: i32;
  separator: i32;
  /** Where the whole lines end. */
  limit: usize;
  point: i32;
  width: usize;
  /** A byte per column. */
  isNumbers: usize;
  /** The records that start between these are scanned, up to the capacity. */
  from: usize;
  to: usize;
  capacity: usize;
  /** For each: its start, its first cell, its line end or else why it has none, its number of cells, its breaks. */
  records: usize;
  /** Column after column. A cell that is no plain number is NaN, with its spelling in the low half; 0 if it is empty. */
  cells: usize;
  /** For each: its start, its end, and two words for the host. */
  spellings: usize;
  /** By hash, the last spelling. One that was displaced is listed anew. */
  slots: usize;
  count: usize;
  spellingsEnd: usize;
}

function isKind(block: Block, at: usize, kind: i32): bool {
  return (load<u8>(changetype<usize>(block) + load<u8>(at), KINDS_OFFSET) & kind) !== 0;
}

function isLineEnd(at: usize): bool {
  return load<u8>(at) === LF || load<u8>(at) === CR;
}

function skipPadding(block: Block, at: usize): usize {
  while (isKind(block, at, PADDING)) at++;
  return at;
}

/** A bit for each of 16 bytes that is one of two, or a line end. */
function maskAt(at: usize, one: i32, other: i32): i32 {
  const bytes = v128.load(at);
  const asked = v128.or(i8x16.eq(bytes, i8x16.splat(i8(one))), i8x16.eq(bytes, i8x16.splat(i8(other))));
  const ends = v128.or(i8x16.eq(bytes, i8x16.splat(i8(LF))), i8x16.eq(bytes, i8x16.splat(i8(CR))));
  return i8x16.bitmask(v128.or(asked, ends));
}

function findEither(at: usize, one: i32, other: i32): usize {
  let found = 0;
  for (; found === 0; at += 16) found = inline.always(maskAt(at, one, other));
  return at - 16 + ctz(found);
}

function enclosedEnd(block: Block, start: usize): usize {
  const enclosure = i32(load<u8>(start));
  const escaper = isKind(block, start, ESCAPING) ? BACKSLASH : enclosure;
  let breaks = 0;
  let inside = true;
  for (let at = start + 1; at < block.limit; at++) {
    if (inside) at = inline.always(findEither(at, enclosure, escaper));
    else if (isKind(block, at, ENDS_CELL)) {
      block.breaks += breaks;
      return at;
    }
    const byte = i32(load<u8>(at));
    if (byte === enclosure) inside = !inside;
    else if (inside && byte === BACKSLASH) at += usize(!isLineEnd(at + 1));
    else if (inside ? byte === LF || load<u8>(at, 1) !== LF : !isKind(block, at, PADDING)) {
      // An apostrophe that does not enclose a whole cell on one line is just an apostrophe, as in 'tis.
      if (enclosure === APOSTROPHE) return NOT_PLAIN;
      if (inside) breaks++;
      else if (breaks > 0) return UNCLOSED;
    }
  }
  return UNFINISHED;
}

/** Given where a cell ends: the line end if it was the last, and else the separator after it. */
function delimiterAt(block: Block, end: usize): usize {
  return block.separator === SPACE && isLineEnd(skipPadding(block, end)) ? skipPadding(block, end) : end;
}

/** Notes where the next cell starts and ends, and returns its delimiter. */
export function nextCell(block: Block, from: usize): usize {
  const separator = block.separator;
  const start = skipPadding(block, from);
  let end = isKind(block, start, ENCLOSURE) ? enclosedEnd(block, start) : NOT_PLAIN;
  if (end < NOT_PLAIN) return end;
  if (end === NOT_PLAIN) end = inline.always(findEither(start, separator, separator === SPACE ? TAB : separator));
  block.cellStart = start;
  block.cellEnd = end;
  return delimiterAt(block, end);
}

/** Up to eight bytes. */
function wordAt(at: usize, end: usize): u64 {
  return load<u64>(at) << (64 - 8 * u64(min(end - at, 8)));
}

/** That of the last cell, so that the host need look at a label only once for many rows. */
function spellingOf(block: Block): usize {
  const start = block.cellStart;
  const end = block.cellEnd;
  if (start === end) return 0;
  let hash: u64 = 0;
  for (let at = start; at < end; at += 8) hash = (rotl(hash, 29) ^ bswap(wordAt(at, end))) * 0x1f3d5b79a4c6e1;
  const slot = block.slots + usize(((hash ^ (hash >> 32)) * 0x1f3d5b79a4c6e1) >> (64 - SLOT_BITS)) * 4;
  const known = load<usize>(slot);
  let isSame = known !== 0 && load<usize>(known, 4) - load<usize>(known) === end - start;
  for (let at = start; isSame && at < end; at += 8) {
    isSame = wordAt(at, end) === wordAt(load<usize>(known) + at - start, load<usize>(known, 4));
  }
  if (isSame) return known;
  const spelling = block.spellingsEnd;
  block.spellingsEnd += SPELLING_BYTES;
  store<usize>(slot, spelling);
  store<usize>(spelling, start);
  store<usize>(spelling, end, 4);
  store<i32>(spelling, 0, 8);
  return spelling;
}

/** One comparison finds a 0 that is followed by a digit, which marks a code. */
function hasLeadingZero(start: usize): bool {
  return rotr<u32>(u32(load<u16>(start)) - ((ZERO << 8) | ZERO), 8) < 10;
}

/** Stores a cell that is simply a number, and returns its delimiter. One with too many digits may be a code. */
function scanPlainNumber(block: Block, from: usize, cell: usize): usize {
  let start = skipPadding(block, from);
  const isQuoted = load<u8>(start) === DOUBLE_QUOTE && isKind(block, start, ENCLOSURE);
  if (isQuoted) start++;
  let end = scanNumber(start, block.point, cell);
  if (end === start || hasLeadingZero(start) || F64.isNaN(load<f64>(cell))) return NOT_PLAIN;
  if (end - start > 15 && abs(load<f64>(cell)) >= 2 ** 53) return NOT_PLAIN;
  if (isQuoted && load<u8>(end++) !== DOUBLE_QUOTE) return NOT_PLAIN;
  if (!isKind(block, end, ENDS_CELL)) end = skipPadding(block, end);
  return isKind(block, end, ENDS_CELL) ? delimiterAt(block, end) : NOT_PLAIN;
}

/** Stores a cell of any kind, and returns its delimiter. */
export function scanCell(block: Block, from: usize, column: usize, cell: usize): usize {
  if (column >= block.width) return nextCell(block, from);
  let delimiter = load<u8>(block.isNumbers + column) ? scanPlainNumber(block, from, cell) : NOT_PLAIN;
  if (delimiter !== NOT_PLAIN) return delimiter;
  delimiter = nextCell(block, from);
  if (delimiter > NOT_PLAIN) store<u64>(cell, reinterpret<u64>(f64(NaN)) | u64(spellingOf(block)));
  return delimiter;
}

/** Returns where the next record starts. It is exported to stay a function of its own, which V8 can optimise between calls. */
export function scanRecord(block: Block, start: usize): usize {
  const record = block.records + block.count * RECORD_BYTES;
  // Files that were joined keep their byte-order marks.
  const first = skipPadding(block, (load<u32>(start) & 0xffffff) === 0xbfbbef ? start + 3 : start);
  let cell = block.cells + block.count++ * 8;
  const separator = block.separator;
  const point = block.point;
  let column: usize = 0;
  let at = first - 1;
  // The bytes from `masked` on that may end a number. Finding them apart lets the processor read several at once.
  let ends: u64 = 0;
  let masked: usize = 0;
  block.breaks = 0;
  do {
    const from = at + 1;
    const isNumber = column < block.width && load<u8>(block.isNumbers + column) !== 0;
    if (isNumber) {
      if (ends === 0) {
        masked = from;
        for (let part: usize = 0; part < 64; part += 16)
          ends |= u64(inline.always(maskAt(from + part, separator, LF))) << u64(part);
      }
      at = masked + usize(ctz(ends));
      ends &= ends - 1;
    }
    if (
      !isNumber ||
      inline.always(scanShortNumber(from, point, cell)) !== at ||
      !isKind(block, at, ENDS_NUMBER) ||
      inline.always(hasLeadingZero(from))
    ) {
      const guessed = at;
      at = scanCell(block, from, column, cell);
      if (at < NOT_PLAIN) break;
      if (at !== guessed) ends = 0;
    }
    column++;
    cell += block.capacity * 8;
  } while (!isLineEnd(at));
  store<usize>(record, start);
  store<usize>(record, first, 4);
  store<usize>(record, at, 8);
  store<usize>(record, column, 12);
  store<i32>(record, block.breaks, 16);
  return at < NOT_PLAIN ? block.limit : lineAfter(at);
}

function lineAfter(end: usize): usize {
  return end + (load<u16>(end) === ((LF << 8) | CR) ? 2 : 1);
}

export function scanBlock(task: usize, blocks: usize): void {
  const block = changetype<Block>(blocks + task * BLOCK_BYTES);
  block.count = 0;
  block.spellingsEnd = block.spellings;
  memory.fill(block.slots, 0, 4 << SLOT_BITS);
  // A later block guesses that its first line starts a record. The host checks that.
  let at = task === 0 ? block.from : lineAfter(findEither(block.from - 1, LF, CR));
  while (at < block.to && block.count < block.capacity) {
    // Only in a table of one column can an empty line be a row.
    at = block.width > 1 && isLineEnd(at) ? at + 1 : scanRecord(block, at);
  }
}
