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

/** The best subset that is found of `rules`, which are all for the class `label`. */
export function selectRules<Rule extends CostedRule>(
  table: CodedTable,
  label: number,
  rules: readonly Rule[],
  theoryWeight: number,
  { random, signal }: Context,
): Rule[] {
  const cover = new Cover(table, label, allRows(table));
  const chosen = new Uint8Array(rules.length);
  /** `orderBits` of each possible size. */
  const savings = new Float64Array(rules.length + 1);
  for (let size = 1; size <= rules.length; size++) savings[size] = savings[size - 1] + Math.log2(size);
  const bits = (): number => theoryWeight * (cover.ruleBits - savings[cover.ruleCount]) + cover.exceptionBits();

  function flip(rule: number): void {
    chosen[rule] ^= 1;
    if (chosen[rule] === 1) cover.add(rules[rule]);
    else cover.remove(rules[rule]);
  }

  /** Flips each rule, in the given order, if that shortens the description. Returns whether any did. */
  function improve(order: Int32Array): boolean {
    let improved = false;
    for (const rule of order) {
      const before = bits();
      flip(rule);
      if (bits() < before - BIT_TOLERANCE) improved = true;
      else flip(rule);
    }
    return improved;
  }

  let best = { chosen: chosen.slice(), bits: bits() };
  const keepIfBest = (): void => {
    if (bits() < best.bits - BIT_TOLERANCE) best = { chosen: chosen.slice(), bits: bits() };
  };
  if (rules.length <= MAX_FOR_ALL_SUBSETS) {
    // In the order of a Gray code, each subset is one flip from the last.
    for (let step = 1; step < 2 ** rules.length; step++) {
      signal.throwIfAborted();
      flip(31 - Math.clz32(step & -step));
      keepIfBest();
    }
  } else {
    const order = Int32Array.from(rules.keys());
    for (let step = 0; step <= START_STEPS; step++) {
      for (const rule of order) if (chosen[rule] !== +(random.next() < step / START_STEPS)) flip(rule);
      while (improve(random.shuffle(order))) signal.throwIfAborted();
      keepIfBest();
    }
  }
  return rules.filter((_, at) => best.chosen[at] === 1);
}
