import { MleeError } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import type { Transactions } from "./transactions.ts";

/** For each name, the items that answer to it: `attribute=label` is one, and an attribute's name is any of its own. */
function itemsNamed(transactions: Transactions, names: readonly string[], option: string): Set<number>[] {
  const { data, items } = transactions;
  const namesOf = items.map(({ attribute }, item) => [data.attributes[attribute].name, transactions.nameOf(item)]);
  return names.map((typed) => {
    const answering = (name: string): number[] => namesOf.flatMap((own, item) => (own.includes(name) ? item : []));
    const found = [answering(typed), answering(typed.trim())].find((some) => some.length > 0);
    if (found !== undefined) return new Set(found);
    throw new MleeError(
      "usage",
      `fpgrowth: ${option}: there is no item ${quote(typed)}.${didYouMean(typed, namesOf.flat())}`,
    );
  });
}

/** The rows that have all of the named items, or with `any` one of them. */
export function rowsContaining(transactions: Transactions, names: readonly string[], any: boolean): Int32Array {
  const hits = new Int32Array(transactions.rowCount);
  // The items of one name belong to one attribute, so a row has at most one of them.
  for (const items of itemsNamed(transactions, names, "rowsWith")) {
    for (const item of items) for (const row of transactions.rowsOf(item)) hits[row]++;
  }
  return hits.map((_, row) => row).filter((row) => hits[row] >= (any ? 1 : names.length));
}

/** Tells whether a rule's items include all of the named ones, or with `any` one of them. */
export function mentioning(
  transactions: Transactions,
  names: readonly string[],
  any: boolean,
): (items: readonly number[]) => boolean {
  const wanted = itemsNamed(transactions, names, "rulesWith");
  return (items) => {
    const isMentioned = (named: Set<number>): boolean => items.some((item) => named.has(item));
    return any ? wanted.some(isMentioned) : wanted.every(isMentioned);
  };
}
