// C4.5's choice of test: the highest gain ratio among the tests of at least average gain.
import { cells, cellsEnd, hasOneCode, knownWeight, tabulate } from "./cells";
import { choose } from "./choose-gain";
import { term } from "./criterion";
import { gainAlone, gainOfLabels, groupWeight, labelTerms, readGroup, scoreKnown } from "./groups";
import { reserveArray } from "./memory";
import { classCount, sample } from "./sample";
import { codeOf } from "./sort";
import { Input, inputAt, inputCount } from "./table";
import { cut, findCut, WEIGHT_SLACK } from "./thresholds";

/** Gains and ratios that differ by less are equal, and the first wins. */
const TOLERANCE = 1e-6;
/** How far below the average a gain may be. */
const AVERAGE_SLACK = 1e-3;
/** Each side of a threshold needs this share of the weight per class, but never more than `MAX_SIDE_WEIGHT`. */
const SIDE_SHARE = 0.1;
const MAX_SIDE_WEIGHT = 25;

/** An input's best test. */
@unmanaged
class Candidate {
  /** Bits per unit of weight; NaN if it has none. */
  gain: f64;
  ratio: f64;
  low: i32;
  high: i32;
}

let candidates: usize = 0;

export function layOutCandidates(): void {
  candidates = reserveArray(inputCount, offsetof<Candidate>());
}

function candidateAt(number: i32): Candidate {
  return changetype<Candidate>(candidates + offsetof<Candidate>() * number);
}

/** Keeps the test if it is the input's best. For the split information, the rows that lack the value are one more branch. */
function rate(candidate: Candidate, gain: f64, branchTerms: f64, low: i32, high: i32): void {
  const splitInformation = term(sample.weight) - branchTerms - term(sample.weight - knownWeight);
  const ratio = splitInformation < TOLERANCE ? 0 : gain / splitInformation;
  if (ratio <= candidate.ratio + TOLERANCE) return;
  candidate.gain = gain / sample.weight;
  candidate.ratio = ratio;
  candidate.low = low;
  candidate.high = high;
}

function rateThreshold(candidate: Candidate, input: Input, minLeaf: f64, mdl: bool): void {
  const share = (SIDE_SHARE * knownWeight) / <f64>classCount;
  const minWeight = share <= minLeaf + WEIGHT_SLACK ? minLeaf : min<f64>(share, MAX_SIDE_WEIGHT);
  const tolerance = TOLERANCE * sample.weight;
  if (!findCut(input, minWeight, tolerance, 0)) return;
  // Quinlan (1996): the test pays for the bits that say which threshold was taken.
  const gain = cut.gain - (mdl ? Math.log2(cut.candidates) : 0);
  if (gain >= tolerance) rate(candidate, gain, term(cut.weight) + term(knownWeight - cut.weight), cut.low, cut.high);
}

function rateSingleLabels(candidate: Candidate, minLeaf: f64): void {
  if (hasOneCode()) return;
  scoreKnown();
  for (let cell = cells; cell < cellsEnd; ) {
    const code = codeOf(cell);
    cell = readGroup(cell);
    const others = knownWeight - groupWeight;
    if (min(groupWeight, others) < minLeaf - WEIGHT_SLACK) continue;
    rate(candidate, gainAlone(), term(groupWeight) + term(others), code, code);
  }
}

/** An attribute with `manyLabels` gains much by chance, so it is left out of the average. */
export function chooseByGainRatio(minLeaf: f64, binary: bool, mdl: bool, manyLabels: f64): void {
  let gainSum: f64 = 0;
  let gainCount = 0;
  for (let number = 0; number < inputCount; number++) {
    const input = inputAt(number);
    const candidate = candidateAt(number);
    candidate.gain = NaN;
    candidate.ratio = -Infinity;
    tabulate(input);
    if (!input.isNominal) rateThreshold(candidate, input, minLeaf, mdl);
    else if (binary) rateSingleLabels(candidate, minLeaf);
    else {
      const gain = gainOfLabels(minLeaf);
      if (!Number.isNaN(gain)) rate(candidate, gain, labelTerms, 0, 0);
    }
    if (Number.isNaN(candidate.gain) || (input.isNominal && <f64>input.codeCount >= manyLabels)) continue;
    gainSum += candidate.gain;
    gainCount++;
  }
  const minGain = gainSum / <f64>gainCount - AVERAGE_SLACK;
  choose(0, -1, 0, 0);
  for (let number = 0, toBeat = TOLERANCE; number < inputCount; number++) {
    const candidate = candidateAt(number);
    if (!(candidate.gain >= minGain && candidate.ratio > toBeat)) continue;
    toBeat = candidate.ratio + TOLERANCE;
    choose(candidate.gain, number, candidate.low, candidate.high);
  }
}
