// The best test of one input at one node. The plain versions are in `SplitSearch` and `GainRatioSplitter`.

import { bestGain, bestHigh, bestLow, bestWeight, focus } from "../focus";
import { bitsFor, classCount, getFloat, Input, nLogN, reserve, rowCount, set, setFloat, weights } from "../memory";
import { findCut } from "../search";
import { allowsThreshold, FAR_REACH } from "../table";
import { cellAt, cellCount, knownTotals, knownWeight, tabulate } from "./cells";
import { MAX_SIDE_WEIGHT, rules, SIDE_SHARE, TOLERANCE, WEIGHT_SLACK } from "./rules";
import { sample } from "./sample";

@unmanaged
export class Candidate {
  /** Bits per unit of weight. */
  gain: f64;
  ratio: f64;
  input: Input;
  /** The ranks on either side of a threshold; for a binary test of labels, `low` is the label. */
  low: i32;
  high: i32;
}

/** f64 for each column: its weight so far, and the terms of both sides of the threshold. */
let sums: usize = 0;
let sideTerms: usize = 0;
/** The maximum number of ranks that the search for whole weights can take at this node; 0 if its weights do not suit it. */
let maxWholeRanks = 0;
// What the searches for a threshold find, besides the ranks.
let cutGain: f64 = 0;
let cutWeight: f64 = 0;

export function layOutCandidates(): void {
  sums = reserve(8 * classCount);
  sideTerms = reserve(8 * classCount);
}

/** x log2 x, and 0 for the slightly negative sums that rounding leaves. */
function term(x: f64): f64 {
  const whole = <i32>x;
  if (<f64>whole === x && <u32>whole <= <u32>rowCount) return getFloat(nLogN, whole);
  return x > 0 ? x * Math.log2(x) : 0;
}

function knownTerms(): f64 {
  let terms: f64 = 0;
  for (let column = 0; column < sample.columnCount; column++) {
    setFloat(sums, column, 0);
    setFloat(sideTerms, column, inline.always(term(getFloat(knownTotals, column))));
    terms += getFloat(sideTerms, column);
  }
  return terms;
}

/** Hands the sample's rows to the faster search for whole weights, if they are whole. */
export function prepareThresholds(): void {
  maxWholeRanks = 0;
  if (sample.weight > <f64>rowCount) return;
  let usedBits = 0;
  for (let at = 0; at < sample.size; at++) {
    const weight = getFloat(sample.weights, at);
    if (<f64>(<i32>weight) !== weight || weight === 0) return;
    set(weights, at, <i32>weight);
    usedBits |= <i32>weight;
  }
  focus(sample.rows, weights, sample.size);
  maxWholeRanks = (1 << max(0, 31 - bitsFor(usedBits) - bitsFor(sample.columnCount - 1))) - 1;
}

/** For the split information, the rows that lack the value count as one more branch. */
function ratioOf(input: Input, gain: f64, branchTerms: f64): f64 {
  const missingTerm = input.hasMissing ? term(sample.weight - knownWeight) : 0;
  const splitInformation = term(sample.weight) - branchTerms - missingTerm;
  return splitInformation < TOLERANCE ? 0 : gain / splitInformation;
}

/** Searches the tabulated cells, and returns how many thresholds were allowed. */
function searchCells(found: Candidate, minWeight: f64, tolerance: f64): i32 {
  if (cellCount < 2 || cellAt(0).code === cellAt(cellCount - 1).code) return 0;
  const total = knownWeight;
  let terms = knownTerms();
  const whole = terms - term(total);
  let weight: f64 = 0;
  let allowed = 0;
  let toBeat = -Infinity;
  for (let at = 0; at < cellCount - 1; at++) {
    const cell = cellAt(at);
    const column = cell.column;
    const sum = getFloat(sums, column) + cell.weight;
    const sides = inline.always(term(sum)) + inline.always(term(getFloat(knownTotals, column) - sum));
    terms += sides - getFloat(sideTerms, column);
    setFloat(sums, column, sum);
    setFloat(sideTerms, column, sides);
    weight += cell.weight;
    const next = cellAt(at + 1).code;
    if (cell.code === next || weight < minWeight) continue;
    if (total - weight < minWeight) break;
    if (rules.mergeClose && !allowsThreshold(found.input, cell.code, next)) continue;
    allowed++;
    const score = terms - inline.always(term(weight)) - inline.always(term(total - weight));
    if (score <= toBeat) continue;
    toBeat = score + tolerance;
    cutGain = score - whole;
    cutWeight = weight;
    found.low = cell.code;
    found.high = next;
  }
  return allowed;
}

