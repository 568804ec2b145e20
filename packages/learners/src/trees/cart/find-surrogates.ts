// The search for the tests that best imitate a node's own (Breiman et al., section 5.3).
import type { Cells } from "../core/cells.ts";
import type { Input } from "../core/coded-table.ts";
import type { Span } from "../core/row-stack.ts";
import { WEIGHT_SLACK } from "../core/row-stack.ts";
import { outcomesOf, type Surrogate, type Surrogates, UNDECIDED } from "../core/surrogate.ts";
import { safeMidpoint, type Test } from "../core/test.ts";

/** A surrogate that sets a single row apart agrees by chance. */
const MIN_SIDE = 2 - WEIGHT_SLACK;
/** Agreements that differ by less are equal but for rounding. */
const SAME_AGREEMENT = 1e-10;

/** The weight that goes down each branch. */
type Sides = [number, number];

/** Here and below, the cells are those of the rows that have both the input and the tested value; an amount takes the second branch. */
function byThreshold({ attribute, distinct }: Input, cells: Cells, total: number): Surrogate | undefined {
  const { count, codes, weights, amounts } = cells;
  let weight = 0;
  let second = 0;
  for (let at = 0; at < count; at++) {
    weight += weights[at];
    second += amounts[at];
  }
  const below: Sides = [0, 0];
  let best = { at: -1, agreement: 0, isReversed: false };
  for (let at = 0; at + 1 < count; at++) {
    below[0] += weights[at] - amounts[at];
    below[1] += amounts[at];
    if (Math.min(below[0] + below[1], weight - below[0] - below[1]) < MIN_SIDE) continue;
    const alike = below[0] + second - below[1];
    const agreement = Math.max(alike, weight - alike) / total;
    if (agreement > best.agreement + SAME_AGREEMENT) best = { at, agreement, isReversed: 2 * alike < weight };
  }
  if (best.at < 0) return undefined;
  const threshold = safeMidpoint(distinct[codes[best.at]], distinct[codes[best.at + 1]]);
  return { attribute, threshold, labels: [], outcomes: best.isReversed ? [1, 0] : [0, 1], agreement: best.agreement };
}

function byLabels({ attribute }: Input, cells: Cells, total: number, majority: number): Surrogate | undefined {
  const sent: Sides = [0, 0];
  let agreement = 0;
  const labels = [...cells.codes.subarray(0, cells.count)];
  const outcomes = labels.map((_, at) => {
    const sides = [cells.weights[at] - cells.amounts[at], cells.amounts[at]];
    const outcome = sides[1 - majority] > sides[majority] + SAME_AGREEMENT * total ? 1 - majority : majority;
    sent[outcome] += sides[0] + sides[1];
    agreement += sides[outcome] / total;
    return outcome;
  });
  if (Math.min(...sent) < MIN_SIDE) return undefined;
  return { attribute, threshold: undefined, labels, outcomes, agreement };
}

function heavierSide([first, second]: Sides): number {
  return Number(second > first * (1 + SAME_AGREEMENT));
}

/** Up to `maxCount`, each of another attribute, and each better than sending every row down the heavier branch. */
export function findSurrogates(
  cells: Cells,
  { start, end }: Omit<Span, "free">,
  test: Test,
  maxCount: number,
): Surrogates {
  const { stack } = cells.sample;
  const { table } = stack;
  const rows = stack.rows.subarray(start, end);
  const sidesBy = (deciding: Test): Sides => {
    stack.setSides(rows, outcomesOf(table, deciding, rows));
    return cells.sample.focusOnSides(start, end);
  };
  const sides = sidesBy(test);
  const total = sides[0] + sides[1];
  const heavier = heavierSide(sides);
  const ranked = table.inputs
    .filter((input) => input !== test.input)
    .flatMap((input) => {
      cells.tabulate(input);
      return (input.nominal ? byLabels(input, cells, total, heavier) : byThreshold(input, cells, total)) ?? [];
    })
    .filter(({ agreement }) => agreement > sides[heavier] / total + SAME_AGREEMENT)
    .sort((a, b) => (Math.abs(b.agreement - a.agreement) > SAME_AGREEMENT ? b.agreement - a.agreement : 0))
    .slice(0, maxCount);
  return { ranked, majority: heavierSide(sidesBy({ ...test, surrogates: { ranked, majority: UNDECIDED } })) };
}
