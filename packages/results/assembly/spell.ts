// Spells probabilities as src/experiment/probability-bytes.ts describes.

const POWER_COUNT = 344;
/** Numbers are multiplied by 2^600 and the powers divided by it, so that neither leaves the range of a double. */
const SHIFT = reinterpret<f64>((<u64>(1023 + 600)) << 52);
const MAX_PLAIN_EXPONENT = 4;
const MIN_17_DIGITS: u64 = 10_000_000_000_000_000;
const ZERO = 0x30;
const POINT = 0x2e;
const ONE_IN_EACH_BYTE = <u64>-1 / 255;

const POWERS = memory.data(16 * POWER_COUNT, 8);

/** The upper 26 bits of a double, so that products of such halves are exact (Dekker 1971). */
function upperHalf(value: f64): f64 {
  const spread = 134217729.0 * value;
  return spread - (spread - value);
}

/** What `a * b` loses by rounding. */
function productError(a: f64, b: f64): f64 {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  return aUpper * bUpper - a * b + aUpper * (b - bUpper) + (a - aUpper) * bUpper + (a - aUpper) * (b - bUpper);
}

/** Fills in each power of ten as the sum of two doubles, which holds about 30 of its digits. */
function prepare(): void {
  let head = 1.0 / SHIFT;
  let tail = 0.0;
  for (let power: usize = 0; power < <usize>POWER_COUNT; power++) {
    store<f64>(POWERS + 16 * power, head);
    store<f64>(POWERS + 16 * power, tail, 8);
    const product = head * 10;
    const lack = productError(head, 10) + tail * 10;
    head = product + lack;
    tail = lack - (head - product);
  }
}

/** value * 10^power, rounded to a whole number of about 17 digits. */
function scaled(value: f64, power: i32): u64 {
  const shifted = value * SHIFT;
  const head = load<f64>(POWERS + 16 * power);
  const lack = productError(shifted, head) + shifted * load<f64>(POWERS + 16 * power, 8);
  return <u64>(<i64>(shifted * head) + <i64>floor(lack + 0.5));
}

/** Writes `count` digits that end before `end`, and returns what is left of the number. */
function putDigits(end: usize, whole: u32, count: usize): u32 {
  let left = whole;
  for (let at = end - 1; at >= end - count; at--) {
    const tens = <u32>((<u64>left * 0xcccccccd) >> 35);
    store<u8>(at, ZERO + left - 10 * tens);
    left = tens;
  }
  return left;
}

/** Halves the number three times, into 4, 2 and 1 digits. All parts lie side by side, and are divided at once. */
function putEightDigits(start: usize, whole: u32): void {
  const fours = <u64>(whole / 10_000) | ((<u64>(whole % 10_000)) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f_0000_007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
  store<u64>(start, (tens | ((twos - 10 * tens) << 8)) + <u64>ZERO * ONE_IN_EACH_BYTE);
}

function putMillionths(start: usize, millionths: u32): usize {
  store<u8>(start, ZERO + putDigits(start + 8, millionths, 6));
  store<u8>(start + 1, POINT);
  let end = start + 8;
  while (load<u8>(end - 1) === ZERO) end--;
  return end === start + 2 ? start + 1 : end;
}

function putSeventeenDigits(start: usize, value: f64): usize {
  // From the binary exponent. It is the place of the first digit after the point, or one more than that.
  const binaryExponent = <i32>(reinterpret<u64>(value * SHIFT) >> 52) - 1023 - 600;
  let exponent = -(<i32>floor(<f64>binaryExponent * Math.LOG10E * Math.LN2));
  let digits = scaled(value, 16 + exponent);
  if (digits >= 10 * MIN_17_DIGITS) digits = scaled(value, 16 + --exponent);
  const isPlain = exponent <= MAX_PLAIN_EXPONENT;
  // Zeros before and after the point; the digits overwrite those that are too many.
  store<u8>(start, ZERO);
  store<u32>(start + 1, 0x30303030);
  const rest = start + 2 + <usize>(isPlain ? exponent : 0);
  const high = <u32>(digits / 100_000_000);
  inline.always(putEightDigits(rest + 8, <u32>(digits - <u64>high * 100_000_000)));
  inline.always(putEightDigits(rest, high % 100_000_000));
  store<u8>(isPlain && exponent > 0 ? rest - 1 : start, ZERO + high / 100_000_000);
  store<u8>(start + 1, POINT);
  if (isPlain) return rest + 16;
  store<u16>(rest + 16, 0x2d65); // "e-"
  const length: usize = exponent < 10 ? 1 : exponent < 100 ? 2 : 3;
  putDigits(rest + 18 + length, exponent, length);
  return rest + 18 + length;
}

/**
 * Spells `count` numbers, the first in `column` of its line, and returns the bytes. Rounding may have left a probability
 * a little over 1. For a number outside [0, 10) it returns -1.
 */
export function spell(numbers: usize, count: i32, column: i32, classCount: i32, text: usize): i32 {
  if (load<f64>(POWERS) === 0) prepare();
  let end = text;
  for (let at = 0; at < count; at++) {
    const value = load<f64>(numbers + 8 * at);
    if (!(value >= 0 && value < 10)) return -1;
    const millionths = nearest(value * 1e6);
    if (value === 0) store<u8>(end++, ZERO);
    else end = millionths / 1e6 === value ? putMillionths(end, <u32>millionths) : putSeventeenDigits(end, value);
    if (++column === classCount) column = 0;
    store<u8>(end++, column === 0 ? 0x0a : 0x20);
  }
  return <i32>(end - text);
}
