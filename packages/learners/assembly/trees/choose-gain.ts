// The tests of trees that go by plain gain, and the limits on their growth. Of equal tests the first wins.
import { cells, cellsEnd, hasMissing, hasOneCode, tabulate } from "./cells";
import { gainAlone, gainOfLabels, readGroup, scoreKnown } from "./groups";
import { sample } from "./sample";
import { codeOf } from "./sort";
import { inputAt, inputCount } from "./table";
import { cut, findCut, WEIGHT_SLACK } from "./thresholds";

/** A chosen test. The host reads it, in this order. */
@unmanaged
export class Choice {
  gain: f64;
  /** -1 for none. */
  input: i32;
  /** The codes on either side of a threshold. For a test of one label both are its code; for a branch per label, 0. */
  low: i32;
  high: i32;
  hasMissing: bool;
}

export const choice = changetype<Choice>(memory.data(offsetof<Choice>(), 8));

export let minLeaf: f64 = 0;
let minVariance: f64 = 0;
let maxDepth = 0;
let varianceLimit: f64 = 0;

export function setLimits(leafWeight: f64, varianceShare: f64, depth: i32): void {
  minLeaf = leafWeight;
  minVariance = varianceShare;
  maxDepth = depth;
}

/** Whether the sample's node may be split. It must be asked about a tree's root first. */
export function maySplit(depth: i32): bool {
  if (depth === 0) varianceLimit = sample.isNumeric ? (minVariance * sample.loss) / sample.weight : 0;
  if (depth >= maxDepth || sample.weight < 2 * minLeaf - WEIGHT_SLACK) return false;
  return sample.loss > 0 && sample.loss >= varianceLimit * sample.weight;
}

export function choose(gain: f64, input: i32, low: i32, high: i32): void {
  choice.gain = gain;
  choice.input = input;
  choice.low = low;
  choice.high = high;
  choice.hasMissing = hasMissing;
}

/** Makes an input's test the choice if it beats that: a threshold for a quantity, a branch per label for the others. */
export function consider(number: i32): void {
  const input = inputAt(number);
  const toBeat = choice.gain + sample.tolerance;
  tabulate(input);
  if (input.isNominal) {
    const gain = gainOfLabels(minLeaf);
    if (gain > toBeat) choose(gain, number, 0, 0);
  } else if (findCut(input, minLeaf, sample.tolerance, toBeat)) choose(cut.gain, number, cut.low, cut.high);
}

export function chooseByGain(): void {
  choose(0, -1, 0, 0);
  for (let number = 0; number < inputCount; number++) consider(number);
}

/** The best binary test with a third branch for missing values. If no label gains, being missing may still tell much. */
export function chooseStump(): void {
  choose(-Infinity, -1, 0, 0);
  const tolerance = sample.tolerance;
  for (let number = 0; number < inputCount; number++) {
    const input = inputAt(number);
    if (input.codeCount === 0) continue;
    tabulate(input);
    const gainOfKnown = scoreKnown();
    if (input.isNominal) {
      cut.gain = 0;
      cut.low = 1;
      for (let cell = cells; cell < cellsEnd && !hasOneCode(); ) {
        const code = codeOf(cell);
        cell = readGroup(cell);
        if (gainAlone() <= cut.gain + tolerance) continue;
        cut.gain = gainAlone();
        cut.low = code;
      }
    } else if (!findCut(input, 0, tolerance, -Infinity)) continue;
    if (cut.gain + gainOfKnown > choice.gain + tolerance) choose(cut.gain + gainOfKnown, number, cut.low, cut.high);
  }
}
