// RIPPER for one class against the rest: IREP*, and the passes that optimise its rules.
import type { Random } from "@mlee/core-data";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { type Condition, rowsCovered, tightest } from "../core/condition.ts";
import { BIT_TOLERANCE, type CostedRule, Cover, subsetBits } from "../core/cover.ts";
import type { RuleGrower } from "./grow.ts";
import { errorsSpared, pruneRule, purity, splitRows } from "./prune.ts";

/** What the rule sets of all classes share. */
export interface Setting {
  readonly table: CodedTable;
  readonly grower: RuleGrower;
  readonly random: Random;
  /** How many conditions could be stated. */
  readonly conditionCount: number;
  readonly folds: number;
  readonly prune: boolean;
  readonly checkError: boolean;
}

interface Rule extends CostedRule {
  readonly conditions: readonly Condition[];
}

/** Rules are added until the description is this many bits longer than the shortest so far. */
const MAX_SURPLUS_BITS = 64;
/** Attributes are partly redundant, so a theory is charged only this share of its bits. */
const THEORY_WEIGHT = 0.5;

/** The bits that say how many conditions a rule has, and which of all possible ones they are. */
export function ruleBits(length: number, conditionCount: number): number {
  const lengthBits = Math.log2(length) + (length > 2 ? 2 * Math.log2(Math.log2(length)) : 0);
  return THEORY_WEIGHT * (lengthBits + subsetBits(Math.max(length, conditionCount), length));
}

export class RuleSet {
  rules: Rule[] = [];
  private readonly setting: Setting;
  private readonly label: number;
  private readonly rows: Int32Array;
  private readonly cover: Cover;

  /** No rule yet, for the class `label` among `rows`. */
  constructor(setting: Setting, label: number, rows: Int32Array) {
    this.setting = setting;
    this.label = label;
    this.rows = rows;
    this.cover = new Cover(setting.table, label, rows);
  }

  /** IREP*: adds rules for the rows of the class that are not covered, then drops those that are not worth their bits. */
  extend(): void {
    const { cover } = this;
    const { prune, checkError } = this.setting;
    let shortest = this.bits();
    for (let open = this.uncovered(this.rows); ; open = this.uncovered(open)) {
      const conditions = this.learnRule(open);
      if (conditions.length === 0) break;
      const rule = this.costed(conditions);
      const { truePositives, falsePositives } = cover;
      cover.add(rule);
      const isPoor = checkError && cover.falsePositives - falsePositives >= cover.truePositives - truePositives;
      if (isPoor || (prune && this.bits() > shortest + MAX_SURPLUS_BITS)) {
        cover.remove(rule);
        break;
      }
      this.rules.push(rule);
      shortest = Math.min(shortest, this.bits());
    }
    if (!prune) return;
    const dropped = new Set(this.uncoverCostly(this.rules));
    this.rules = this.rules.filter((rule) => !dropped.has(rule));
  }

  /** Lets each rule in turn compete with one grown afresh and with one grown from it, both pruned to suit the others. */
  optimise(): void {
    const { cover, label, rules } = this;
    const { table, grower, folds, random } = this.setting;
    const earlier = new Cover(table, label, this.rows);
    let open = this.rows;
    for (const [position, original] of rules.entries()) {
      cover.remove(original);
      const { growing, pruning } = splitRows(table, label, open, folds, random);
      const undecided = this.uncovered(pruning);
      const rivals = [original.conditions, []]
        .map((start) => pruneRule(table, label, grower.grow(label, start, growing), undecided, errorsSpared))
        .filter((conditions) => conditions.length > 0)
        .map((conditions) => this.costed(conditions));
      rules[position] = this.cheapest([original, ...rivals], position);
      cover.add(rules[position]);
      earlier.add(rules[position]);
      open = this.uncovered(open, earlier);
    }
  }

  /** Those of `rows` that no rule covers. */
  uncovered(rows: Int32Array, { counts }: Cover = this.cover): Int32Array {
    const kept = new Int32Array(rows.length);
    let count = 0;
    for (let at = 0; at < rows.length; at++) {
      kept[count] = rows[at];
      count += +(counts[rows[at]] === 0);
    }
    return kept.subarray(0, count);
  }

  private bits(): number {
    return this.cover.ruleBits + this.cover.exceptionBits();
  }

  private learnRule(open: Int32Array): readonly Condition[] {
    const { table, grower, folds, random, prune } = this.setting;
    if (!prune) return grower.grow(this.label, [], open);
    const { growing, pruning } = splitRows(table, this.label, open, folds, random);
    return pruneRule(table, this.label, grower.grow(this.label, [], growing), pruning, purity);
  }

  private costed(conditions: readonly Condition[]): Rule {
    const { table, conditionCount } = this.setting;
    const bits = ruleBits(tightest(conditions).length, conditionCount);
    return { conditions, rows: rowsCovered(table, conditions, this.rows), bits };
  }

  /** Takes out of the cover, from the last on, each rule without which the description is shorter, and returns those. */
  private uncoverCostly(rules: readonly Rule[]): Rule[] {
    return rules.toReversed().filter((rule) => {
      const before = this.bits();
      this.cover.remove(rule);
      if (this.bits() < before - BIT_TOLERANCE) return true;
      this.cover.add(rule);
      return false;
    });
  }

  /** The variant for a vacant position that gives the shortest description, once the later rules that it makes idle go. */
  private cheapest(variants: readonly Rule[], position: number): Rule {
    const { cover } = this;
    const later = this.rules.slice(position + 1);
    let best = variants[0];
    let shortest = Infinity;
    for (const variant of variants) {
      cover.add(variant);
      const dropped = this.uncoverCostly(later);
      if (this.bits() < shortest - BIT_TOLERANCE) {
        shortest = this.bits();
        best = variant;
      }
      for (const rule of dropped) cover.add(rule);
      cover.remove(variant);
    }
    return best;
  }
}
