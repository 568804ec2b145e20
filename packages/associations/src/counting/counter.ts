/** Counts the rows that have an item set and one more item. It is quickest when each set starts as the one before it. */
export interface Counter {
  /** Writes to `counts`, for each of the first `size` items of `extensions`, the rows that have it and all of `prefix`. */
  count(prefix: readonly number[], extensions: Int32Array, size: number, counts: Int32Array): void;
}

/** How many items two lists share at their start. */
export function sharedLength(a: readonly number[], b: readonly number[]): number {
  let length = 0;
  while (length < a.length && length < b.length && a[length] === b[length]) length++;
  return length;
}
