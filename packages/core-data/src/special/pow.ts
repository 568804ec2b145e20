// Node 24 rounds `**` and Math.pow differently from Node 20 and 22, and leaves them to the system's C library.
// This power is computed from sums and products, which IEEE 754 fixes, so it is the same everywhere.
// Logarithms are counted in steps of 1/64 of a doubling. A name that ends in `Low` holds what rounding took from a number.

const STEPS = 64;
/** The 64th root of 2. */
const STEP = 1.0108892860517005;
const STEP_LOW = -1.5234778603368577e-17;
/** 64 / ln 2 */
const STEPS_PER_E = 92.33248261689366;
const STEPS_PER_E_LOW = 1.3027375194195861e-15;
/** Beyond 2 to this power a result overflows, or underflows. */
const MAX_EXPONENT = 1100;
const SPLITTER = 2 ** 27 + 1;

/** The exact a·b minus the rounded one (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** 2^(j/64) for j from 0 to 63. */
const roots = new Float64Array(STEPS).fill(1);
const rootsLow = new Float64Array(STEPS);
for (let j = 1; j < STEPS; j++) {
  const product = roots[j - 1] * STEP;
  const productLow = productError(roots[j - 1], STEP) + roots[j - 1] * STEP_LOW + rootsLow[j - 1] * STEP;
  roots[j] = product + productLow;
  rootsLow[j] = product - roots[j] + productLow;
}

const powersOfTwo = new Float64Array(MAX_EXPONENT + 1).fill(2 ** (-MAX_EXPONENT >> 1));
for (let at = 1; at <= MAX_EXPONENT; at++) powersOfTwo[at] = 2 * powersOfTwo[at - 1];

/** x·2^exponent, in two halves because 2^exponent itself may be out of range. */
function scale(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * powersOfTwo[MAX_EXPONENT / 2 + half] * powersOfTwo[MAX_EXPONENT / 2 + exponent - half];
}

function powOfPositive(x: number, y: number): number {
  // x = 2^(k/64)·(1 + r), with |r| < 0.0055, so a short series gives ln(1 + r).
  const k = Math.round(STEPS * Math.log2(x));
  const root = roots[k & 63];
  const gap = scale(x, -(k >> 6)) - root;
  const r = gap / root;
  const rLow = (gap - r * root - productError(r, root) - rootsLow[k & 63] * (1 + r)) / (root + gap);
  const series = r * r * (-1 / 2 + r * (1 / 3 + r * (-1 / 4 + r * (1 / 5 + r * (-1 / 6 + r * (1 / 7 - r / 8))))));
  const first = r * STEPS_PER_E;
  const sum = k + first;
  const sumLow = k - sum + first + productError(r, STEPS_PER_E) + r * STEPS_PER_E_LOW + (rLow + series) * STEPS_PER_E;
  const log = sum + sumLow;
  const logLow = sum - log + sumLow;

  // The result is 2^(n/64)·e^f, with |f| < 0.0055.
  const steps = y * log;
  if (Math.abs(steps) > STEPS * MAX_EXPONENT) return steps > 0 ? Infinity : 0;
  const n = Math.round(steps);
  const f = (steps - n + (productError(y, log) + y * logLow)) / STEPS_PER_E;
  const growth = f + f * f * (1 / 2 + f * (1 / 6 + f * (1 / 24 + f * (1 / 120 + f / 720))));
  return scale(roots[n & 63] + (rootsLow[n & 63] + roots[n & 63] * growth), n >> 6);
}

/** x to the power y, with the same bits on every version of Node. Only its last bit or two can be off. */
export function pow(x: number, y: number): number {
  // The usual degrees of kernels and distances are many times faster as products.
  if (y === 2) return x * x;
  if (y === 3) return x * x * x;
  if (y === 4) return x * x * (x * x);
  // biome-ignore lint/plugin: the language fixes these results exactly.
  if (x === 0 || x === 1 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x < 0) return Number.isInteger(y) ? (y % 2 === 0 ? 1 : -1) * pow(-x, y) : NaN;
  if (y === 1) return x;
  return y === 0.5 ? Math.sqrt(x) : powOfPositive(x, y);
}
