// Sorts rows by a column of numbers in linear time: a radix sort of their bits.

const MAX_FOR_INSERTION = 48;
/** Fewer rows do not pay for the table of a wide digit. */
const MIN_FOR_WIDE_DIGITS = 1500;
const narrowPlaces = new Int32Array(1 << 8);
const widePlaces = new Int32Array(1 << 11);
const SIGN_BIT = 1 << 31;

const cell = new DataView(new ArrayBuffer(8));
const UPPER_HALF = 0;
const LOWER_HALF = 4;

/** Half of a number's bits, changed so that as unsigned numbers they are in its order. Adding 0 turns -0 into 0. */
function keyOf(value: number, half: number): number {
  cell.setFloat64(0, value + 0);
  const bits = cell.getInt32(half);
  if (value < 0) return ~bits;
  return half === UPPER_HALF ? bits ^ SIGN_BIT : bits;
}

/** Rows, with a key for each. */
interface Keyed {
  readonly rows: Int32Array;
  readonly keys: Int32Array;
}

/** Returns the bits in which the keys differ. */
function readKeys(values: Float64Array, half: number, { rows, keys }: Keyed, start: number, end: number): number {
  let varying = 0;
  for (let at = start; at < end; at++) {
    keys[at] = keyOf(values[rows[at]], half);
    varying |= keys[at] ^ keys[start];
  }
  return varying;
}

function insertionSort(values: Float64Array, rows: Int32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const row = rows[next];
    let at = next;
    for (; at > start && values[rows[at - 1]] > values[row]; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
}

function countDigits(keys: Int32Array, start: number, end: number, shift: number, counts: Int32Array): void {
  const mask = counts.length - 1;
  for (let at = start; at < end; at++) counts[(keys[at] >>> shift) & mask]++;
}

function countsToPlaces(counts: Int32Array, start: number): void {
  for (let digit = 0, place = start; digit < counts.length; digit++) {
    const count = counts[digit];
    counts[digit] = place;
    place += count;
  }
}

function scatter(from: Keyed, to: Keyed, start: number, end: number, shift: number, places: Int32Array): void {
  const mask = places.length - 1;
  for (let at = start; at < end; at++) {
    const key = from.keys[at];
    const place = places[(key >>> shift) & mask]++;
    to.keys[place] = key;
    to.rows[place] = from.rows[at];
  }
}

function rowsWithValues(values: Float64Array, rows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) rows[count++] = row;
  return count;
}

/** The rows that have a value, by ascending value. */
export function sortRowsByValue(values: Float64Array): Int32Array {
  const keyed = (): Keyed => ({ rows: new Int32Array(values.length), keys: new Int32Array(values.length) });
  const sorted = keyed();
  const { rows, keys } = sorted;
  const count = rowsWithValues(values, rows);
  if (count <= MAX_FOR_INSERTION) {
    insertionSort(values, rows, 0, count);
    return rows.subarray(0, count);
  }
  const spare = keyed();
  const sortByHalf = (half: number, start: number, end: number): void => {
    const varying = readKeys(values, half, sorted, start, end);
    const places = end - start < MIN_FOR_WIDE_DIGITS ? narrowPlaces : widePlaces;
    let [from, to] = [sorted, spare];
    for (let shift = 0; shift < 32; shift += 31 - Math.clz32(places.length)) {
      if (((varying >>> shift) & (places.length - 1)) === 0) continue;
      countDigits(from.keys, start, end, shift, places.fill(0));
      countsToPlaces(places, start);
      scatter(from, to, start, end, shift, places);
      [from, to] = [to, from];
    }
    if (from === sorted) return;
    rows.set(spare.rows.subarray(start, end), start);
    keys.set(spare.keys.subarray(start, end), start);
  };
  sortByHalf(UPPER_HALF, 0, count);
  // That settles most rows; each run that it leaves is sorted by the rest of the bits.
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && keys[end] === keys[start]) end++;
    if (end - start > MAX_FOR_INSERTION) sortByHalf(LOWER_HALF, start, end);
    else insertionSort(values, rows, start, end);
  }
  return rows.subarray(0, count);
}
