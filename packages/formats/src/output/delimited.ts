// Rows of cells straight to bytes. Making a string of each number and of each line would take five times as long.
import { LF, PERIOD, ZERO } from "../scan/bytes.ts";
import type { CellText } from "./cell-texts.ts";

const CHUNK_BYTES = 1 << 18;
const MINUS = 0x2d;
/** Room for a number and a separator. */
const CELL_BYTES = 20;

/** Writes the last digits of a whole number below 2^31 into `bytes[start, end)`. */
function putDigits(bytes: Buffer, start: number, end: number, whole: number): number {
  for (let at = end - 1, left = whole; at >= start; at--) {
    const tens = (left / 10) | 0;
    bytes[at] = ZERO + left - 10 * tens;
    left = tens;
  }
  return end;
}

/**
 * Writes a number that has few digits, and returns where it ends: `start` for any other. No two texts of up to 15
 * digits are read as the same double, so one that reads back is the shortest.
 */
function putShortNumber(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= 1e-6 && size < 2 ** 31)) return start;
  const whole = size | 0;
  const scale = whole < 1e6 ? 1e9 : 1e5;
  const fraction = ((size - whole) * scale + 0.5) | 0;
  if ((whole * scale + fraction) / scale !== size) return start;
  bytes[start] = MINUS;
  const first = start + Number(value < 0);
  let point = first + 1;
  for (let limit = 10; limit <= whole; limit *= 10) point++;
  putDigits(bytes, first, point, whole);
  if (fraction === 0) return point;
  bytes[point] = PERIOD;
  let end = putDigits(bytes, point + 1, point + (whole < 1e6 ? 10 : 6), fraction);
  while (bytes[end - 1] === ZERO) end--;
  return end;
}

function putText(bytes: Buffer, start: number, text: string): number {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80 || at === 32) return start + bytes.write(text, start);
    bytes[start + at] = code;
  }
  return start + text.length;
}

/** A line per row, in pieces. `separator` is one ASCII character. A line without any text starts with `blankMark`. */
export function* delimitedChunks(
  rowCount: number,
  cells: readonly CellText[],
  separator: string,
  blankMark = "",
): Iterable<Uint8Array> {
  const columns = cells.map(({ numbers }) => numbers);
  const rowBytes = CELL_BYTES * (cells.length + 1);
  const between = separator.charCodeAt(0);
  let bytes = Buffer.alloc(0);

  function putRow(start: number, row: number): number {
    let end = start;
    for (let column = 0; column < cells.length; column++) {
      if (column > 0) bytes[end++] = between;
      const cell = end;
      end = putShortNumber(bytes, cell, columns[column]?.[row] ?? NaN);
      if (end > cell) continue;
      const text = cells[column](row);
      const needed = cell + 3 * text.length + rowBytes;
      if (needed > bytes.length) bytes = Buffer.concat([bytes], 2 * needed);
      end = putText(bytes, cell, text);
    }
    if (end - start < cells.length) end = putText(bytes, start, blankMark + separator.repeat(end - start));
    bytes[end] = LF;
    return end + 1;
  }

  for (let row = 0; row < rowCount; ) {
    const size = Math.min(CHUNK_BYTES, (rowCount - row) * rowBytes);
    bytes = Buffer.allocUnsafe(size + 2 * rowBytes + 1024);
    let end = 0;
    while (row < rowCount && end < size) end = putRow(end, row++);
    yield bytes.subarray(0, end);
  }
}
