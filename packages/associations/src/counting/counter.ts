/**
 * Writes to `counts`, for each of the first `size` items of `extensions`, the rows that have it and all of `prefix`.
 * It is quickest when each prefix starts as the one before it.
 */
export type Counter = (prefix: readonly number[], extensions: Int32Array, size: number, counts: Int32Array) => void;

/** How many items two lists share at their start. */
export function sharedLength(a: readonly number[], b: readonly number[]): number {
  let length = 0;
  while (length < a.length && length < b.length && a[length] === b[length]) length++;
  return length;
}
