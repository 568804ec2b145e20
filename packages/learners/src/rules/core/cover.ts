// What a changing set of rules for one class covers, and the bits that its mistakes cost.
import type { CodedTable } from "../../trees/core/coded-table.ts";

/** A rule with the training rows that it covers, and the bits that state it. */
export interface CostedRule {
  readonly rows: Int32Array;
  readonly bits: number;
}

/** The bits that pick `chosen` of `total` things, if the receiver expects `expected` of them to be picked. */
export function subsetBits(total: number, chosen: number, expected = chosen): number {
  if (total <= 0) return 0;
  // A certain outcome costs nothing, and one that was held impossible must still have a finite cost.
  const chance = Math.min(Math.max(expected / total, 1e-12), 1 - 1e-12);
  return -chosen * Math.log2(chance) - (total - chosen) * Math.log2(1 - chance);
}

/** log2 of n!, which is what is saved by not stating the order of n things. */
export function orderBits(count: number): number {
  let bits = 0;
  for (let factor = 2; factor <= count; factor++) bits += Math.log2(factor);
  return bits;
}

export class Cover {
  /** Per row of the table, how many of the rules cover it. */
  readonly counts: Int32Array;
  ruleCount = 0;
  /** Of all the rules. */
  ruleBits = 0;
  /** The covered weight of the class, and of the others. */
  truePositives = 0;
  falsePositives = 0;
  private positives = 0;
  private weight = 0;
  private readonly table: CodedTable;
  private readonly label: number;

  /** No rule yet, for the class `label` among `rows`. */
  constructor(table: CodedTable, label: number, rows: Int32Array) {
    this.table = table;
    this.label = label;
    this.counts = new Int32Array(table.rowCount);
    for (let at = 0; at < rows.length; at++) {
      const weight = table.weights[rows[at]];
      this.weight += weight;
      if (table.classes[rows[at]] === label) this.positives += weight;
    }
  }

  add(rule: CostedRule): void {
    this.change(rule, 1);
  }

  remove(rule: CostedRule): void {
    this.change(rule, -1);
  }

  /**
   * Quinlan (1995), MDL and categorical theories (continued): the errors of the larger side are sent on the assumption
   * that they are half of all errors, so a theory pays for leaning to false positives or to false negatives.
   */
  exceptionBits(): number {
    const { truePositives, falsePositives, positives, weight } = this;
    const covered = truePositives + falsePositives;
    const uncovered = weight - covered;
    const falseNegatives = positives - truePositives;
    const half = (falsePositives + falseNegatives) / 2;
    const sides =
      covered >= uncovered
        ? subsetBits(covered, falsePositives, half) + subsetBits(uncovered, falseNegatives)
        : subsetBits(uncovered, falseNegatives, half) + subsetBits(covered, falsePositives);
    return Math.log2(weight + 1) + sides;
  }

  private change({ rows, bits }: CostedRule, step: 1 | -1): void {
    const { counts, label } = this;
    const { classes, weights } = this.table;
    const turningCount = step === 1 ? 1 : 0;
    let positive = 0;
    let negative = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      counts[row] += step;
      if (counts[row] !== turningCount) continue;
      if (classes[row] === label) positive += weights[row];
      else negative += weights[row];
    }
    this.truePositives += step * positive;
    this.falsePositives += step * negative;
    this.ruleCount += step;
    this.ruleBits += step * bits;
  }
}

/** Description lengths that differ by less are equal but for rounding. */
export const BIT_TOLERANCE = 1e-6;

/** How many different known values each input has in the training rows. */
export function valueCountsOf(table: CodedTable): number[] {
  return table.inputs.map((input) => table.occurring(input).reduce((count, one) => count + one, 0));
}
