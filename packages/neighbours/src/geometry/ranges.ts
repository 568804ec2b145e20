import { type Dataset, isSparse, numbersOf, sparseColumnOf } from "@mlee/core-data";

/** What a distance learns about the attributes that it compares. Each of them becomes an axis. */
export interface Ranges {
  /** Positions in the schema, ascending. */
  readonly attributes: readonly number[];
  readonly nominal: Uint8Array;
  /** Of the finite values; both 0 for a nominal attribute and for one that has no value. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** Whether the data is so wide and empty that points should store only what is not 0. */
  readonly sparse: boolean;
}

const MIN_SPARSE_AXES = 32;
const MAX_SPARSE_SHARE = 0.1;

/** Widens `extremes`, a lowest and a highest value, to hold the finite values. */
function widen(extremes: Float64Array, values: Float64Array): void {
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < extremes[0] && value !== -Infinity) extremes[0] = value;
    if (value > extremes[1] && value !== Infinity) extremes[1] = value;
  }
}

function extremesOf(values: Float64Array, hasZeros: boolean): [number, number] {
  const extremes = hasZeros ? Float64Array.of(0, 0) : Float64Array.of(Infinity, -Infinity);
  widen(extremes, values);
  return extremes[0] <= extremes[1] ? [extremes[0], extremes[1]] : [0, 0];
}

export function fitRanges(data: Dataset, attributes: readonly number[]): Ranges {
  const nominal = Uint8Array.from(attributes, (index) => Number(data.attributes[index].type === "nominal"));
  const min = new Float64Array(attributes.length);
  const max = new Float64Array(attributes.length);
  const mayBeSparse = attributes.length >= MIN_SPARSE_AXES && isSparse(data);
  let stored = 0;
  for (const [axis, index] of attributes.entries()) {
    if (nominal[axis] === 1 && !mayBeSparse) continue;
    const values = mayBeSparse ? sparseColumnOf(data, index).values : numbersOf(data, index);
    stored += values.length;
    if (nominal[axis] === 0) [min[axis], max[axis]] = extremesOf(values, values.length < data.rowCount);
  }
  const sparse = mayBeSparse && stored <= MAX_SPARSE_SHARE * attributes.length * data.rowCount;
  return { attributes, nominal, min, max, sparse };
}
