import type { Budget } from "../budget.ts";
import type { Transactions } from "../transactions.ts";
import { bitCounter } from "./bits.ts";
import type { Counter } from "./counter.ts";
import { listCounter } from "./lists.ts";

/** A counter for sets of these items: bit sets, unless lists of rows would be smaller. */
export function counterFor(transactions: Transactions, items: Int32Array, budget: Budget): Counter {
  const words = (items.length * transactions.rowCount) / 32;
  return (words <= transactions.occurrences(items) ? bitCounter : listCounter)(transactions, items, budget);
}
