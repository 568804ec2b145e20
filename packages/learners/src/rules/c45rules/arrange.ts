// Makes one list of the classes' rule sets: puts them in order, and drops the rules that do harm there.
import type { StopSignal } from "@mlee/core-data";
import type { CodedTable } from "../../trees/core/coded-table.ts";
import { WEIGHT_SLACK } from "../../trees/core/row-stack.ts";
import { allRows, classWeightsOf } from "../core/condition.ts";
import type { GeneralRule } from "./generalise.ts";

const NO_RULE = -1;

/**
 * Next comes always the set with the fewest false positives among the rows that are still uncovered.
 * Within a set the order decides no class, and the most reliable rule comes first.
 */
export function orderClasses(table: CodedTable, sets: readonly GeneralRule[][], signal: StopSignal): GeneralRule[] {
  const isCovered = new Uint8Array(table.rowCount);
  const waiting = sets.map((rules) => {
    const wrongRows = rules.flatMap(({ rows, label }) => [...rows.filter((row) => table.classes[row] !== label)]);
    return { rules, wrongRows: Int32Array.from(new Set(wrongRows)) };
  });
  const ordered: GeneralRule[] = [];
  while (waiting.length > 0) {
    signal.throwIfAborted();
    const falsePositives = waiting.map(({ wrongRows }) =>
      wrongRows.reduce((sum, row) => sum + (isCovered[row] === 1 ? 0 : table.weights[row]), 0),
    );
    const minimum = falsePositives.reduce((low, weight) => Math.min(low, weight));
    const [{ rules }] = waiting.splice(falsePositives.indexOf(minimum), 1);
    for (const rule of rules.toSorted((a, b) => a.errorRate - b.errorRate)) {
      ordered.push(rule);
      for (const row of rule.rows) isCovered[row] = 1;
    }
  }
  return ordered;
}

/** Per row, the first rule that covers it and the second. */
function firstTwoRules(rowCount: number, rules: readonly GeneralRule[]): [Int32Array, Int32Array] {
  const first = new Int32Array(rowCount).fill(NO_RULE);
  const second = first.slice();
  for (let rule = rules.length - 1; rule >= 0; rule--) {
    const { rows } = rules[rule];
    for (let at = 0; at < rows.length; at++) {
      second[rows[at]] = first[rows[at]];
      first[rows[at]] = rule;
    }
  }
  return [first, second];
}

/** For each rule, how many more training errors the list would make without it. */
function advantagesOf(table: CodedTable, rules: readonly GeneralRule[], totals: Float64Array): Float64Array {
  const { rowCount, classes, weights } = table;
  const [first, second] = firstTwoRules(rowCount, rules);
  const uncovered = new Float64Array(totals.length);
  for (let row = 0; row < rowCount; row++) if (first[row] === NO_RULE) uncovered[classes[row]] += weights[row];
  const [defaultClass] = [...totals.keys()].sort((a, b) => uncovered[b] - uncovered[a] || totals[b] - totals[a]);
  const advantages = new Float64Array(rules.length);
  for (let row = 0; row < rowCount; row++) {
    if (first[row] === NO_RULE) continue;
    const otherwise = second[row] === NO_RULE ? defaultClass : rules[second[row]].label;
    advantages[first[row]] +=
      weights[row] * (+(rules[first[row]].label === classes[row]) - +(otherwise === classes[row]));
  }
  return advantages;
}

/** Drops the first rule without which the list makes fewer training errors, until there is none. */
export function polish(table: CodedTable, ordered: readonly GeneralRule[], signal: StopSignal): GeneralRule[] {
  const rules = [...ordered];
  const totals = classWeightsOf(table, allRows(table));
  for (;;) {
    signal.throwIfAborted();
    const harmful = advantagesOf(table, rules, totals).findIndex((advantage) => advantage < -WEIGHT_SLACK);
    if (harmful < 0) return rules;
    rules.splice(harmful, 1);
  }
}
