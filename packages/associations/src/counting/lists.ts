import type { Budget } from "../budget.ts";
import type { Baskets, Transactions } from "../transactions.ts";
import { type Counter, sharedLength } from "./counter.ts";

/** Those of `rows` whose basket has the item at `position`. */
function rowsHaving({ starts, items }: Baskets, rows: Int32Array, position: number): Int32Array {
  const kept = new Int32Array(rows.length);
  let size = 0;
  for (let at = 0; at < rows.length; at++) {
    const end = starts[rows[at] + 1];
    let entry = starts[rows[at]];
    while (entry < end && items[entry] < position) entry++;
    if (entry < end && items[entry] === position) kept[size++] = rows[at];
  }
  return kept.subarray(0, size);
}

function tallyItems({ starts, items }: Baskets, rows: Int32Array, tally: Int32Array): void {
  for (let at = 0; at < rows.length; at++) {
    const end = starts[rows[at] + 1];
    for (let entry = starts[rows[at]]; entry < end; entry++) tally[items[entry]]++;
  }
}

/** For sparse data: tallies the items of just the rows that have the prefix. */
export function listCounter(transactions: Transactions, items: Int32Array, budget: Budget): Counter {
  const baskets = transactions.baskets(items);
  /** From an item to its number in the baskets. */
  const positions = new Int32Array(transactions.items.length);
  for (const [position, item] of items.entries()) positions[item] = position;
  const tally = new Int32Array(items.length);
  const stepsPerRow = 10 + Math.ceil((2 * baskets.items.length) / transactions.rowCount);
  budget.spend(stepsPerRow * transactions.rowCount);
  /** At `n`, the rows that have the first `n + 1` items of the last prefix. */
  const stack: Int32Array[] = [];
  let lastPrefix: readonly number[] = [];
  return (prefix, extensions, size, counts) => {
    if (prefix.length === 0) {
      for (let at = 0; at < size; at++) counts[at] = transactions.counts[extensions[at]];
      return;
    }
    for (let depth = sharedLength(prefix, lastPrefix); depth < prefix.length; depth++) {
      const item = prefix[depth];
      if (depth > 0) budget.spend(stack[depth - 1].length * stepsPerRow);
      stack[depth] = depth === 0 ? transactions.rowsOf(item) : rowsHaving(baskets, stack[depth - 1], positions[item]);
    }
    lastPrefix = prefix;
    const rows = stack[prefix.length - 1];
    budget.spend(rows.length * stepsPerRow + 4 * size);
    // Only the tallies of the extensions are read, so only they are reset.
    for (let at = 0; at < size; at++) tally[positions[extensions[at]]] = 0;
    tallyItems(baskets, rows, tally);
    for (let at = 0; at < size; at++) counts[at] = tally[positions[extensions[at]]];
  };
}
