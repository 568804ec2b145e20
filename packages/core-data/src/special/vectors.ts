/** Adds the values in order. */
export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The inner product of `length` entries of `a` and `b`, from the given starts. */
export function dotAt(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  // Two sums, so that one addition need not wait for the other.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[aStart + i] * b[bStart + i];
    odd += a[aStart + i + 1] * b[bStart + i + 1];
  }
  if (i < length) even += a[aStart + i] * b[bStart + i];
  return even + odd;
}

/** The inner product. */
export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, 0, a.length);
}

/** target += factor * source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Turns `length` scores into probabilities in place, and returns the logarithm of their summed exponentials. */
export function softmaxAt(scores: Float64Array, start: number, length: number): number {
  const end = start + length;
  let highest = -Infinity;
  for (let at = start; at < end; at++) if (scores[at] > highest) highest = scores[at];
  let total = 0;
  for (let at = start; at < end; at++) {
    scores[at] = scores[at] === highest ? 1 : Math.exp(scores[at] - highest);
    total += scores[at];
  }
  const share = 1 / total;
  for (let at = start; at < end; at++) scores[at] *= share;
  return highest + Math.log(total);
}

/** The position of the largest; of equals, the first. */
export function largestOf(values: ArrayLike<number>): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[best]) best = at;
  return best;
}

/** Each value as a share of their sum; all 0 if that is 0. */
export function sharesOf(values: Float64Array): Float64Array {
  const total = sumOf(values);
  return total > 0 ? values.map((value) => value / total) : values;
}

/** Gives up, with a part of the sum, once it is past `limit`. */
export function squaredDistance(a: Float64Array, b: Float64Array, limit = Infinity): number {
  let total = 0;
  for (let i = 0; i < a.length && !(total >= limit); i++) total += (a[i] - b[i]) * (a[i] - b[i]);
  return total;
}

/** The parts, one after the other, in a new array of their kind. */
export function joined<List extends Float64Array | Int32Array>(
  Kind: new (length: number) => List,
  parts: readonly ArrayLike<number>[],
): List {
  const whole = new Kind(sumOf(parts.map((part) => part.length)));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

/** A copy with another length: cut short, or filled up with zeros. */
export function resized<List extends Float64Array | Int32Array>(list: List, length: number): List {
  const copy = list instanceof Float64Array ? new Float64Array(length) : new Int32Array(length);
  copy.set(list.length > length ? list.subarray(0, length) : list);
  return copy as List;
}
