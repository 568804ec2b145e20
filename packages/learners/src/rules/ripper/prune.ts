// Cuts the final conditions off a grown rule, by how it does on rows that it was not grown on.
import type { Random } from "@mlee/core-data";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { type Condition, rowsMeeting } from "../core/condition.ts";

/** What a rule is worth that covers these weights of its class and of the others. */
export type Worth = (positive: number, negative: number) => number;

/** Cohen's (p - n) / (p + n), with a row of each kind added so that it is defined for a rule that covers none. */
export const purity: Worth = (positive, negative) => (positive - negative) / (positive + negative + 2);

/** On rows that no other rule covers, the errors that the rule spares the whole set. */
export const errorsSpared: Worth = (positive, negative) => positive - negative;

/** The first conditions, at least one, that are worth most on `rows`. Of equals, the fewest. */
export function pruneRule(
  table: CodedTable,
  label: number,
  conditions: readonly Condition[],
  rows: Int32Array,
  worthOf: Worth,
): readonly Condition[] {
  const { classes, weights } = table;
  let covered = rows;
  let bestLength = conditions.length;
  let bestWorth = -Infinity;
  for (const [position, condition] of conditions.entries()) {
    covered = rowsMeeting(table, condition, covered);
    let positive = 0;
    let negative = 0;
    for (let at = 0; at < covered.length; at++) {
      if (classes[covered[at]] === label) positive += weights[covered[at]];
      else negative += weights[covered[at]];
    }
    const worth = worthOf(positive, negative);
    if (worth <= bestWorth) continue;
    bestWorth = worth;
    bestLength = position + 1;
  }
  return conditions.slice(0, bestLength);
}

export interface Split {
  readonly growing: Int32Array;
  readonly pruning: Int32Array;
}

/** Sets aside at random one in `folds`, rounded down, of the rows of the class, and likewise of the others. */
export function splitRows(
  { classes }: CodedTable,
  label: number,
  rows: Int32Array,
  folds: number,
  random: Random,
): Split {
  const left = Int32Array.of(0, 0);
  for (let at = 0; at < rows.length; at++) left[+(classes[rows[at]] === label)]++;
  const wanted = left.map((count) => Math.floor(count / folds));
  const pruning = new Int32Array(wanted[0] + wanted[1]);
  const growing = new Int32Array(rows.length - pruning.length);
  // Selection sampling keeps the rows in order, which suits caches.
  for (let at = 0, taken = 0; at < rows.length; at++) {
    const side = +(classes[rows[at]] === label);
    if (random.next() * left[side]-- < wanted[side]) {
      wanted[side]--;
      pruning[taken++] = rows[at];
    } else growing[at - taken] = rows[at];
  }
  return { growing, pruning };
}
