// Decimal text to the nearest double, without making a string.
import { productError } from "@mlee/core-data/math";

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

/** Powers of ten are exact doubles up to here, so one multiplication or division by them rounds correctly. */
const EXACT_POWER = 22;
const POWERS = Float64Array.from({ length: EXACT_POWER + 1 }, (_, power) => Number(`1e${power}`));
const EXACT_INTEGER = 2 ** 53;

/**
 * The digits in `bytes[start, end)`, too many for one double, divided by `10^places`, in twice a double's precision.
 * NaN if that does not settle the rounding.
 */
function divideLong(bytes: Uint8Array, start: number, end: number, places: number): number {
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (high < 1e14) {
      high = high * 10 + digit;
    } else {
      low = low * 10 + digit;
      lowDigits++;
    }
  }
  if (lowDigits > 5) return NaN;
  // The digits are exactly `whole + rest`.
  const shifted = high * POWERS[lowDigits];
  const whole = shifted + low;
  const rest = productError(high, POWERS[lowDigits]) + (low - (whole - shifted));
  const divisor = POWERS[places];
  const quotient = whole / divisor;
  const back = quotient * divisor;
  const correction = (whole - back - productError(quotient, divisor) + rest) / divisor;
  const margin = quotient * 2 ** -80;
  const result = quotient + (correction + margin);
  return result === quotient + (correction - margin) ? result : NaN;
}

/**
 * Reads a number such as `-12.5e3` at `start` into `cells[index]`, and returns where it ends: `start` if there is none.
 * `point` is the byte of the decimal mark.
 */
export function scanNumber(bytes: Buffer, start: number, point: number, cells: Float64Array, index: number): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let at = first;
  let mantissa = 0;
  let byte = bytes[at];
  for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) mantissa = mantissa * 10 + (byte - ZERO);
  let places = 0;
  if (byte === point) {
    const fraction = ++at;
    for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at])
      mantissa = mantissa * 10 + (byte - ZERO);
    places = at - fraction;
    if (at === first + 1) return start;
  } else if (at === first) {
    return start;
  }
  if ((byte | LOWER_CASE) === LOWER_E || mantissa >= EXACT_INTEGER || places > EXACT_POWER) {
    cells[index] = mantissa;
    at = finishNumber(bytes, first, at, places, cells, index);
    if (sign === MINUS) cells[index] = -cells[index];
    return at;
  }
  const value = mantissa / POWERS[places];
  cells[index] = sign === MINUS ? -value : value;
  return at;
}

/** Deals with an exponent or many digits. `cells[index]` holds the digits as a whole number, and gets the result. */
function finishNumber(
  bytes: Buffer,
  start: number,
  digitsEnd: number,
  places: number,
  cells: Float64Array,
  index: number,
): number {
  let end = digitsEnd;
  let power = -places;
  if ((bytes[end] | LOWER_CASE) === LOWER_E) {
    const sign = bytes[end + 1];
    let exponent = 0;
    for (let at = sign === MINUS || sign === PLUS ? end + 2 : end + 1; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; ) {
      exponent = exponent * 10 + (bytes[at++] - ZERO);
      end = at;
    }
    power += sign === MINUS ? -exponent : exponent;
  }
  const mantissa = cells[index];
  let value = NaN;
  if (Math.abs(power) <= EXACT_POWER) {
    if (mantissa < EXACT_INTEGER) value = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
    else if (power <= 0) value = divideLong(bytes, start, digitsEnd, -power);
  }
  cells[index] = Number.isNaN(value) ? Number(bytes.toString("latin1", start, end).replace(",", ".")) : value;
  return end;
}
