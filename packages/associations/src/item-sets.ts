import { resized } from "@mlee/core-data/math";
import type { Budget } from "./budget.ts";
import type { Transactions } from "./transactions.ts";

/** The empty set. It is no set's child, so it also stands for "there is no such set". */
export const EMPTY = 0;
/** What a look-up in `ItemSets` costs. */
export const LOOK_UP_STEPS = 10;

const FIELDS = 3;
const PARENT = 0;
const ITEM = 1;
const COUNT = 2;

/**
 * Frequent item sets as a prefix tree: each is its parent and one more item. Sets are numbered from 1 as they are added.
 * A miner adds items in one fixed order, so a subset is found by walking its items in the order of the whole set's.
 * The children of a set are added one after the other.
 */
export class ItemSets {
  /** One more than the number of the last set. */
  end = 1;
  readonly #budget: Budget;
  /** Sets that the same search holds elsewhere. */
  readonly #held: number;
  #records = new Int32Array(256 * FIELDS);
  /** Open addressing, at most half full. */
  #slots = new Int32Array(512);

  constructor(budget: Budget, held = 0) {
    this.#budget = budget;
    this.#held = held;
  }

  parentOf(set: number): number {
    return this.#records[set * FIELDS + PARENT];
  }

  lastItemOf(set: number): number {
    return this.#records[set * FIELDS + ITEM];
  }

  countOf(set: number): number {
    return this.#records[set * FIELDS + COUNT];
  }

  /** In the order in which they were added. */
  itemsOf(set: number): number[] {
    const items: number[] = [];
    for (let at = set; at !== EMPTY; at = this.parentOf(at)) items.push(this.lastItemOf(at));
    return items.reverse();
  }

  /** The number after that of the last set with the same parent. */
  siblingsEnd(set: number): number {
    let end = set + 1;
    while (end < this.end && this.parentOf(end) === this.parentOf(set)) end++;
    return end;
  }

  child(parent: number, item: number): number {
    return this.#slots[this.#slotOf(parent, item)];
  }

  add(parent: number, item: number, count: number): number {
    this.#budget.checkItemSets(this.#held + this.end);
    this.#budget.spend(4 * LOOK_UP_STEPS);
    if (this.end * FIELDS === this.#records.length) this.#grow();
    const set = this.end++;
    this.#records[set * FIELDS + PARENT] = parent;
    this.#records[set * FIELDS + ITEM] = item;
    this.#records[set * FIELDS + COUNT] = count;
    this.#slots[this.#slotOf(parent, item)] = set;
    return set;
  }

  #slotOf(parent: number, item: number): number {
    const mask = this.#slots.length - 1;
    const mixed = Math.imul(parent, 0x9e3779b1) + Math.imul(item, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const set = this.#slots[slot];
      if (set === EMPTY || (this.parentOf(set) === parent && this.lastItemOf(set) === item)) return slot;
    }
  }

  #grow(): void {
    this.#records = resized(this.#records, 2 * this.#records.length);
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let set = 1; set < this.end; set++) this.#slots[this.#slotOf(this.parentOf(set), this.lastItemOf(set))] = set;
  }
}

/** Which item sets are wanted. */
export interface Demand {
  readonly minCount: number;
  readonly maxItems: number;
  readonly budget: Budget;
}

/** Adds the frequent item sets of `transactions` to the empty `sets`. */
export type Miner = (transactions: Transactions, demand: Demand, sets: ItemSets) => void;
