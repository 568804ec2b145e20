// Class association rules. Their premises are the frequent sets of one class's rows.
import type { Budget } from "../budget.ts";
import { counterFor } from "../counting/choose.ts";
import type { Found } from "../results.ts";
import type { Transactions } from "../transactions.ts";
import { ascending } from "./order.ts";
import type { Shortlist } from "./shortlist.ts";

/** Offers a rule for each of a class's frequent sets that `isWanted`. The premises are counted over all the rows. */
export function offerClassRules(
  { classItem, sets }: Required<Found>,
  transactions: Transactions,
  shortlist: Shortlist,
  isWanted: (items: readonly number[], count: number) => boolean,
  budget: Budget,
): void {
  if (sets.end === 1) return;
  const singles = new Int32Array(sets.siblingsEnd(1) - 1).map((_, at) => sets.lastItemOf(at + 1));
  const countPremises = counterFor(transactions, singles, budget);
  const extensions = new Int32Array(singles.length);
  const premiseCounts = new Int32Array(singles.length);
  const consequenceCount = transactions.counts[classItem];
  const score = (count: number, premiseCount: number): number =>
    shortlist.measure(count, premiseCount, consequenceCount, shortlist.rowCount);
  for (let first = 1, end = 1; first < sets.end; first = end) {
    end = sets.siblingsEnd(first);
    for (let set = first; set < end; set++) extensions[set - first] = sets.lastItemOf(set);
    const prefix = sets.itemsOf(sets.parentOf(first));
    countPremises(prefix, extensions, end - first, premiseCounts);
    for (let set = first; set < end; set++) {
      const count = sets.countOf(set);
      const premiseCount = premiseCounts[set - first];
      if (!shortlist.admits(score(count, premiseCount), count)) continue;
      const premise = ascending([...prefix, sets.lastItemOf(set)]);
      // Among ties, Weka sorts by the class after the first item.
      const items = [premise[0], classItem, ...premise.slice(1)];
      if (!isWanted(items, count)) continue;
      const counts = { count, premiseCount, consequenceCount };
      shortlist.add({ score: score(count, premiseCount), ...counts, items, premise, consequence: [classItem] });
    }
  }
}
