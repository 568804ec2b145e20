// What both miners do with their item sets: lower the support until there are enough rules.
import type { StopSignal } from "@mlee/core-data";
import { Budget } from "./budget.ts";
import type { Associations } from "./contract.ts";
import { type Demand, ItemSets, type Miner } from "./item-sets.ts";
import { minimumOf, type SearchOptions } from "./options.ts";
import { countBySize, type Found, listItemSets, namedRule } from "./results.ts";
import { offerClassRules } from "./rules/class-rules.ts";
import type { Candidate, Ties } from "./rules/order.ts";
import { Shortlist } from "./rules/shortlist.ts";
import { Splitter } from "./rules/splitter.ts";
import { type Lowering, maxCountOf, type Support, supportsToTry } from "./supports.ts";
import { classAttribute } from "./target.ts";
import type { Transactions } from "./transactions.ts";

/** What a cycle spends on an item, frequent or not. */
const ITEM_STEPS = 50;

/** In what the miners differ. */
export interface Method {
  readonly name: string;
  readonly miner: Miner;
  readonly lowering: Lowering;
  readonly ties: Ties;
  /** Whether rules of these items are wanted. */
  readonly mentions?: (items: readonly number[]) => boolean;
}

/** Finds the item sets of one support, and offers their rules. */
type Cycle = (demand: Demand, shortlist: Shortlist) => Found[];

function plainCycle(transactions: Transactions, options: SearchOptions, method: Method): Cycle {
  const { miner, lowering, mentions = (): boolean => true } = method;
  const maxCount = maxCountOf(options, transactions.rowCount, lowering);
  return (demand, shortlist) => {
    const sets = new ItemSets(demand.budget);
    miner(transactions, demand, sets);
    const splitter = new Splitter(sets, shortlist, options, demand.budget);
    for (let set = 1; set < sets.end; set++) if (sets.countOf(set) <= maxCount) splitter.offerRules(set, mentions);
    return [{ sets }];
  };
}

function classCycle(transactions: Transactions, options: SearchOptions, method: Method): Cycle {
  const target = classAttribute(transactions.data, options, method.name);
  const classItems = transactions.items.flatMap(({ attribute }, item) => (attribute === target ? item : []));
  const maxCount = maxCountOf(options, transactions.rowCount, method.lowering);
  const isWanted = (items: readonly number[], count: number): boolean =>
    count <= maxCount && (method.mentions?.(items) ?? true);
  const rowsOfClass = new Map<number, Transactions>();
  const within = (classItem: number): Transactions => {
    const rows = rowsOfClass.get(classItem) ?? transactions.withClass(classItem);
    rowsOfClass.set(classItem, rows);
    return rows;
  };
  return (demand, shortlist) => {
    const found: Found[] = [];
    let held = 0;
    for (const classItem of classItems) {
      if (transactions.counts[classItem] < demand.minCount || demand.maxItems < 2) continue;
      const sets = new ItemSets(demand.budget, held);
      method.miner(within(classItem), { ...demand, maxItems: demand.maxItems - 1 }, sets);
      offerClassRules({ classItem, sets }, transactions, shortlist, isWanted, demand.budget);
      found.push({ classItem, sets });
      held += sets.end - 1;
    }
    return found;
  };
}

function tidy(share: number): number {
  return Number(share.toPrecision(10));
}

export function searchRules(
  transactions: Transactions,
  options: SearchOptions,
  method: Method,
  signal: StopSignal,
): Associations {
  const { rowCount } = transactions;
  const budget = new Budget(method.name, options, signal);
  const cycle = (options.classRules ? classCycle : plainCycle)(transactions, options, method);
  const maxItems = options.maxItems === "any" ? Infinity : options.maxItems;
  let found: readonly Found[] = [];
  let rules: readonly Candidate[] = [];
  let reached: Support = { share: NaN, count: NaN };
  let cycles = 0;
  for (const support of supportsToTry(options, rowCount, method.lowering)) {
    const isNew = support.count !== reached.count;
    const before = cycles === 0 ? "" : ` (${tidy(reached.share)} gave ${rules.length} of ${options.top} rules)`;
    reached = support;
    cycles++;
    if (!isNew) continue;
    budget.stage = `at a support of ${tidy(support.share)}${before}`;
    budget.spend(transactions.items.length * ITEM_STEPS);
    const shortlist = new Shortlist(options, rowCount, method.ties, budget);
    found = cycle({ minCount: support.count, maxItems, budget }, shortlist);
    rules = shortlist.best();
    if (rules.length >= options.top) break;
  }
  return {
    rowCount,
    metric: options.metric,
    minMetric: minimumOf(options),
    minSupport: tidy(reached.share),
    minCount: reached.count,
    cycles,
    itemSetCounts: countBySize(found),
    ...(options.itemSets && { itemSets: listItemSets(found, transactions, budget) }),
    rules: rules.map((rule) => namedRule(rule, transactions)),
  };
}
