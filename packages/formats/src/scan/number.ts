import { COLON, ZERO } from "./bytes.ts";
import { copyOf, MAX_NUMBERS, NUMBERS, TEXT } from "./kernel.ts";

/** The numbers that the kernel has read ahead, as two views: for each its value, and then its start and end. */
const ahead = {
  values: new Float64Array(0),
  places: new Int32Array(0),
  bytes: undefined as Buffer | undefined,
  point: 0,
  next: 0,
  count: 0,
};

function readAhead(bytes: Buffer, start: number, point: number): void {
  const { exports, buffer } = copyOf(bytes).kernel;
  if (ahead.bytes === undefined) {
    ahead.values = new Float64Array(buffer, NUMBERS, 2 * MAX_NUMBERS);
    ahead.places = new Int32Array(buffer, NUMBERS, 4 * MAX_NUMBERS);
  }
  ahead.bytes = bytes;
  ahead.point = point;
  ahead.next = 0;
  ahead.count = exports.scanNumbers(TEXT + start, point, NUMBERS, MAX_NUMBERS);
}

/**
 * Reads a number such as `-12.5e3` at `start` into `cells[index]`, and returns where it ends: `start` if there is none.
 * `point` is the byte of the decimal mark.
 */
export function scanNumber(bytes: Buffer, start: number, point: number, cells: Float64Array, index: number): number {
  // A small whole number costs less than looking it up.
  let end = start;
  let whole = 0;
  while (bytes[end] >= ZERO && bytes[end] <= ZERO + 9) whole = (whole * 10 + bytes[end++] - ZERO) | 0;
  if (end > start && end - start < 10 && bytes[end] !== point && bytes[end] <= COLON) {
    cells[index] = whole;
    return end;
  }
  let { next } = ahead;
  while (next < ahead.count && ahead.places[4 * next + 2] < TEXT + start) next++;
  if (
    next === ahead.count ||
    ahead.places[4 * next + 2] !== TEXT + start ||
    ahead.bytes !== bytes ||
    ahead.point !== point
  ) {
    readAhead(bytes, start, point);
    if (ahead.count === 0) return start;
    next = 0;
  }
  ahead.next = next + 1;
  const value = ahead.values[2 * next];
  end = ahead.places[4 * next + 3] - TEXT;
  cells[index] = Number.isNaN(value) ? Number(bytes.toString("latin1", start, end).replace(",", ".")) : value;
  return end;
}
