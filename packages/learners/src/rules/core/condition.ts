// The conditions of rules while they are learnt, and the training rows that meet them.
import { rowNumbers } from "@mlee/core-data";
import type { CodedTable, Input } from "../../trees/core/coded-table.ts";
import { EACH_LABEL, type Test, THRESHOLD } from "../../trees/core/test.ts";

// Model files hold these numbers.
export const AT_MOST = 0;
export const ABOVE = 1;
export const IS = 2;
export const IS_NOT = 3;

export interface Condition {
  readonly input: Input;
  readonly relation: typeof AT_MOST | typeof ABOVE | typeof IS | typeof IS_NOT;
  /** The threshold, or the label. */
  readonly operand: number;
  /** The operand among the input's codes: the highest rank that is at most the threshold, or the label. */
  readonly code: number;
  /** The fraction of a row that meets it if the row lacks the value. */
  readonly share: number;
}

/** What a branch of a tree asks of a row. A test of a subset must list one label. */
export function branchCondition({ kind, input, threshold, cut, labels }: Test, outcome: number, share = 0): Condition {
  if (kind === THRESHOLD) {
    return { input, relation: outcome === 0 ? AT_MOST : ABOVE, operand: threshold, code: cut, share };
  }
  if (kind === EACH_LABEL) return { input, relation: IS, operand: outcome, code: outcome, share };
  return { input, relation: outcome === 0 ? IS : IS_NOT, operand: labels[0], code: labels[0], share };
}

/** Whether a known value stands in a relation to an operand. It holds for codes as it does for values. */
export function relates(value: number, relation: number, operand: number): boolean {
  if (relation === AT_MOST) return value <= operand;
  if (relation === ABOVE) return value > operand;
  return (value === operand) === (relation === IS);
}

/** Those of `rows` that meet the condition, wholly or in part, in their order. */
export function rowsMeeting(
  table: CodedTable,
  { input, relation, code, share }: Condition,
  rows: Int32Array,
): Int32Array {
  const codes = table.codesOf(input);
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const value = codes[rows[at]];
    kept[count] = rows[at];
    count += +(value < 0 ? share > 0 : relates(value, relation, code));
  }
  return kept.subarray(0, count);
}

/** Those of `rows` that meet every condition, in an array of their own size. */
export function rowsCovered(table: CodedTable, conditions: readonly Condition[], rows: Int32Array): Int32Array {
  return conditions.reduce((left, condition) => rowsMeeting(table, condition, left), rows).slice();
}

/** How much of each of `rows`, which the conditions cover, they cover: all of it, unless it lacks a tested value. */
export function coveredFractions(table: CodedTable, conditions: readonly Condition[], rows: Int32Array): Float64Array {
  const fractions = new Float64Array(rows.length).fill(1);
  for (const { input, share } of conditions) {
    if (!input.hasMissing) continue;
    const codes = table.codesOf(input);
    for (let at = 0; at < rows.length; at++) if (codes[rows[at]] < 0) fractions[at] *= share;
  }
  return fractions;
}

export function allRows({ rowCount }: CodedTable): Int32Array {
  return rowNumbers(0, rowCount);
}

/** `rows` less `removed`, which must be some of them, in the same order. */
export function rowsWithout(rows: Int32Array, removed: Int32Array): Int32Array {
  const kept = new Int32Array(rows.length - removed.length);
  for (let at = 0, next = 0; at < rows.length; at++) {
    if (next < removed.length && rows[at] === removed[next]) next++;
    else kept[at - next] = rows[at];
  }
  return kept;
}

/** The weight of each class among `rows`. */
export function classWeightsOf({ classCount, classes, weights }: CodedTable, rows: Int32Array): Float64Array {
  const sums = new Float64Array(classCount);
  for (let at = 0; at < rows.length; at++) sums[classes[rows[at]]] += weights[rows[at]];
  return sums;
}

/** Whether every row that meets `narrow`, a later condition of the same rule, meets `wide`. */
export function supersedes(narrow: Condition, wide: Condition): boolean {
  return narrow.input === wide.input && narrow.relation === wide.relation && !wide.input.nominal;
}

/** The conditions without the thresholds that a later one tightens. That one takes over their share. */
export function tightest(conditions: readonly Condition[]): Condition[] {
  const kept: Condition[] = [];
  for (const condition of conditions) {
    const at = kept.findIndex((earlier) => supersedes(condition, earlier));
    if (at < 0) kept.push(condition);
    else kept[at] = { ...condition, share: condition.share * kept[at].share };
  }
  return kept;
}
