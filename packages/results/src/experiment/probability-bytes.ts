// Spells .prob files. For a fast learner this is the largest cost of a run, so it goes straight into bytes.

/** The longest spelling of a number, `-0.0000012345678901234567`, and the space after it. */
const MOST_BYTES_PER_NUMBER = 26;
const [SPACE, NEWLINE, POINT, MINUS, ZERO, LETTER_E] = Buffer.from(" \n.-0e");

/** Below this, the products in `putFraction` would overflow. */
const LEAST_FRACTION = 1e-270;
/** A whole number of these is spelt briefly, as `0.25`. */
const MILLIONTHS = 1e6;
/** Down to here a number is written as `0.000123`, and below as `1.23e-5`. */
const MOST_PLAIN_EXPONENT = 4;
const DIGITS_AFTER_POINT = 16;
const LOW_DIGITS = 1e8;

/** Each power of ten as the sum of two doubles, which holds about 32 of its digits. */
const POWERS = Array.from({ length: 290 }, (_, exponent) => 10n ** BigInt(exponent));
const POWER_HEADS = Float64Array.from(POWERS, Number);
const POWER_TAILS = Float64Array.from(POWERS, (power) => Number(power - BigInt(Number(power))));

/** The upper 26 bits of a double, so that products of such halves are exact (Dekker 1971). */
function upperHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}

/** What `a * b` loses by rounding. */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  return aUpper * bUpper - a * b + aUpper * (b - bUpper) + (a - aUpper) * bUpper + (a - aUpper) * (b - bUpper);
}

function putDigits(bytes: Uint8Array, start: number, whole: number, count: number): number {
  for (let at = start + count - 1, left = whole | 0; at >= start; at--) {
    const tens = (left / 10) | 0;
    bytes[at] = ZERO + left - 10 * tens;
    left = tens;
  }
  return start + count;
}

/**
 * Writes a number below 1 with 17 digits, which always read back as the same double, and returns where it ends.
 * That takes a fraction of the time that finding the shortest such spelling does.
 * Next to a power of ten the logarithm may be off by one: then nothing is written, and `start` is returned.
 */
function putFraction(bytes: Uint8Array, start: number, value: number): number {
  const exponent = -Math.floor(Math.log10(value));
  const power = DIGITS_AFTER_POINT + exponent;
  // Above 2^53, and so a whole number. What it lacks of the true product is added to the low digits.
  const scaled = value * POWER_HEADS[power];
  const lack = Math.round(productError(value, POWER_HEADS[power]) + value * POWER_TAILS[power]);
  const roughHigh = Math.floor(scaled / LOW_DIGITS);
  const roughLow = scaled - roughHigh * LOW_DIGITS + lack;
  const carry = Math.floor(roughLow / LOW_DIGITS);
  const high = roughHigh + carry;
  if (exponent < 1 || high < LOW_DIGITS || high >= 10 * LOW_DIGITS) return start;
  const low = roughLow - carry * LOW_DIGITS;
  if (exponent <= MOST_PLAIN_EXPONENT) {
    const first = putDigits(bytes, start, 0, 1 + exponent);
    bytes[start + 1] = POINT;
    return putDigits(bytes, putDigits(bytes, first, high, 9), low, 8);
  }
  let end = putDigits(bytes, start + 1, high, 9);
  bytes[start] = bytes[start + 1];
  bytes[start + 1] = POINT;
  end = putDigits(bytes, end, low, 8);
  bytes[end++] = LETTER_E;
  bytes[end++] = MINUS;
  return putDigits(bytes, end, exponent, exponent < 10 ? 1 : exponent < 100 ? 2 : 3);
}

function putNumber(bytes: Uint8Array, start: number, value: number): number {
  const isLong = value > LEAST_FRACTION && value < 1 && Math.round(value * MILLIONTHS) / MILLIONTHS !== value;
  const end = isLong ? putFraction(bytes, start, value) : start;
  if (end > start) return end;
  // The same text as String gives, without its cache, which only burdens the garbage collector here.
  const text = JSON.stringify(value);
  for (let letter = 0; letter < text.length; letter++) bytes[start + letter] = text.charCodeAt(letter);
  return start + text.length;
}

/** A line per row, with the numbers parted by spaces. Each reads back exactly. */
export function formatProbabilities(probabilities: Float64Array, classCount: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(probabilities.length * MOST_BYTES_PER_NUMBER);
  let length = 0;
  for (let at = 0; at < probabilities.length; at++) {
    if (probabilities[at] === 0) bytes[length++] = ZERO;
    else length = putNumber(bytes, length, probabilities[at]);
    bytes[length++] = (at + 1) % classCount === 0 ? NEWLINE : SPACE;
  }
  return bytes.subarray(0, length);
}
