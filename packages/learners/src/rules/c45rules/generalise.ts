// A rule for each leaf of a tree, freed of the conditions that do not help it. Sets of rows are bits, 32 to a word.
import type { StopSignal } from "@mlee/core-data";
import type { ErrorEstimate } from "../../trees/c45/pessimistic.ts";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { likeliestClass, type Node } from "../../trees/core/node.ts";
import { branchCondition, type Condition, relates, supersedes } from "../core/condition.ts";
import type { ClassRule } from "../core/rule-list.ts";

export interface GeneralRule extends ClassRule {
  /** The training rows that it covers. */
  readonly rows: Int32Array;
  /** Pessimistic. */
  readonly errorRate: number;
}

/** A condition with the rows that meet it. A row that lacks the value does not. */
interface Clause {
  readonly condition: Condition;
  readonly members: Int32Array;
}

const RATE_TOLERANCE = 1e-9;

function clauseOf(table: CodedTable, condition: Condition): Clause {
  const { input, relation, code } = condition;
  const codes = table.codesOf(input);
  const members = new Int32Array((table.rowCount + 31) >>> 5);
  for (let row = 0; row < codes.length; row++) {
    members[row >>> 5] |= +(codes[row] >= 0 && relates(codes[row], relation, code)) << (row & 31);
  }
  return { condition, members };
}

/** The row of the lowest bit that is set in a word. */
function firstRow(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}

/** The rows that meet all clauses, and those that fail exactly one. */
function sortRows(clauses: readonly Clause[], rowCount: number): { covered: Int32Array; nearMisses: Int32Array } {
  const covered = new Int32Array(clauses[0].members.length).fill(-1);
  if (rowCount % 32 > 0) covered[covered.length - 1] = -1 >>> (32 - (rowCount % 32));
  const nearMisses = new Int32Array(covered.length);
  for (const { members } of clauses) {
    for (let word = 0; word < covered.length; word++) {
      nearMisses[word] = (nearMisses[word] & members[word]) | (covered[word] & ~members[word]);
      covered[word] &= members[word];
    }
  }
  return { covered, nearMisses };
}

/** The weight of the rows that are in `set` but not in `except`, and how much of it is not of the class. */
function weigh(
  { classes, weights }: CodedTable,
  label: number,
  set: Int32Array,
  except?: Int32Array,
): [number, number] {
  let weight = 0;
  let errors = 0;
  for (let word = 0; word < set.length; word++) {
    for (let bits = except ? set[word] & ~except[word] : set[word]; bits !== 0; bits &= bits - 1) {
      const row = firstRow(word, bits);
      weight += weights[row];
      if (classes[row] !== label) errors += weights[row];
    }
  }
  return [weight, errors];
}

function listRows(set: Int32Array): Int32Array {
  const rows: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) rows.push(firstRow(word, bits));
  }
  return Int32Array.from(rows);
}

/**
 * Drops the condition without which the pessimistic error rate is lowest, for as long as that rate does not rise.
 * undefined if none is left.
 */
function generalise(
  table: CodedTable,
  path: readonly Clause[],
  label: number,
  estimate: ErrorEstimate,
): GeneralRule | undefined {
  const rateOf = (weight: number, errors: number): number => (weight > 0 ? estimate(weight, errors) / weight : 1);
  const clauses = [...path];
  while (clauses.length > 0) {
    const { covered, nearMisses } = sortRows(clauses, table.rowCount);
    const [weight, errors] = weigh(table, label, covered);
    const rates = clauses.map(({ members }) => {
      const [moreWeight, moreErrors] = weigh(table, label, nearMisses, members);
      return rateOf(weight + moreWeight, errors + moreErrors);
    });
    const lowest = rates.reduce((low, rate) => Math.min(low, rate));
    const errorRate = rateOf(weight, errors);
    if (lowest > errorRate + RATE_TOLERANCE) {
      return { conditions: clauses.map(({ condition }) => condition), label, rows: listRows(covered), errorRate };
    }
    clauses.splice(rates.indexOf(lowest), 1);
  }
  return undefined;
}

function keyOf({ label, conditions }: ClassRule): string {
  const parts = conditions.map(({ input, relation, code }) => `${input.attribute} ${relation} ${code}`);
  return [label, ...parts.sort()].join();
}

/** The generalised rules of a tree's leaves, each once. */
export function rulesOfTree(table: CodedTable, root: Node, estimate: ErrorEstimate, signal: StopSignal): GeneralRule[] {
  const rules = new Map<string, GeneralRule>();
  // A clause is made only when its branch is entered, so memory holds those of one path.
  const pending: { node: Node; above: readonly Clause[]; condition?: Condition }[] = [{ node: root, above: [] }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    signal.throwIfAborted();
    const { node, above, condition } = next;
    const path = condition
      ? [...above.filter((clause) => !supersedes(condition, clause.condition)), clauseOf(table, condition)]
      : above;
    if (node.test === undefined) {
      const rule = generalise(table, path, likeliestClass(node.tally), estimate);
      if (rule !== undefined) rules.set(keyOf(rule), rule);
      continue;
    }
    for (const child of node.children.toReversed()) {
      pending.push({ node: child, above: path, condition: branchCondition(node.test, child.outcome) });
    }
  }
  return [...rules.values()];
}
