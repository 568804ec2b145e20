// Chooses, of the rules for one class, the subset that describes the class in the fewest bits.
import type { Context } from "@mlee/core-data";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { allRows, type Condition } from "../core/condition.ts";
import { BIT_TOLERANCE, type CostedRule, Cover, orderBits, valueCountsOf } from "../core/cover.ts";

/** Up to this many rules, every subset is tried. */
const MAX_FOR_ALL_SUBSETS = 10;
/** With more, the search descends from random subsets of 0, 1, ... tenths of the rules. */
const START_STEPS = 10;

/** What stating a rule costs: for each condition its attribute and its label or threshold, less their order. */
export function ruleCoder(table: CodedTable): (conditions: readonly Condition[]) => number {
  const { inputs } = table;
  const counts = valueCountsOf(table);
  // A threshold lies in one of the gaps between values, and has two sides.
  const choices = inputs.map(({ nominal }, at) => (nominal ? counts[at] : 2 * (counts[at] - 1)));
  const bitsOf = new Map(inputs.map((input, at) => [input, Math.log2(inputs.length * choices[at])]));
  return (conditions) =>
    conditions.reduce((bits, { input }) => bits + (bitsOf.get(input) as number), -orderBits(conditions.length));
}

class Subset {
  readonly chosen: Uint8Array;
  private readonly rules: readonly CostedRule[];
  private readonly cover: Cover;
  private readonly theoryWeight: number;
  /** `orderBits` of each possible size. */
  private readonly savings: Float64Array;

  constructor(rules: readonly CostedRule[], cover: Cover, theoryWeight: number) {
    this.chosen = new Uint8Array(rules.length);
    this.rules = rules;
    this.cover = cover;
    this.theoryWeight = theoryWeight;
    this.savings = new Float64Array(rules.length + 1);
    for (let size = 1; size <= rules.length; size++) this.savings[size] = this.savings[size - 1] + Math.log2(size);
  }

  bits(): number {
    const { cover } = this;
    return this.theoryWeight * (cover.ruleBits - this.savings[cover.ruleCount]) + cover.exceptionBits();
  }

  flip(rule: number): void {
    this.chosen[rule] ^= 1;
    if (this.chosen[rule] === 1) this.cover.add(this.rules[rule]);
    else this.cover.remove(this.rules[rule]);
  }

  /** Flips each rule, in the given order, if that shortens the description. Returns whether any did. */
  improve(order: Int32Array): boolean {
    let improved = false;
    for (const rule of order) {
      const before = this.bits();
      this.flip(rule);
      if (this.bits() < before - BIT_TOLERANCE) improved = true;
      else this.flip(rule);
    }
    return improved;
  }
}

/** The best subset that is found of `rules`, which are all for the class `label`. */
export function selectRules<Rule extends CostedRule>(
  table: CodedTable,
  label: number,
  rules: readonly Rule[],
  theoryWeight: number,
  { random, signal }: Pick<Context, "random" | "signal">,
): Rule[] {
  const subset = new Subset(rules, new Cover(table, label, allRows(table)), theoryWeight);
  let best = subset.chosen.slice();
  let shortest = subset.bits();
  const keepIfBest = (): void => {
    if (subset.bits() >= shortest - BIT_TOLERANCE) return;
    shortest = subset.bits();
    best = subset.chosen.slice();
  };
  if (rules.length <= MAX_FOR_ALL_SUBSETS) {
    // In the order of a Gray code, each subset is one flip from the last.
    for (let step = 1; step < 2 ** rules.length; step++) {
      signal.throwIfAborted();
      subset.flip(31 - Math.clz32(step & -step));
      keepIfBest();
    }
  } else {
    const order = Int32Array.from(rules.keys());
    for (let step = 0; step <= START_STEPS; step++) {
      for (const rule of order) if (subset.chosen[rule] !== +(random.next() < step / START_STEPS)) subset.flip(rule);
      while (subset.improve(random.shuffle(order))) signal.throwIfAborted();
      keepIfBest();
    }
  }
  return rules.filter((_, at) => best[at] === 1);
}
