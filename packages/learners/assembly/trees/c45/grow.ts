// Grows a C4.5 tree. The plain versions are `growTree` and `GainRatioSplitter`.
import { borrowed, get, giveBack, Input, inputAt, inputCount, reserve } from "../memory";
import { lacksValues, MISSING, trainRows, valueOfRank } from "../table";
import { childAt, EACH_LABEL, midpoint, Node, reserveChildren, SUBSET, THRESHOLD } from "../tree";
import { enterBlock, leaveBlock, needsBlock } from "./blocks";
import { Candidate, findCandidate, prepareThresholds } from "./candidates";
import { divide, open, Portion, portionAt, portionCount } from "./row-stack";
import { AVERAGE_SLACK, MANY_LABELS_PER_ROW, rules, TOLERANCE, WEIGHT_SLACK } from "./rules";
import { focusOn, sample, summarise } from "./sample";

let trainSize = 0;
let candidates: usize = 0;
let hasWholeNumbers = false;
/** A nominal input with this many labels is left out of the average gain. */
let manyLabels: f64 = 0;

/** Finds out what holds of the inputs on these training rows, whatever else is stored. */
export function prepareGrowth(size: i32, weight: f64): void {
  trainSize = size;
  candidates = reserve(offsetof<Candidate>() * inputCount);
  manyLabels = MANY_LABELS_PER_ROW * weight - WEIGHT_SLACK;
  hasWholeNumbers = false;
  let manyValued = 0;
  for (let number = 0; number < inputCount; number++) {
    const input = inputAt(number);
    input.hasMissing = lacksValues(input, size);
    input.occurs = 0;
    if (isManyValued(input)) manyValued++;
    if (!input.isNominal && !input.hasMissing) hasWholeNumbers = true;
  }
  if (manyValued === inputCount) manyLabels = Infinity;
}

function isManyValued(input: Input): bool {
  return input.isNominal && <f64>input.codeCount >= manyLabels;
}

function candidateAt(at: i32): Candidate {
  return changetype<Candidate>(candidates + at * offsetof<Candidate>());
}

function occursInTraining(input: Input, rank: i32): bool {
  if (input.occurs === 0) {
    const bits = reserve(input.codeCount / 8 + 1);
    memory.fill(bits, 0, input.codeCount / 8 + 1);
    for (let at = 0; at < trainSize; at++) {
      const code = get(input.storedCodes, get(trainRows, at));
      if (code !== MISSING) store<u8>(bits + (code >> 3), <i32>load<u8>(bits + (code >> 3)) | (1 << (code & 7)));
    }
    input.occurs = bits;
  }
  return ((<i32>load<u8>(input.occurs + (rank >> 3)) >> (rank & 7)) & 1) === 1;
}

function setThreshold(node: Node, input: Input, low: i32, high: i32): void {
  const halfway = midpoint(valueOfRank(input, low), valueOfRank(input, high));
  let cut = low;
  for (let last = high - 1; cut < last; ) {
    const middle = (cut + last + 1) >>> 1;
    if (valueOfRank(input, middle) <= halfway) cut = middle;
    else last = middle - 1;
  }
  while (rules.actualThresholds && cut > low && !occursInTraining(input, cut)) cut--;
  node.kind = THRESHOLD;
  node.cut = cut;
  node.threshold = rules.actualThresholds ? valueOfRank(input, cut) : halfway;
}

/** Gives the node the test of the highest gain ratio among those of at least average gain, if one is worth making. */
function chooseTest(node: Node): bool {
  if (hasWholeNumbers) prepareThresholds();
  let count = 0;
  let gainSum: f64 = 0;
  let gainCount = 0;
  for (let number = 0; number < inputCount; number++) {
    const candidate = candidateAt(count);
    if (!findCandidate(inputAt(number), candidate)) continue;
    count++;
    if (isManyValued(candidate.input)) continue;
    gainSum += candidate.gain;
    gainCount++;
  }
  if (gainCount === 0) return false;
  const minGain = gainSum / <f64>gainCount - AVERAGE_SLACK;
  let best = -1;
  for (let at = 0; at < count; at++) {
    const toBeat = (best < 0 ? 0 : candidateAt(best).ratio) + TOLERANCE;
    if (candidateAt(at).gain >= minGain && candidateAt(at).ratio > toBeat) best = at;
  }
  if (best < 0) return false;
  const chosen = candidateAt(best);
  node.input = chosen.input;
  node.kind = rules.binary ? SUBSET : EACH_LABEL;
  node.cut = chosen.low;
  if (!chosen.input.isNominal) setThreshold(node, chosen.input, chosen.low, chosen.high);
  return true;
}

/** Grows a leaf into the subtree for a portion's rows, which are among `blockRows` of the table or a block. */
export function grow(node: Node, portion: Portion, blockRows: i32): void {
  const mark = borrowed;
  const span = open(portion);
  focusOn(span);
  summarise(node);
  const maySplit = sample.weight >= 2 * rules.minLeaf - WEIGHT_SLACK && sample.loss >= WEIGHT_SLACK;
  const outer = maySplit && needsBlock(blockRows) ? enterBlock() : 0;
  if (outer !== 0) blockRows = sample.size;
  if (maySplit && chooseTest(node)) {
    const portions = divide(span, node);
    reserveChildren(node, portionCount);
    for (let at = 0; at < node.childCount; at++) {
      childAt(node, at).outcome = portionAt(portions, at).outcome;
      grow(childAt(node, at), portionAt(portions, at), blockRows);
    }
  }
  if (outer !== 0) leaveBlock(outer);
  giveBack(mark);
}
