import type { Cells } from "../trees/core/cells.ts";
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

function bestCut(cells: Cells, spreadToBeat: number): Cut | undefined {
  const { codes, weights, amounts } = cells;
  const { size, weight: allWeight, loss: allSquares } = cells.sample;
  if (codes[0] === codes[size - 1]) return undefined;
  const minSide = Math.max(MIN_SIDE, Math.floor(MIN_SIDE_SHARE * size));
  let weight = 0;
  let sum = 0;
  let squares = 0;
  let best = spreadToBeat;
  let bestCount = 0;
  for (let count = 1; count <= size - minSide; count++) {
    const at = count - 1;
    weight += weights[at];
    sum += amounts[at];
    squares += (amounts[at] * amounts[at]) / weights[at];
    if (count < minSide || codes[count - 1] === codes[count]) continue;
    // The amounts are centred, so those of the other side sum to minus these.
    const spread = spreadOf(weight, sum, squares) + spreadOf(allWeight - weight, -sum, allSquares - squares);
    if (spread >= best * (1 - ROUNDING)) continue;
    best = spread;
    bestCount = count;
  }
  return bestCount === 0 ? undefined : { spread: best, low: codes[bestCount - 1], high: codes[bestCount] };
}

/** The threshold that most reduces the standard deviation of the sample's targets. Inputs are dense and complete. */
export function deviationTest(cells: Cells): Test | undefined {
  const { sample } = cells;
  let spread = spreadOf(sample.weight, 0, sample.loss);
  let test: Test | undefined;
  for (const input of sample.stack.table.inputs) {
    cells.tabulate(input, true);
    const cut = bestCut(cells, spread);
    if (cut === undefined) continue;
    spread = cut.spread;
    test = midpointTest(input, cut.low, cut.high);
  }
  return test;
}