function searchWhole(found: Candidate, minWeight: f64, tolerance: f64): i32 {
  const allowed = findCut(found.input, max(1, <i32>Math.ceil(minWeight)), tolerance, rules.mergeClose);
  cutGain = bestGain;
  cutWeight = bestWeight;
  found.low = bestLow;
  found.high = bestHigh;
  return allowed;
}

function bestThreshold(found: Candidate): bool {
  const input = found.input;
  const reachesSuit = !rules.mergeClose || input.maxReach < FAR_REACH;
  const isWhole = !input.hasMissing && input.codeCount <= maxWholeRanks && reachesSuit;
  if (!isWhole) tabulate(input);
  const known = isWhole ? sample.weight : knownWeight;
  const share = (SIDE_SHARE * known) / <f64>classCount;
  const minWeight =
    (share <= rules.minLeaf + WEIGHT_SLACK ? rules.minLeaf : min(share, MAX_SIDE_WEIGHT)) - WEIGHT_SLACK;
  const tolerance = TOLERANCE * sample.weight;
  const allowed = isWhole ? searchWhole(found, minWeight, tolerance) : searchCells(found, minWeight, tolerance);
  if (allowed === 0) return false;
  const gain = cutGain - (rules.mdl ? Math.log2(<f64>allowed) : 0);
  if (gain < tolerance) return false;
  found.gain = gain / sample.weight;
  found.ratio = ratioOf(input, gain, term(cutWeight) + term(known - cutWeight));
  return true;
}

// What `readGroup` found about the cells of one label: their weight and terms, and by how much the terms of all other
// cells differ from those of the whole.
let groupWeight: f64 = 0;
let groupTerms: f64 = 0;
let othersChange: f64 = 0;

/** Reads the run of cells that have the code of cell `start`, and returns where it ends. */
function readGroup(start: i32, withOthers: bool): i32 {
  const code = cellAt(start).code;
  let end = start;
  let weight: f64 = 0;
  for (; end < cellCount && cellAt(end).code === code; end++) {
    const cell = cellAt(end);
    weight += cell.weight;
    setFloat(sums, cell.column, getFloat(sums, cell.column) + cell.weight);
  }
  groupWeight = weight;
  groupTerms = 0;
  othersChange = 0;
  for (let at = start; at < end; at++) {
    const column = cellAt(at).column;
    const sum = getFloat(sums, column);
    if (sum === 0) continue;
    groupTerms += inline.always(term(sum));
    if (withOthers) othersChange += term(getFloat(knownTotals, column) - sum) - getFloat(sideTerms, column);
    setFloat(sums, column, 0);
  }
  return end;
}

function allLabels(found: Candidate): bool {
  if (cellCount < 2 || cellAt(0).code === cellAt(cellCount - 1).code) return false;
  const whole = knownTerms() - term(knownWeight);
  let score: f64 = 0;
  let branchTerms: f64 = 0;
  let heavyGroups = 0;
  for (let start = 0; start < cellCount; ) {
    start = readGroup(start, false);
    const weightTerm = inline.always(term(groupWeight));
    score += groupTerms - weightTerm;
    branchTerms += weightTerm;
    heavyGroups += <i32>(groupWeight >= rules.minLeaf - WEIGHT_SLACK);
  }
  if (heavyGroups < 2) return false;
  found.gain = (score - whole) / sample.weight;
  found.ratio = ratioOf(found.input, score - whole, branchTerms);
  return true;
}

function bestLabel(found: Candidate): bool {
  knownTerms();
  let isFound = false;
  for (let start = 0, end = 0; start < cellCount; start = end) {
    end = readGroup(start, true);
    const others = knownWeight - groupWeight;
    if (min(groupWeight, others) < rules.minLeaf - WEIGHT_SLACK) continue;
    const branchTerms = term(groupWeight) + term(others);
    const gain = end - start === cellCount ? 0 : groupTerms + othersChange - branchTerms + term(knownWeight);
    const ratio = ratioOf(found.input, gain, branchTerms);
    if (isFound && ratio <= found.ratio + TOLERANCE) continue;
    isFound = true;
    found.gain = gain / sample.weight;
    found.ratio = ratio;
    found.low = cellAt(start).code;
  }
  return isFound;
}

/** Fills in `found`, and says whether the input has a test to offer. */
export function findCandidate(input: Input, found: Candidate): bool {
  found.input = input;
  if (!input.isNominal) return bestThreshold(found);
  tabulate(input);
  return rules.binary ? bestLabel(found) : allLabels(found);
}
