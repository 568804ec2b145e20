// The sizes of a column's numbers, as evidence of what a doubtful spelling means.

/** The smallest and the largest absolute value, leaving out 0 and infinity. */
export type Sizes = readonly [number, number];

/** How far beyond the known sizes a new value is still no surprise, as a factor. */
const SLACK = 3;
/** Of more values, an evenly spaced sample says as much. */
const MAX_MEASURED = 20_000;

/** The sizes of the values and of those known before; nothing if there are none. */
export function sizesOf(values: ArrayLike<number>, known?: Sizes): Sizes | undefined {
  let [min, max] = known ?? [Infinity, 0];
  const step = Math.ceil(values.length / MAX_MEASURED);
  for (let at = 0; at < values.length; at += step) {
    const size = Math.abs(values[at]);
    if (size < min && size > 0) min = size;
    if (size > max && size < Infinity) max = size;
  }
  return max === 0 ? undefined : [min, max];
}

/** Of two ways to read the same cells, the one that puts far more of them among the known sizes: 0, 1 or neither. */
export function likelier(
  sizes: Sizes | undefined,
  first: readonly number[],
  second: readonly number[],
): 0 | 1 | undefined {
  if (sizes === undefined) return undefined;
  const countNear = (values: readonly number[], slack: number): number =>
    values.filter((value) => Math.abs(value) >= sizes[0] / slack && Math.abs(value) <= sizes[1] * slack).length;
  // Where both are near, one still wins if it lies among the known sizes and the other is off by a factor of two.
  const margin = (a: readonly number[], b: readonly number[]): number => Math.max(0, countNear(a, 1) - countNear(b, 2));
  const lead = countNear(first, SLACK) - countNear(second, SLACK) || margin(first, second) - margin(second, first);
  if (Math.abs(lead) <= first.length / 2) return undefined;
  return lead > 0 ? 0 : 1;
}
