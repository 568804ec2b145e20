// The fitted form of every rule learner: an ordered list of rules, as a few typed arrays.
import type { StopSignal } from "@mlee/core-data";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { allRows, type Condition, classWeightsOf, rowsCovered, rowsWithout, tightest } from "./condition.ts";

export interface RuleList {
  /** Rule `i` has the conditions from `starts[i]` up to, not including, `starts[i + 1]`. The last rule has none. */
  readonly starts: Int32Array;
  /** These four have an entry per condition, as in `Condition`. An attribute is a position in the data set. */
  readonly attributes: Int32Array;
  readonly relations: Uint8Array;
  readonly operands: Float64Array;
  readonly shares: Float64Array;
  /** Likewise for a rule's entries in the next two arrays: the training weight that it caught, by class. */
  readonly tallyStarts: Int32Array;
  readonly tallyClasses: Int32Array;
  readonly tallyWeights: Float64Array;
}

export interface TalliedRule {
  readonly conditions: readonly Condition[];
  /** Pairs of a class and its weight. */
  readonly tally: readonly number[];
}

export interface ClassRule {
  readonly conditions: readonly Condition[];
  readonly label: number;
}

/** A share of a class's weight that is too small to do anything but break a tie. */
const TIE_BREAK = 1e-12;

function startsOf(lengths: readonly number[]): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (const [at, length] of lengths.entries()) starts[at + 1] = starts[at] + length;
  return starts;
}

export function toRuleList(rules: readonly TalliedRule[]): RuleList {
  const bodies = rules.map((rule) => tightest(rule.conditions));
  const conditions = bodies.flat();
  const tallies = rules.flatMap((rule) => rule.tally);
  return {
    starts: startsOf(bodies.map((body) => body.length)),
    attributes: Int32Array.from(conditions, ({ input }) => input.attribute),
    relations: Uint8Array.from(conditions, ({ relation }) => relation),
    operands: Float64Array.from(conditions, ({ operand }) => operand),
    shares: Float64Array.from(conditions, ({ share }) => share),
    tallyStarts: startsOf(rules.map((rule) => rule.tally.length / 2)),
    tallyClasses: Int32Array.from(tallies.filter((_, at) => at % 2 === 0)),
    tallyWeights: Float64Array.from(tallies.filter((_, at) => at % 2 === 1)),
  };
}

export function tallyOf(classWeights: Float64Array): number[] {
  return [...classWeights].flatMap((weight, label) => (weight > 0 ? [label, weight] : []));
}

/**
 * Tallies the training rows that each rule is the first to cover, and adds the default rule for the rest.
 * A tie goes to the rule's own class; in the default rule, to the class that is commoner overall.
 */
export function withDefaultRule(table: CodedTable, rules: readonly ClassRule[], signal: StopSignal): RuleList {
  let rows = allRows(table);
  const totals = classWeightsOf(table, rows);
  const tallied: TalliedRule[] = [];
  for (const { conditions, label } of rules) {
    signal.throwIfAborted();
    const caught = rowsCovered(table, conditions, rows);
    if (caught.length === 0) continue;
    const classWeights = classWeightsOf(table, caught);
    const isTied = classWeights.some((weight, other) => other !== label && weight === classWeights[label]);
    if (isTied) classWeights[label] += TIE_BREAK * totals[label];
    tallied.push({ conditions, tally: tallyOf(classWeights) });
    rows = rowsWithout(rows, caught);
  }
  const rest = classWeightsOf(table, rows);
  const maxWeight = rest.reduce((high, weight) => Math.max(high, weight));
  const isTied = rest.indexOf(maxWeight) !== rest.lastIndexOf(maxWeight);
  const settled = rest.map((weight, label) =>
    isTied && weight === maxWeight ? weight + TIE_BREAK * totals[label] : weight,
  );
  return toRuleList([...tallied, { conditions: [], tally: tallyOf(settled) }]);
}
