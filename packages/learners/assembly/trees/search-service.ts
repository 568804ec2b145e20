// The threshold search as a service to trees that the host grows, on ranks that the host has made.

import { bestGain, bestHigh, bestLow, bestWeight, focus } from "./focus";
import { inputAt, reserve, rowCount, rows, weights } from "./memory";
import { findCut, narrowRanks } from "./search";

/** Returns where the host is to put the ranks. */
export function addRanks(number: i32, rankCount: i32): usize {
  const input = inputAt(number);
  input.codeCount = rankCount;
  input.codes = reserve(4 * rowCount);
  input.reaches = reserve(rankCount);
  return input.codes;
}

export function reachesOf(number: i32): usize {
  return inputAt(number).reaches;
}

/** To be called when the ranks and reaches are in place. */
export function finishRanks(number: i32, maxReach: i32): void {
  inputAt(number).maxReach = maxReach;
  narrowRanks(inputAt(number));
}

/** Turns to the first `size` of `rows`. */
export function focusOnRows(size: i32): void {
  focus(rows, weights, size);
}

/** `findCut`, with the outcome as four f64 at address 0, which the host reads faster than it does globals. */
export function reportCut(number: i32, minWeight: i32, tolerance: f64): i32 {
  const candidates = findCut(inputAt(number), minWeight, tolerance, true);
  store<f64>(0, bestGain);
  store<f64>(8, bestLow);
  store<f64>(16, bestHigh);
  store<f64>(24, bestWeight);
  return candidates;
}
