// Rows that are copies of one another, as against rows that are equal by chance.
import { type Dataset, labelsOf, numbersOf, selectRows, sparseColumnOf, targetIndex, textsOf } from "@mlee/core-data";
import { hasNumbers, sampleOf, storedShare, valuesOf } from "../sample.ts";

/** Fewer repeated rows than this cannot move a figure much. */
const MIN_REPEATED_SHARE = 0.02;
const MIN_GROUPS = 5;
const MIN_DISTINCT = 20;
/** Rows that repeat more often than this, on average, are kinds of row, which new rows will repeat too. */
const MAX_MEAN_SIZE = 20;
const COARSE_AGREEMENT = 0.05;
const MAX_COMPARED_ROWS = 20_000;
const AGREEMENT_ROWS = 2000;
const MAX_COMPARED_COLUMNS = 40;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

function mix(value: number): number {
  const stirred = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const again = Math.imul(stirred ^ (stirred >>> 15), 0x846ca68b);
  return again ^ (again >>> 16);
}

function textCodes(data: Dataset, index: number): Float64Array {
  const codes = new Map<string | null, number>();
  return Float64Array.from(textsOf(data, index), (text) => codes.get(text) ?? codes.set(text, codes.size).size - 1);
}

/** A row's hash is two words: the sums of its cells' hashes. A 0 adds nothing, and a column can be taken out again. */
function addCells(
  hashes: Int32Array,
  index: number,
  values: Float64Array,
  rows: Int32Array | undefined,
  sign: number,
): void {
  const salt = mix(index + 1);
  for (let at = 0; at < values.length; at++) {
    if (values[at] === 0) continue;
    number[0] = Number.isNaN(values[at]) ? Number.MIN_VALUE : values[at];
    const first = mix(mix(words[1] ^ salt) + words[0]);
    const row = rows === undefined ? at : rows[at];
    hashes[2 * row] += sign * first;
    hashes[2 * row + 1] += sign * mix(first + words[1] + salt);
  }
}

function hashRows(data: Dataset, inputs: readonly number[]): Int32Array {
  const hashes = new Int32Array(2 * data.rowCount);
  for (const index of inputs) {
    if (data.columns[index].kind === "sparse") {
      const { rows, values } = sparseColumnOf(data, index);
      addCells(hashes, index, values, rows, 1);
    } else
      addCells(hashes, index, hasNumbers(data, index) ? numbersOf(data, index) : textCodes(data, index), undefined, 1);
  }
  return hashes;
}

/** For each row, the first with the same hash. */
function firstEqualRows(hashes: Int32Array): Int32Array {
  const firsts = new Int32Array(hashes.length / 2);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(hashes.length + 1))).fill(-1);
  for (let row = 0; row < firsts.length; row++) {
    const [low, high] = [hashes[2 * row], hashes[2 * row + 1]];
    let slot = low & (slots.length - 1);
    while (slots[slot] >= 0 && (hashes[2 * slots[slot]] !== low || hashes[2 * slots[slot] + 1] !== high)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] < 0) slots[slot] = row;
    firsts[row] = slots[slot];
  }
  return firsts;
}

/** How many rows each row is the first of. */
function sizesOf(firsts: Int32Array): Int32Array {
  const sizes = new Int32Array(firsts.length);
  for (let row = 0; row < firsts.length; row++) sizes[firsts[row]]++;
  return sizes;
}

/** The chance that two unrelated rows agree in a column. */
function agreementOf(values: Float64Array, labelCount: number): number {
  const sorted = values.toSorted();
  let pairs = 0;
  let run = 0;
  let step = Infinity;
  for (let at = 1; at < sorted.length; at++) {
    run = sorted[at] === sorted[at - 1] || Number.isNaN(sorted[at - 1]) ? run + 1 : 0;
    pairs += run;
    if (sorted[at] > sorted[at - 1]) step = Math.min(step, sorted[at] - sorted[at - 1]);
  }
  // Among distinct rows of one column no two agree, so the number of values that it could take sets a floor.
  const spread = 2 * (sorted[Math.floor(0.75 * sorted.length)] - sorted[Math.floor(0.25 * sorted.length)]);
  const floor = labelCount > 0 ? 1 / labelCount : step / (spread + step) || 0;
  return Math.min(0.9, Math.max(floor, (2 * pairs) / (sorted.length * (sorted.length - 1))));
}

/**
 * Whether chance explains so many groups of equal rows. Columns depend on each other, so their frequencies cannot simply
 * be multiplied. But where rows are equal by chance, others miss that by one column, and those can be counted.
 */
