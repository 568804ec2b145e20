/** The first place from `low` up to `high` whose value is not below `value`; `high` if there is none. */
export function slotOf(ascending: ArrayLike<number>, value: number, low = 0, high = ascending.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a function that falls from `low` to `high` passes `level`, by bisection down to the width `tolerance`. */
export function crossingOf(
  falling: (x: number) => number,
  level: number,
  [low, high]: [number, number],
  tolerance: number,
): number {
  while (high - low > tolerance) {
    const middle = (low + high) / 2;
    if (falling(middle) > level) low = middle;
    else high = middle;
  }
  return low;
}
