// Tests that stand in for a binary test when a row lacks its value, so that the row goes down one branch whole.
import { MISSING_CODE } from "@mlee/core-data";
import type { CodedTable, Input } from "./coded-table.ts";
import { lastAtMost, type Test, THRESHOLD } from "./test.ts";

/** The outcome of a row about which a test has nothing to say. */
export const UNDECIDED = -1;

/** Plain data, since models keep it. */
export interface Surrogate {
  /** The position in the data set of the attribute tested. */
  readonly attribute: number;
  /** Undefined for a test of labels. */
  readonly threshold: number | undefined;
  /** The labels that it knows, ascending. */
  readonly labels: readonly number[];
  /** The branch for each label; or for values up to the threshold, and above it. */
  readonly outcomes: readonly number[];
  /** The share of the rows with the tested value that it sends the same way. */
  readonly agreement: number;
}

export interface Surrogates {
  /** The best first. */
  readonly ranked: readonly Surrogate[];
  /** The branch for a row that none of them can place. */
  readonly majority: number;
}

/** `value` is a number or a label's position, and NaN if missing. */
export function surrogateOutcome({ threshold, labels, outcomes }: Surrogate, value: number): number {
  if (Number.isNaN(value)) return UNDECIDED;
  if (threshold !== undefined) return outcomes[Number(value > threshold)];
  const at = lastAtMost(labels, value, 0, labels.length - 1);
  return labels[at] === value ? outcomes[at] : UNDECIDED;
}

/** The branch of each row by a binary test, or if it lacks the value by the test's surrogates; else `UNDECIDED`. */
export function outcomesOf(
  table: CodedTable,
  { kind, input, cut, labels, surrogates }: Test,
  rows: Int32Array,
): Int32Array {
  const ownCodes = table.codesOf(input);
  const outcomes = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const code = ownCodes[rows[at]];
    if (code === MISSING_CODE) outcomes[at] = UNDECIDED;
    else
      outcomes[at] = Number(
        kind === THRESHOLD ? code > cut : labels[lastAtMost(labels, code, 0, labels.length - 1)] !== code,
      );
  }
  if (surrogates === undefined || !input.hasMissing) return outcomes;
  for (const surrogate of surrogates.ranked) {
    const other = table.inputs.find(({ attribute }) => attribute === surrogate.attribute) as Input;
    const codes = table.codesOf(other);
    for (let at = 0; at < rows.length; at++) {
      const code = codes[rows[at]];
      if (outcomes[at] !== UNDECIDED || code === MISSING_CODE) continue;
      outcomes[at] = surrogateOutcome(surrogate, other.nominal ? code : other.distinct[code]);
    }
  }
  return outcomes.map((outcome) => (outcome === UNDECIDED ? surrogates.majority : outcome));
}
