// A table with all its stored rows. It is ranked once and stays here, so that a fold is only a list of rows.
// The plain versions are `ranksOf` and `CodedTable`.
import { numberAt } from "./host";
import {
  bitsFor,
  get,
  getFloat,
  Input,
  inputAt,
  keepReserved,
  nLogN,
  reserve,
  rowCount,
  set,
  setFloat,
} from "./memory";
import { keyAt, layOutPairs, pairs, payloadAt, setPair, sortPairs, sparePairs } from "./pairs";
import { narrowRanks } from "./search";

export const MISSING = -1;
/** With `mergeClose`, values that are closer count as one. */
const MIN_GAP = 1e-5;
/** A reach is a byte, and this one stands for all from it on. */
export const FAR_REACH = 255;

/** f64 for each row. The host puts a column here to have it ranked, and later the weights of a fit's rows. */
export let staged: usize = 0;
/** i32: the host puts the rows of a fit here. */
export let trainRows: usize = 0;

/** The rows fall into at most 2^16 stretches, each of 2^stretchBits rows. */
let stretchBits = 0;

export function layOutRanking(): void {
  stretchBits = max(0, bitsFor(rowCount) - 16);
  staged = reserve(8 * rowCount);
  trainRows = reserve(4 * rowCount);
  layOutPairs(rowCount);
  setFloat(nLogN, 0, 0);
  for (let n = 1; n <= rowCount; n++) setFloat(nLogN, n, <f64>n * Math.log2(<f64>n));
}

function addInput(number: i32, attribute: i32, isNominal: bool): Input {
  const input = inputAt(number);
  input.attribute = attribute;
  input.isNominal = isNominal;
  input.codes = reserve(4 * rowCount);
  input.byteCodes = 0;
  input.storedCodes = input.codes;
  return input;
}

/** Returns where the host is to put the codes. */
export function addLabels(number: i32, attribute: i32, labelCount: i32, hasMissing: bool): usize {
  const input = addInput(number, attribute, true);
  input.codeCount = labelCount;
  input.storesMissing = hasMissing;
  return input.codes;
}

/** A number's bits, changed so that they are in the order of the numbers. Adding 0 turns -0 into 0. */
function orderedBits(value: f64): u64 {
  const bits = reinterpret<i64>(value + 0);
  return <u64>(bits ^ ((bits >> 63) | i64.MIN_VALUE));
}

/** Lists the rows that have a value, by ascending value, as the payloads of `pairs`. Returns how many they are. */
function sortStaged(): i32 {
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const value = getFloat(staged, row);
    setPair(pairs, count, <i32>(orderedBits(value) >> 32), row);
    count += <i32>!Number.isNaN(value);
  }
  sortPairs(pairs, count);
  // The upper half of the bits settles most; each run that it leaves is sorted by the lower half.
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && keyAt(pairs, end) === keyAt(pairs, start)) end++;
    if (end - start === 1) continue;
    for (let at = start; at < end; at++) {
      const row = payloadAt(pairs, at);
      setPair(pairs, at, <i32>orderedBits(getFloat(staged, row)), row);
    }
    sortPairs(pairs + 8 * start, end - start);
  }
  return count;
}

function measureReaches(input: Input, distinct: usize): void {
  const count = input.codeCount;
  input.reaches = reserve(count);
  input.maxReach = 0;
  for (let rank = 0, last = 0; rank < count; rank++) {
    last = max(last, rank);
    while (last + 1 < count && !(getFloat(distinct, rank) + MIN_GAP < getFloat(distinct, last + 1))) last++;
    const reach = min(FAR_REACH, last - rank);
    store<u8>(input.reaches + rank, reach);
    input.maxReach = max(input.maxReach, reach);
  }
}

/** Ranks the staged column. */
export function addNumbers(number: i32, attribute: i32): void {
  const input = addInput(number, attribute, false);
  const known = sortStaged();
  const codes = input.codes;
  const distinct = sparePairs;
  memory.fill(codes, <u8>MISSING, 4 * rowCount);
  input.stretchOfRank = reserve(2 * known);
  let count = 0;
  for (let at = 0; at < known; at++) {
    const row = payloadAt(pairs, at);
    const value = getFloat(staged, row);
    if (count === 0 || value !== getFloat(distinct, count - 1)) {
      setFloat(distinct, count, value);
      store<u16>(input.stretchOfRank + 2 * count++, row >> stretchBits);
    }
    set(codes, row, count - 1);
  }
  input.codeCount = count;
  input.storesMissing = known < rowCount;
  measureReaches(input, distinct);
  narrowRanks(input);
}

/** To be called once all inputs are added. */
export function finishTable(): void {
  keepReserved();
}

/** Whether one of the first `size` of `trainRows` has no value. */
export function lacksValues(input: Input, size: i32): bool {
  if (!input.storesMissing) return false;
  for (let at = 0; at < size; at++) if (get(input.codes, get(trainRows, at)) === MISSING) return true;
  return false;
}

/** The host has the values; a copy would double what a large table needs here. */
export function valueOfRank(input: Input, rank: i32): f64 {
  let row = (<i32>load<u16>(input.stretchOfRank + 2 * rank)) << stretchBits;
  while (get(input.storedCodes, row) !== rank) row++;
  return numberAt(input.attribute, row) + 0;
}

/** Whether there may be a threshold between two ranks. */
export function allowsThreshold(input: Input, low: i32, high: i32): bool {
  if (input.maxReach === 0) return true;
  const reach = <i32>load<u8>(input.reaches + low);
  if (high - low <= reach) return false;
  return reach < FAR_REACH || valueOfRank(input, low) + MIN_GAP < valueOfRank(input, high);
}
