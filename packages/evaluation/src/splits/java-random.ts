// The linear congruential generator that the specification of java.util.Random lays down. Its 48 bits of state are
// held as two halves of 24, so that every product is exact in a float64.
const MULTIPLIER = 0x5deece66dn;
const HALF = 2 ** 24;
const MULTIPLIER_HIGH = Number(MULTIPLIER >> 24n);
const MULTIPLIER_LOW = Number(MULTIPLIER) % HALF;
const INCREMENT = 11;
const RANGE = 2 ** 31;

/** Returns what `nextInt(bound)` of `new java.util.Random(seed)` would, call after call. */
export function javaIntegers(seed: number): (bound: number) => number {
  const state = BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER);
  let high = Number(state >> 24n);
  let low = Number(state) % HALF;
  const next31Bits = (): number => {
    const lowProduct = low * MULTIPLIER_LOW + INCREMENT;
    high = (high * MULTIPLIER_LOW + low * MULTIPLIER_HIGH + Math.floor(lowProduct / HALF)) % HALF;
    low = lowProduct % HALF;
    return high * 2 ** 7 + (low >>> 17);
  };
  return (bound) => {
    const isPowerOfTwo = (bound & (bound - 1)) === 0;
    if (isPowerOfTwo) return Math.floor(next31Bits() / (RANGE / bound));
    // Draws from the last, incomplete stretch of the range would favour small results.
    const limit = RANGE - (RANGE % bound);
    let bits = next31Bits();
    while (bits >= limit) bits = next31Bits();
    return bits % bound;
  };
}
