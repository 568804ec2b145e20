/** A one-way analysis of variance: how much the means of groups differ. */
export interface GroupEffect {
  readonly mean: number;
  /** The evidence that the groups differ, as a standard normal score. 0 if it cannot be told. */
  readonly score: number;
  /** The variance within groups over that between their true means: a group of this size is half believed. */
  readonly priorSize: number;
}

/** `groups` has a number from 0 to `groupCount - 1` for each value. Negative groups and NaN values are passed over. */
export function groupEffect(groups: ArrayLike<number>, groupCount: number, values: ArrayLike<number>): GroupEffect {
  const sizes = new Float64Array(groupCount);
  const sums = new Float64Array(groupCount);
  let [count, mean, squares] = [0, 0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(groups[row] >= 0) || !Number.isFinite(value)) continue;
    sizes[groups[row]]++;
    sums[groups[row]] += value;
    const step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }
  let [used, between, sizeSquares] = [0, 0, 0];
  for (let group = 0; group < groupCount; group++) {
    if (sizes[group] === 0) continue;
    used++;
    between += sizes[group] * (sums[group] / sizes[group] - mean) ** 2;
    sizeSquares += sizes[group] ** 2;
  }
  if (used < 2 || used === count || !(squares > 0)) return { mean, score: 0, priorSize: Infinity };
  // Groups without any spread would make the ratio infinite, however few rows they have.
  const within = Math.max(squares - between, squares / count) / (count - used);
  const ratio = between / (used - 1) / within;
  // Paulson's (1942) normal approximation of the F distribution.
  const [a, b, root] = [2 / (9 * (used - 1)), 2 / (9 * (count - used)), Math.cbrt(ratio)];
  const score = ((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root ** 2);
  const typicalSize = (count - sizeSquares / count) / (used - 1);
  return { mean, score, priorSize: ratio > 1 ? typicalSize / (ratio - 1) : Infinity };
}
