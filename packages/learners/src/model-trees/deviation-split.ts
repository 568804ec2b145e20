import type { Input } from "../trees/core/coded-table.ts";
import type { Sample } from "../trees/core/sample.ts";
import { midpointTest, type Test } from "../trees/core/test.ts";

/** One row has no deviation to speak of. */
const MIN_SIDE = 2;
/** The deviation of a few rows is often low by chance, which would peel them off the ends one pair at a time. */
const MIN_SIDE_SHARE = 0.1;
/** Spreads that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-7;

/** Weight times standard deviation, from weighted sums. */
function spreadOf(weight: number, sum: number, squares: number): number {
  return Math.sqrt(Math.max(0, weight * squares - sum * sum));
}

interface Cut {
  readonly spread: number;
  /** The ranks on either side. */
  readonly low: number;
  readonly high: number;
}

function bestCut(sample: Sample, input: Input, spreadToBeat: number): Cut | undefined {
  const { start, size, amounts, weight: allWeight, loss: allSquares } = sample;
  const { rows, weights, sorter } = sample.stack;
  let lowest = input.codeCount;
  let highest = 0;
  for (let at = 0; at < size; at++) {
    const code = input.codes[rows[start + at]];
    sorter.keys[at] = code;
    if (code < lowest) lowest = code;
    if (code > highest) highest = code;
  }
  if (lowest === highest) return undefined;
  sorter.sort(size, lowest, highest);
  const { keys, order } = sorter;
  const minSide = Math.max(MIN_SIDE, Math.floor(MIN_SIDE_SHARE * size));
  let weight = 0;
  let sum = 0;
  let squares = 0;
  let best = spreadToBeat;
  let bestCount = 0;
  for (let count = 1; count <= size - minSide; count++) {
    const at = order[count - 1];
    weight += weights[start + at];
    sum += amounts[at];
    squares += (amounts[at] * amounts[at]) / weights[start + at];
    if (count < minSide || keys[count - 1] === keys[count]) continue;
    // The amounts are centred, so those of the other side sum to minus these.
    const spread = spreadOf(weight, sum, squares) + spreadOf(allWeight - weight, -sum, allSquares - squares);
    if (spread >= best * (1 - ROUNDING)) continue;
    best = spread;
    bestCount = count;
  }
  return bestCount === 0 ? undefined : { spread: best, low: keys[bestCount - 1], high: keys[bestCount] };
}

/** The threshold that most reduces the standard deviation of the sample's targets. Inputs are dense and complete. */
export function deviationTest(sample: Sample): Test | undefined {
  let spread = spreadOf(sample.weight, 0, sample.loss);
  let test: Test | undefined;
  for (const input of sample.stack.table.inputs) {
    const cut = bestCut(sample, input, spread);
    if (cut === undefined) continue;
    spread = cut.spread;
    test = midpointTest(input, cut.low, cut.high);
  }
  return test;
}