function isChance(
  groups: number,
  data: Dataset,
  inputs: readonly number[],
  hashes: Int32Array,
  distinct: Int32Array,
): boolean {
  const step = Math.ceil(distinct.length / MAX_COMPARED_ROWS);
  const rows = step === 1 ? distinct : distinct.filter((_, at) => at % step === 0);
  const sample = selectRows(data, rows);
  const own = new Int32Array(2 * rows.length);
  for (let at = 0; at < own.length; at++) own[at] = hashes[2 * rows[at >> 1] + (at & 1)];
  const few = sampleOf(sample, AGREEMENT_ROWS);
  const compared = inputs
    .filter((index) => hasNumbers(data, index))
    .sort((a, b) => storedShare(data, b) - storedShare(data, a));
  let [expected, nearRows] = [0, 0];
  for (const index of compared.slice(0, MAX_COMPARED_COLUMNS)) {
    const [values, others] = [valuesOf(sample, index), own.slice()];
    addCells(others, index, values, undefined, -1);
    const sizes = sizesOf(firstEqualRows(others)).filter((size) => size > 1);
    if (sizes.length === 0) continue;
    const agreement = agreementOf(valuesOf(few, index), labelsOf(data.attributes[index]).length);
    const nearPairs = sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
    expected = Math.max(expected, (step ** 2 * nearPairs * agreement) / (1 - agreement));
    const near = sizes.reduce((sum, size) => sum + size - 1, 0);
    // The rows fill the room that their columns give, so any number of them may be equal.
    if (near > rows.length / 4 && agreement > COARSE_AGREEMENT / 5) return true;
    if (agreement > COARSE_AGREEMENT) nearRows += step ** 2 * near;
    // In coarse columns, rows that agree in all else agree far more often than unrelated rows do.
    if (groups <= Math.max(4 * expected + 3 * Math.sqrt(expected), nearRows / 2)) return true;
  }
  return false;
}

/** Chance never makes one size of group far commoner than both its neighbours. A table that was appended to itself does. */
function hasPeak(sizes: Int32Array): boolean {
  const counts = new Int32Array(MAX_MEAN_SIZE + 2);
  for (const size of sizes) if (size < counts.length) counts[size]++;
  return counts.some((count, size) => size > 1 && count ** 2 > 10 * (counts[size - 1] + 3) * (counts[size + 1] + 3));
}

/** Copies share their target. Rows that are alike by nature differ in it about as often as a good model errs. */
function targetsOftenDiffer(data: Dataset, firsts: Int32Array, groupCount: number): boolean {
  const targets = numbersOf(data, targetIndex(data));
  const agreement = agreementOf(valuesOf(sampleOf(data, AGREEMENT_ROWS), targetIndex(data)), Infinity);
  const isMixed = new Uint8Array(firsts.length);
  let mixedCount = 0;
  for (let row = 0; row < firsts.length; row++) {
    if (Math.abs(targets[row] - targets[firsts[row]]) > 0 && isMixed[firsts[row]] === 0)
      mixedCount += ++isMixed[firsts[row]];
  }
  return mixedCount > groupCount * Math.min(0.1, (1 - agreement) / 4);
}

/** Whether two columns whose first values nearly all differ tell the rows apart, so that the others need not be read. */
function differInMeasurements(data: Dataset, inputs: readonly number[]): boolean {
  const fine: number[] = [];
  for (const index of inputs) {
    const column = data.columns[index];
    if (column.kind === "numbers" && new Set(column.values.subarray(0, 100)).size > 90) fine.push(index);
    if (fine.length < 2) continue;
    // A bit for each hash: rows that share one by chance only overstate the copies, by under 1%.
    const hashes = hashRows(data, fine);
    const seen = new Int32Array(2 ** Math.ceil(Math.log2(hashes.length)));
    let copies = 0;
    for (let at = 0; at < hashes.length; at += 2) {
      const slot = hashes[at] & (seen.length - 1);
      copies += (seen[slot] >>> hashes[at + 1]) & 1;
      seen[slot] |= 1 << hashes[at + 1];
    }
    return copies < MIN_REPEATED_SHARE * data.rowCount;
  }
  return false;
}

/** For each row, the first row with the same inputs; undefined unless there are more such than chance explains. */
export function findCopies(data: Dataset, inputs: readonly number[]): Int32Array | undefined {
  if (inputs.length === 0 || inputs.some((index) => data.attributes[index].type === "relational")) return undefined;
  if (differInMeasurements(data, inputs)) return undefined;
  const hashes = hashRows(data, inputs);
  const firsts = firstEqualRows(hashes);
  const allSizes = sizesOf(firsts);
  let [distinctCount, groupCount] = [0, 0];
  for (let row = 0; row < firsts.length; row++) {
    if (allSizes[row] > 0) distinctCount++;
    if (allSizes[row] > 1) groupCount++;
  }
  if (distinctCount > (1 - MIN_REPEATED_SHARE) * data.rowCount || distinctCount < MIN_DISTINCT) return undefined;
  if (groupCount < MIN_GROUPS || targetsOftenDiffer(data, firsts, groupCount)) return undefined;
  const distinct = firsts.filter((first, row) => first === row);
  const sizes = distinct.map((row) => allSizes[row]);
  const repeated = sizes.filter((size) => size > 1).sort();
  // One kind of row may be common by nature, such as that of customers who have done nothing yet.
  const maxSize = Math.max(MAX_MEAN_SIZE, 10 * repeated[repeated.length >> 1]);
  const copyCount = repeated.reduce((sum, size) => sum + (size <= maxSize ? size - 1 : 0), 0);
  if (copyCount < MIN_REPEATED_SHARE * data.rowCount || copyCount > MAX_MEAN_SIZE * distinctCount) return undefined;
  if (!hasPeak(sizes) && isChance(repeated.length, data, inputs, hashes, distinct)) return undefined;
  return firsts.map((first, row) => (allSizes[first] <= maxSize ? first : row));
}
