import type { Budget } from "../budget.ts";
import { EMPTY, type ItemSets, LOOK_UP_STEPS } from "../item-sets.ts";
import type { SearchOptions } from "../options.ts";
import { ascending } from "./order.ts";
import type { Shortlist } from "./shortlist.ts";

/** With a count of 1, conviction does not depend on the premise, but for rounding. */
const CONVICTION_SLACK = 1e-9;

/**
 * Splits item sets into premise and consequence. It moves one item after another to the consequence. That can only make
 * the premise commoner, so it gives up as soon as the best that could follow would not make the shortlist.
 */
export class Splitter {
  readonly #sets: ItemSets;
  readonly #shortlist: Shortlist;
  readonly #budget: Budget;
  readonly #slack: number;
  readonly #readsConsequence: boolean;
  /** Whether each of `#path` is in the consequence. */
  readonly #moved: boolean[] = [];
  /** The set that is being split: its items as `#sets` has them, the same ascending, and its count. */
  #path: readonly number[] = [];
  #items: readonly number[] = [];
  #count = 0;

  constructor(sets: ItemSets, shortlist: Shortlist, { metric }: SearchOptions, budget: Budget) {
    this.#sets = sets;
    this.#shortlist = shortlist;
    this.#budget = budget;
    this.#slack = metric === "conviction" ? CONVICTION_SLACK : 0;
    this.#readsConsequence = metric !== "confidence";
  }

  /** `isWanted` is asked only about a set that could give a good enough rule. */
  offerRules(set: number, isWanted: (items: readonly number[]) => boolean): void {
    const count = this.#sets.countOf(set);
    this.#count = count;
    if (this.#sets.parentOf(set) === EMPTY || !this.#shortlist.admits(this.#bound(count, count), count)) return;
    this.#path = this.#sets.itemsOf(set);
    this.#items = ascending(this.#path);
    this.#budget.spend(this.#path.length * LOOK_UP_STEPS);
    if (this.#couldImprove(count, count) && isWanted(this.#items)) this.#moveFrom(0, EMPTY, 0);
  }

  #bound(premiseCount: number, consequenceCount: number): number {
    const { measure, rowCount } = this.#shortlist;
    return measure(this.#count, premiseCount, consequenceCount, rowCount) + this.#slack;
  }

  /** Whether a rule whose sides are at least so common could make the shortlist. */
  #couldImprove(premiseCount: number, consequenceCount: number): boolean {
    return this.#shortlist.admits(this.#bound(premiseCount, consequenceCount), this.#count, this.#items);
  }

  #premiseCount(): number {
    const path = this.#path;
    let set = EMPTY;
    for (let at = 0; at < path.length; at++) if (!this.#moved[at]) set = this.#sets.child(set, path[at]);
    return this.#sets.countOf(set);
  }

  /** The count that `consequence` would have with all the items from `first` on. */
  #rarest(consequence: number, first: number): number {
    let set = consequence;
    for (let at = first; at < this.#path.length; at++) set = this.#sets.child(set, this.#path[at]);
    return this.#sets.countOf(set);
  }

  /** Tries each item from `first` on as one more in the `earlier` consequence, which has `size` items. */
  #moveFrom(first: number, earlier: number, size: number): void {
    const path = this.#path;
    for (let at = first; at < path.length; at++) {
      this.#budget.spend(path.length * LOOK_UP_STEPS);
      this.#moved[at] = true;
      const consequence = this.#sets.child(earlier, path[at]);
      const premiseCount = this.#premiseCount();
      this.#offer(premiseCount, this.#sets.countOf(consequence));
      if (at + 1 < path.length && size + 2 < path.length && this.#couldImprove(premiseCount, this.#count)) {
        const goesOn = !this.#readsConsequence || this.#couldImprove(premiseCount, this.#rarest(consequence, at + 1));
        if (goesOn) this.#moveFrom(at + 1, consequence, size + 1);
      }
      this.#moved[at] = false;
    }
  }

  #offer(premiseCount: number, consequenceCount: number): void {
    const count = this.#count;
    const score = this.#shortlist.measure(count, premiseCount, consequenceCount, this.#shortlist.rowCount);
    if (!this.#shortlist.admits(score, count, this.#items)) return;
    const premise = ascending(this.#path.filter((_, at) => !this.#moved[at]));
    const consequence = ascending(this.#path.filter((_, at) => this.#moved[at]));
    this.#shortlist.add({ score, count, premiseCount, consequenceCount, items: this.#items, premise, consequence });
  }
}
