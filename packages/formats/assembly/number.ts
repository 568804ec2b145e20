// Decimal text to the nearest double.

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;
/** So many digits always fit 64 bits. */
const MAX_DIGITS: usize = 19;
/** Powers of ten are exact doubles up to here, so one multiplication or division by them rounds correctly. */
const EXACT_POWER = 22;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
/** Vectors: the places from -16 to -1, the character 0, the number 9, and the weights of neighbouring groups of digits. */
const PLACES = memory.data<i8>([-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1], 16);
const ZEROS = memory.data<u32>([0x30303030, 0x30303030, 0x30303030, 0x30303030], 16);
const NINES = memory.data<u32>([0x09090909, 0x09090909, 0x09090909, 0x09090909], 16);
const TENS = memory.data<u16>([0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01, 0xa01], 16);
const HUNDREDS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const MYRIADS = memory.data<u16>([10000, 1, 10000, 1, 10000, 1, 10000, 1], 16);

function isDigit(byte: i32): bool {
  return u32(byte - ZERO) < 10;
}

/** The upper 26 bits of a double. Products of such halves are exact (Dekker, 1971). */
function upperHalf(value: f64): f64 {
  const scaled = value * 134217729;
  return scaled - (scaled - value);
}

/** A quotient in twice a double's precision; NaN if that does not settle the rounding. */
function divideLong(mantissa: u64, divisor: f64): f64 {
  const whole = f64(mantissa);
  const quotient = whole / divisor;
  const back = quotient * divisor;
  const a = upperHalf(quotient);
  const b = upperHalf(divisor);
  const backError = a * b - back + a * (divisor - b) + (quotient - a) * b + (quotient - a) * (divisor - b);
  const correction = (whole - back - backError + f64(i64(mantissa - u64(whole)))) / divisor;
  const margin = quotient * 1e-24;
  const result = quotient + (correction + margin);
  return result === quotient + (correction - margin) ? result : NaN;
}

/**
 * Stores a number such as `-12.5e3` at `result`, and returns where it ends: `start` if there is none. `point` is the
 * byte of the decimal mark. The result is NaN for the few numbers that take longer arithmetic.
 */
export function scanNumber(start: usize, point: i32, result: usize): usize {
  const sign = load<u8>(start);
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let end = first;
  let mantissa: u64 = 0;
  let power = 0;
  for (; isDigit(load<u8>(end)); end++) mantissa = mantissa * 10 + u64(load<u8>(end) - ZERO);
  let digits = end - first;
  if (i32(load<u8>(end)) === point) {
    const fraction = ++end;
    while (mantissa === 0 && load<u8>(end) === ZERO) end++;
    for (; isDigit(load<u8>(end)); end++, digits++) mantissa = mantissa * 10 + u64(load<u8>(end) - ZERO);
    if (end === first + 1) return start;
    power = i32(fraction - end);
  }
  if (end === first) return start;
  if ((load<u8>(end) | LOWER_CASE) === LOWER_E) {
    const exponentSign = load<u8>(end, 1);
    let exponent = 0;
    for (let at = end + (exponentSign === MINUS || exponentSign === PLUS ? 2 : 1); isDigit(load<u8>(at)); end = ++at) {
      exponent = min(exponent * 10 + load<u8>(at) - ZERO, 100000000);
    }
    power += exponentSign === MINUS ? -exponent : exponent;
  }
  let size: f64 = NaN;
  if (digits <= MAX_DIGITS && abs(power) <= EXACT_POWER) {
    const scale = load<f64>(POWERS + abs(power) * 8);
    if (mantissa >> 53 === 0) size = power < 0 ? f64(i64(mantissa)) / scale : f64(i64(mantissa)) * scale;
    else if (power <= 0) size = divideLong(mantissa, scale);
  }
  store<f64>(result, sign === MINUS ? -size : size);
  return end;
}

/**
 * Reads a sign and up to 15 digits and marks at once, and returns where they end. What stands there may be an exponent
 * or more digits: then the result is of no use. With no digit, it is a digit that stands at the returned address.
 */
export function scanShortNumber(start: usize, point: i32, result: usize): usize {
  const isNegative = load<u8>(start) === MINUS;
  const first = start + usize(isNegative);
  const digits = i8x16.sub(v128.load(first), v128.load(ZEROS));
  const others = ~i8x16.bitmask(i8x16.eq(i8x16.min_u(digits, v128.load(NINES)), digits)) | 0x8000;
  const whole = ctz(others);
  let length = whole;
  let places = 0;
  // The digits move to the end of the vector, and those before the mark one further. Negative places give zeros.
  let sources = i8x16.add(v128.load(PLACES), i8x16.splat(i8(whole)));
  if (i32(load<u8>(first + whole)) === point && whole < 15) {
    length = ctz(others & (others - 1));
    places = length - whole - 1;
    sources = i8x16.add(v128.load(PLACES), i8x16.splat(i8(length)));
    sources = i8x16.add(sources, i8x16.gt_s(i8x16.splat(i8(whole + 1)), sources));
  }
  const pairs = i16x8.shr_u(i16x8.mul(i8x16.swizzle(digits, sources), v128.load(TENS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(HUNDREDS));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(MYRIADS));
  const mantissa = i64(i32x4.extract_lane(eights, 0)) * 100000000 + i64(i32x4.extract_lane(eights, 1));
  store<u64>(result, reinterpret<u64>(f64(mantissa) / load<f64>(POWERS + places * 8)) | (u64(isNegative) << 63));
  return whole + places > 0 ? first + length : ZEROS;
}

/**
 * For scanners in JavaScript, to which a call costs as much as a number: reads on while one byte parts the numbers.
 * Each gets 16 bytes: its value, its start and its end. Returns how many there are.
 */
export function scanNumbers(start: usize, point: i32, results: usize, maxCount: i32): i32 {
  for (let count = 0; count < maxCount; count++, results += 16) {
    let end = inline.always(scanShortNumber(start, point, results));
    if (isDigit(load<u8>(end)) || (load<u8>(end) | LOWER_CASE) === LOWER_E || i32(load<u8>(end)) === point)
      end = scanNumber(start, point, results);
    if (end === start) return count;
    store<usize>(results, start, 8);
    store<usize>(results, end, 12);
    start = end + 1;
  }
  return maxCount;
}
