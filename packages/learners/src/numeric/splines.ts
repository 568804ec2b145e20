// Functions of one numeric attribute that are straight between knots, and level beyond them. Such a function is given by
// its value in each slot: one for each knot, and a last one for a missing value.
import { type Dataset, isQuantity, numbersOf, sparseColumnOf } from "@mlee/core-data";
import { addScaled, slotOf } from "@mlee/core-data/math";

export interface Knots {
  readonly attribute: number;
  /** Ascending. */
  readonly knots: Float64Array;
}

const MAX_SAMPLED = 20_000;
/** A rarer value, such as a word's count, is better left sparse. */
const MIN_FILLED_SHARE = 0.05;
/** In interquartile ranges from the median: what far values tend to. */
const CLIP = 3;
/** A function that keeps less of its variance beside those before it adds nothing. */
const MIN_NEW_VARIANCE = 1e-6;

/** Spaced half by rows and half by distinct values, so that one common value does not take most of them. */
function knotsAmong(sorted: Float64Array, count: number): Float64Array {
  const starts = [...sorted.keys()].filter((at) => sorted[at] !== sorted[at - 1]);
  if (starts.length <= count) return Float64Array.from(starts, (at) => sorted[at] + 0);
  const ranks = Float64Array.from(
    starts,
    (start, at) => (start + (starts[at + 1] ?? sorted.length)) / 2 / sorted.length + at / starts.length,
  );
  const [first, last] = [ranks[0], ranks[ranks.length - 1]];
  const chosen = Array.from({ length: count }, (_, knot) =>
    slotOf(ranks, first + ((last - first) * knot) / (count - 1)),
  );
  return Float64Array.from(new Set(chosen.map((at) => sorted[starts[Math.min(at, starts.length - 1)]] + 0)));
}

/** At most `count` knots; undefined for an attribute that one straight line serves as well. */
export function knotsOf(train: Dataset, attribute: number, count: number): Knots | undefined {
  if (!isQuantity(train.attributes[attribute])) return undefined;
  if (sparseColumnOf(train, attribute).rows.length < MIN_FILLED_SHARE * train.rowCount) return undefined;
  const values = numbersOf(train, attribute);
  const step = Math.ceil(values.length / MAX_SAMPLED);
  // Within this size, the distance between two knots is finite.
  const sample = values.filter((value, row) => row % step === 0 && Math.abs(value) < 1e300);
  const knots = knotsAmong(sample.sort(), count);
  return knots.length > (values.includes(NaN) ? 0 : 2) ? { attribute, knots } : undefined;
}

/** For each row a slot, plus the share of the way to the next. */
export function placesOf({ attribute, knots }: Knots, data: Dataset): Float64Array {
  const last = knots.length - 1;
  return numbersOf(data, attribute).map((value) => {
    if (!(value > knots[0] && value < knots[last]))
      return value >= knots[last] ? last : value <= knots[0] ? 0 : last + 1;
    const above = slotOf(knots, value);
    return above - (knots[above] - value) / (knots[above] - knots[above - 1]);
  });
}

export function valueAt(values: Float64Array, place: number): number {
  const slot = Math.floor(place);
  return slot === place ? values[slot] : values[slot] + (place - slot) * (values[slot + 1] - values[slot]);
}

/** Close to `value` near 0, and never beyond a bound (Holzmüller et al. 2024). */
export function smoothlyClipped(value: number): number {
  return Math.abs(value) < 1e100 ? value / Math.sqrt(1 + (value / CLIP) ** 2) : Math.sign(value) * CLIP;
}

/** The share of the rows in each slot. */
function sharesOfSlots(slotCount: number, places: Float64Array): Float64Array {
  const shares = new Float64Array(slotCount + 1);
  for (let row = 0; row < places.length; row++) {
    const slot = Math.floor(places[row]);
    shares[slot] += (1 - (places[row] - slot)) / places.length;
    shares[slot + 1] += (places[row] - slot) / places.length;
  }
  return shares.subarray(0, slotCount);
}

/**
 * Up to `count` functions, each more wavy than the one before: the value itself, with far ones drawn in, and then cosines
 * of the knot's number. Over the rows at `places` they are about uncorrelated, with mean 0 and variance 1. All are 0 for
 * a missing value; if there is one, `missing` is 1 for it alone.
 */
export function splineBasis(
  { knots }: Knots,
  places: Float64Array,
  count: number,
): { waves: Float64Array[]; missing: Float64Array | undefined } {
  const last = knots.length - 1;
  const shares = sharesOfSlots(knots.length + 1, places);
  const product = (a: Float64Array, b: Float64Array): number =>
    knots.reduce((sum, _, slot) => sum + shares[slot] * a[slot] * b[slot], 0) / (1 - shares[last + 1]);
  const atShare = (share: number): number => valueAt(knots, share * last);
  const [middle, spread] = [atShare(0.5), atShare(0.75) - atShare(0.25)];
  const functionOf = (valueIn: (slot: number) => number): Float64Array =>
    shares.map((_, slot) => (slot > last ? 0 : valueIn(slot)));
  const basis = [functionOf(() => 1)];
  for (let wave = 0; basis.length <= count && wave <= last && last > 0; wave++) {
    const next = functionOf((slot) =>
      wave === 0 ? smoothlyClipped((knots[slot] - middle) / spread) : Math.cos((Math.PI * wave * slot) / last),
    );
    for (const earlier of basis) addScaled(next, -product(next, earlier), earlier);
    const variance = product(next, next);
    if (variance > MIN_NEW_VARIANCE) basis.push(next.map((value) => value / Math.sqrt(variance)));
  }
  return {
    waves: basis.slice(1),
    missing: shares[last + 1] > 0 ? shares.map((_, slot) => Number(slot > last)) : undefined,
  };
}
