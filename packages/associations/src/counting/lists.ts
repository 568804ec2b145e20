import type { Budget } from "../budget.ts";
import type { Baskets, Transactions } from "../transactions.ts";
import { type Counter, sharedLength } from "./counter.ts";

/** For sparse data: tallies the items of just the rows that have the prefix. */
export class ListCounter implements Counter {
  readonly #transactions: Transactions;
  readonly #budget: Budget;
  readonly #baskets: Baskets;
  /** From an item to its number in the baskets. */
  readonly #positions: Int32Array;
  readonly #tally: Int32Array;
  readonly #stepsPerRow: number;
  /** At `n`, the rows that have the first `n + 1` items of the last prefix. */
  readonly #stack: Int32Array[] = [];
  #prefix: readonly number[] = [];

  constructor(transactions: Transactions, items: Int32Array, budget: Budget) {
    this.#transactions = transactions;
    this.#budget = budget;
    this.#baskets = transactions.baskets(items);
    this.#positions = new Int32Array(transactions.items.length);
    for (const [position, item] of items.entries()) this.#positions[item] = position;
    this.#tally = new Int32Array(items.length);
    this.#stepsPerRow = 10 + Math.ceil((2 * this.#baskets.items.length) / transactions.rowCount);
    budget.spend(this.#stepsPerRow * transactions.rowCount);
  }

  count(prefix: readonly number[], extensions: Int32Array, size: number, counts: Int32Array): void {
    if (prefix.length === 0) {
      for (let at = 0; at < size; at++) counts[at] = this.#transactions.counts[extensions[at]];
      return;
    }
    const stack = this.#stack;
    for (let depth = sharedLength(prefix, this.#prefix); depth < prefix.length; depth++) {
      const item = prefix[depth];
      stack[depth] = depth === 0 ? this.#transactions.rowsOf(item) : this.#having(stack[depth - 1], item);
    }
    this.#prefix = prefix;
    const rows = stack[prefix.length - 1];
    const { starts, items } = this.#baskets;
    const tally = this.#tally;
    const positions = this.#positions;
    this.#budget.spend(rows.length * this.#stepsPerRow + 4 * size);
    // Only the tallies of the extensions are read, so only they are reset.
    for (let at = 0; at < size; at++) tally[positions[extensions[at]]] = 0;
    for (let at = 0; at < rows.length; at++) {
      const end = starts[rows[at] + 1];
      for (let entry = starts[rows[at]]; entry < end; entry++) tally[items[entry]]++;
    }
    for (let at = 0; at < size; at++) counts[at] = tally[positions[extensions[at]]];
  }

  #having(rows: Int32Array, item: number): Int32Array {
    const { starts, items } = this.#baskets;
    const position = this.#positions[item];
    const kept = new Int32Array(rows.length);
    let size = 0;
    this.#budget.spend(rows.length * this.#stepsPerRow);
    for (let at = 0; at < rows.length; at++) {
      const end = starts[rows[at] + 1];
      let entry = starts[rows[at]];
      while (entry < end && items[entry] < position) entry++;
      if (entry < end && items[entry] === position) kept[size++] = rows[at];
    }
    return kept.subarray(0, size);
  }
}
