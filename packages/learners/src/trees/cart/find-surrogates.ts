// The search for the tests that best imitate a node's own (Breiman et al., section 5.3).
import { MISSING_CODE } from "@mlee/core-data";
import type { Input } from "../core/coded-table.ts";
import type { RowStack, Span } from "../core/row-stack.ts";
import { WEIGHT_SLACK } from "../core/split-search.ts";
import { decideBy, ownOutcomes, type Surrogate, type Surrogates, UNDECIDED } from "../core/surrogate.ts";
import { safeMidpoint, type Test } from "../core/test.ts";

/** A surrogate that sets a single row apart agrees by chance. */
const MIN_SIDE = 2 - WEIGHT_SLACK;
/** Agreements that differ by less are equal but for rounding. */
const SAME_AGREEMENT = 1e-10;

/** The weight that goes down each branch. */
type Sides = [number, number];

/** A node's rows, and where its test sends them. */
interface Division {
  readonly rows: Int32Array;
  readonly weights: Float64Array;
  readonly outcomes: Int32Array;
}

/** The rows that have one value of an input. */
interface Run {
  readonly code: number;
  readonly sides: Sides;
}

function sidesOf({ weights, outcomes }: Division): Sides {
  const sides: Sides = [0, 0];
  for (let at = 0; at < outcomes.length; at++) if (outcomes[at] !== UNDECIDED) sides[outcomes[at]] += weights[at];
  return sides;
}

/** Ascending, of the rows that have both this input and the tested one. */
function runsOf({ table, sorter }: RowStack, input: Input, { rows, weights, outcomes }: Division): Run[] {
  const codes = table.codesOf(input);
  const known: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    if (outcomes[at] === UNDECIDED || codes[rows[at]] === MISSING_CODE) continue;
    sorter.keys[known.length] = codes[rows[at]];
    known.push(at);
  }
  if (known.length === 0) return [];
  sorter.sort(known.length, 0, input.codeCount - 1);
  const runs: Run[] = [];
  for (let place = 0; place < known.length; place++) {
    const at = known[sorter.order[place]];
    const code = codes[rows[at]];
    if (runs.at(-1)?.code !== code) runs.push({ code, sides: [0, 0] });
    runs[runs.length - 1].sides[outcomes[at]] += weights[at];
  }
  return runs;
}

function byThreshold({ attribute, distinct }: Input, runs: readonly Run[], total: number): Surrogate | undefined {
  const all = [0, 1].map((side) => runs.reduce((sum, { sides }) => sum + sides[side], 0));
  const weight = all[0] + all[1];
  const below: Sides = [0, 0];
  let best = { at: -1, agreement: 0, isReversed: false };
  for (let at = 0; at + 1 < runs.length; at++) {
    below[0] += runs[at].sides[0];
    below[1] += runs[at].sides[1];
    if (Math.min(below[0] + below[1], weight - below[0] - below[1]) < MIN_SIDE) continue;
    const alike = below[0] + all[1] - below[1];
    const agreement = Math.max(alike, weight - alike) / total;
    if (agreement > best.agreement + SAME_AGREEMENT) best = { at, agreement, isReversed: 2 * alike < weight };
  }
  if (best.at < 0) return undefined;
  const threshold = safeMidpoint(distinct[runs[best.at].code], distinct[runs[best.at + 1].code]);
  return { attribute, threshold, labels: [], outcomes: best.isReversed ? [1, 0] : [0, 1], agreement: best.agreement };
}

function byLabels({ attribute }: Input, runs: readonly Run[], total: number, majority: number): Surrogate | undefined {
  const sent: Sides = [0, 0];
  let agreement = 0;
  const outcomes = runs.map(({ sides }) => {
    const outcome = sides[1 - majority] > sides[majority] + SAME_AGREEMENT * total ? 1 - majority : majority;
    sent[outcome] += sides[0] + sides[1];
    agreement += sides[outcome] / total;
    return outcome;
  });
  if (Math.min(...sent) < MIN_SIDE) return undefined;
  return { attribute, threshold: undefined, labels: runs.map(({ code }) => code), outcomes, agreement };
}

function heavierSide([first, second]: Sides): number {
  return Number(second > first * (1 + SAME_AGREEMENT));
}

/** Up to `maxCount`, each of another attribute, and each better than sending every row down the heavier branch. */
export function findSurrogates(
  stack: RowStack,
  { start, end }: Omit<Span, "free">,
  test: Test,
  maxCount: number,
): Surrogates {
  const { table } = stack;
  const rows = stack.rows.subarray(start, end);
  const division = { rows, weights: stack.weights.subarray(start, end), outcomes: ownOutcomes(table, test, rows) };
  const sides = sidesOf(division);
  const total = sides[0] + sides[1];
  const heavier = heavierSide(sides);
  const ranked = table.inputs
    .filter((input) => input !== test.input)
    .flatMap((input) => {
      const runs = runsOf(stack, input, division);
      return (input.nominal ? byLabels(input, runs, total, heavier) : byThreshold(input, runs, total)) ?? [];
    })
    .filter(({ agreement }) => agreement > sides[heavier] / total + SAME_AGREEMENT)
    .sort((a, b) => (Math.abs(b.agreement - a.agreement) > SAME_AGREEMENT ? b.agreement - a.agreement : 0))
    .slice(0, maxCount);
  decideBy(ranked, table, rows, division.outcomes);
  return { ranked, majority: heavierSide(sidesOf(division)) };
}
