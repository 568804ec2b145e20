// From the numbers of a search to what its caller gets.
import type { Budget } from "./budget.ts";
import type { AssociationRule, FrequentItemSet } from "./contract.ts";
import type { ItemSets } from "./item-sets.ts";
import { MEASURES } from "./rules/measures.ts";
import { ascending, type Candidate, compareLists } from "./rules/order.ts";
import type { Transactions } from "./transactions.ts";

/** The frequent sets of all the rows, or of those of one class. */
export interface Found {
  readonly sets: ItemSets;
  readonly classItem?: number;
}

export function namedRule(rule: Candidate, transactions: Transactions): AssociationRule {
  const { count, premiseCount, consequenceCount } = rule;
  const counts = [count, premiseCount, consequenceCount, transactions.rowCount] as const;
  return {
    premise: rule.premise.map((item) => transactions.nameOf(item)),
    consequence: rule.consequence.map((item) => transactions.nameOf(item)),
    count,
    premiseCount,
    consequenceCount,
    support: count / transactions.rowCount,
    confidence: MEASURES.confidence(...counts),
    lift: MEASURES.lift(...counts),
    leverage: MEASURES.leverage(...counts),
    conviction: MEASURES.conviction(...counts),
  };
}

export function countBySize(found: readonly Found[]): number[] {
  const counts: number[] = [];
  for (const { sets } of found) {
    const sizes = new Uint8Array(sets.end);
    for (let set = 1; set < sets.end; set++) {
      sizes[set] = sizes[sets.parentOf(set)] + 1;
      counts[sizes[set] - 1] = (counts[sizes[set] - 1] ?? 0) + 1;
    }
  }
  return counts;
}

export function listItemSets(found: readonly Found[], transactions: Transactions, budget: Budget): FrequentItemSet[] {
  const total = found.reduce((sum, { sets }) => sum + sets.end - 1, 0);
  budget.checkListed(total, "item sets");
  const listed = found.flatMap(({ sets, classItem }) =>
    Array.from({ length: sets.end - 1 }, (_, at) => ({
      items: ascending(sets.itemsOf(at + 1)).concat(classItem ?? []),
      count: sets.countOf(at + 1),
    })),
  );
  return listed
    .sort((a, b) => compareLists(a.items, b.items))
    .map(({ items, count }) => ({ items: items.map((item) => transactions.nameOf(item)), count }));
}
