// How rows become points: numbers are scaled by their ranges, and two labels are 0 or 1 apart.

import {
  type Algorithm,
  type Dataset,
  isQuantity,
  isSparse,
  labelsOf,
  numbersOf,
  sparseColumnOf,
  weightsOf,
} from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import type { Distance } from "@mlee/neighbours";

/** Plain data. The numeric axes come first; the coordinate on a nominal axis is a label's code. */
export interface Space {
  /** Per axis, the attribute's position. */
  readonly attributes: readonly number[];
  readonly numericCount: number;
  /** In a table of all labels, nominal axis `a` has the places from `labelStarts[a]` up to `labelStarts[a + 1]`. */
  readonly labelStarts: Int32Array;
  /** Per numeric axis. A cell is at (cell - origin) / (2 * halfUnit): half a range cannot overflow. 0 for a constant. */
  readonly origin: Float64Array;
  readonly halfUnit: Float64Array;
  /** Per numeric axis, the span of the training rows' coordinates. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Per axis, the mean or mode of the training rows. */
  readonly typical: Float64Array;
  /** Whether a missing value is placed at `typical`. Otherwise its coordinate is NaN. */
  readonly fillMissing: boolean;
  /** Whether gaps are squared, as for the Euclidean distance, or added as they are, as for Manhattan's. */
  readonly squared: boolean;
  /** Whether points store only the cells that are not 0. It is fixed here so that no batch rounds otherwise. */
  readonly sparse: boolean;
}

export interface SpaceStyle {
  readonly attributes?: readonly number[];
  readonly normalise?: boolean;
  readonly fillMissing?: boolean;
  readonly squared?: boolean;
}

/** Below this share of stored cells, going through them alone is the faster way. */
const SPARSE_SHARE = 0.2;

export function isEuclideanOrManhattan({ definition }: Algorithm<"distance">): boolean {
  return definition.name === "euclidean" || definition.name === "manhattan";
}

/** The attributes that a distance compares, and how it scales them. */
export function styleOf(distance: Algorithm<"distance"> | undefined, train: Dataset): SpaceStyle {
  if (distance === undefined) return {};
  return {
    attributes: (distance as Distance).fit(train).attributes,
    normalise: distance.options.normalise !== false,
    squared: distance.definition.name !== "manhattan",
  };
}

/** Some rows of a column; all others hold 0. */
interface Entries {
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly zeroWeight: number;
  readonly hasZeros: boolean;
}

function entriesOf(data: Dataset, index: number, rowWeights: Float64Array, total: number): Entries {
  if (data.columns[index].kind !== "sparse") {
    return { values: numbersOf(data, index), weights: rowWeights, zeroWeight: 0, hasZeros: false };
  }
  const { rows, values } = sparseColumnOf(data, index);
  const weights = Float64Array.from(rows, (row) => rowWeights[row]);
  const hasZeros = rows.length < data.rowCount;
  return { values, weights, hasZeros, zeroWeight: hasZeros ? Math.max(0, total - sumOf(weights)) : 0 };
}

/** Of the finite values; all 0 if there is none. */
function summarise({ values, weights, zeroWeight, hasZeros }: Entries): { min: number; max: number; mean: number } {
  let min = hasZeros ? 0 : Infinity;
  let max = hasZeros ? 0 : -Infinity;
  let known = zeroWeight;
  for (let at = 0; at < values.length; at++) {
    if (!Number.isFinite(values[at])) continue;
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
    known += weights[at];
  }
  if (min > max) return { min: 0, max: 0, mean: 0 };
  let mean = 0;
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) mean += values[at] * (weights[at] / known);
  }
  return { min, max, mean: Math.min(max, Math.max(min, mean || 0)) };
}

function modeOf({ values, weights, zeroWeight }: Entries, labelCount: number): number {
  const counts = new Float64Array(labelCount);
  counts[0] = zeroWeight;
  for (let at = 0; at < values.length; at++) if (values[at] >= 0) counts[values[at]] += weights[at];
  return largestOf(counts);
}

/** NaN for a missing or infinite cell. */
export function coordinateOf(cell: number, origin: number, halfUnit: number): number {
  if (!Number.isFinite(cell)) return NaN;
  return halfUnit === 0 ? 0 : (cell / 2 - origin / 2) / halfUnit;
}

/** The cell that has this coordinate on a numeric axis. */
export function cellAt({ origin, halfUnit }: Space, axis: number, coordinate: number): number {
  return 2 * (origin[axis] / 2 + coordinate * halfUnit[axis]);
}

/** Texts and nested tables get no axis. */
export function fitSpace(train: Dataset, style: SpaceStyle = {}): Space {
  const { attributes: chosen = [...train.attributes.keys()], normalise = true, fillMissing = true } = style;
  const numeric = chosen.filter((index) => isQuantity(train.attributes[index]));
  const attributes = [...numeric, ...chosen.filter((index) => train.attributes[index].type === "nominal")];
  const [origin, halfUnit, low, high] = Array.from({ length: 4 }, () => new Float64Array(numeric.length));
  const typical = new Float64Array(attributes.length);
  const labelStarts = new Int32Array(attributes.length + 1);
  const weights = weightsOf(train);
  const total = sumOf(weights);
  let stored = 0;
  for (const [axis, index] of attributes.entries()) {
    const entries = entriesOf(train, index, weights, total);
    stored += entries.values.length;
    if (axis >= numeric.length) {
      const labelCount = Math.max(1, labelsOf(train.attributes[index]).length);
      labelStarts[axis + 1] = labelStarts[axis] + labelCount;
      typical[axis] = modeOf(entries, labelCount);
      continue;
    }
    const { min, max, mean } = summarise(entries);
    origin[axis] = normalise ? min : 0;
    halfUnit[axis] = normalise ? max / 2 - min / 2 : 0.5;
    low[axis] = normalise ? 0 : min;
    high[axis] = normalise ? 1 : max;
    typical[axis] = coordinateOf(mean, origin[axis], halfUnit[axis]);
  }
  const sparse = isSparse(train) && stored < SPARSE_SHARE * attributes.length * train.rowCount;
  const scales = { origin, halfUnit, low, high, typical };
  const squared = style.squared ?? true;
  return { attributes, numericCount: numeric.length, labelStarts, ...scales, fillMissing, squared, sparse };
}
