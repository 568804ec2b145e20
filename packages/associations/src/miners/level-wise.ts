// Agrawal and Srikant's search: a set is counted only if all its subsets of one item less are frequent.
import { counterFor } from "../counting/choose.ts";
import { type Demand, EMPTY, type ItemSets, LOOK_UP_STEPS } from "../item-sets.ts";
import type { Transactions } from "../transactions.ts";

/** The set of `items` without the one at `dropped`. It is frequent, since they all are. */
function without(sets: ItemSets, items: readonly number[], dropped: number): number {
  let set = EMPTY;
  for (let at = 0; at < items.length; at++) if (at !== dropped) set = sets.child(set, items[at]);
  return set;
}

/** Keeps those of the first `size` candidates that extend `subset` to a frequent set, and returns how many they are. */
function prune(sets: ItemSets, subset: number, candidates: Int32Array, size: number): number {
  let kept = 0;
  for (let at = 0; at < size; at++)
    if (sets.child(subset, candidates[at]) !== EMPTY) candidates[kept++] = candidates[at];
  return kept;
}

export function mineLevelWise(transactions: Transactions, demand: Demand, sets: ItemSets): void {
  const { minCount, maxItems, budget } = demand;
  const frequent = transactions.frequentItems(minCount);
  for (const item of frequent) sets.add(EMPTY, item, transactions.counts[item]);
  const count = counterFor(transactions, frequent, budget);
  const candidates = new Int32Array(frequent.length);
  const counts = new Int32Array(frequent.length);
  // The sets are their own queue, so a level is complete before the first of its sets is extended.
  for (let set = 1; set < sets.end; set++) {
    const end = sets.siblingsEnd(set);
    if (end === set + 1) continue;
    const items = sets.itemsOf(set);
    if (items.length >= maxItems) return;
    let size = 0;
    for (let sibling = set + 1; sibling < end; sibling++) candidates[size++] = sets.lastItemOf(sibling);
    budget.spend(4 * size + (items.length - 1) * (items.length + size) * LOOK_UP_STEPS);
    for (let dropped = 0; dropped < items.length - 1 && size > 0; dropped++) {
      size = prune(sets, without(sets, items, dropped), candidates, size);
    }
    if (size === 0) continue;
    count(items, candidates, size, counts);
    for (let at = 0; at < size; at++) if (counts[at] >= minCount) sets.add(set, candidates[at], counts[at]);
  }
}
