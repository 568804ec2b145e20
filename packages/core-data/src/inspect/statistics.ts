import type { AttributeType, NominalAttribute } from "../data/attribute.ts";
import { toRows } from "../data/build.ts";
import { bagsOf, textsOf, withoutGaps } from "../data/cells.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { type Entries, entriesOf, extentOf } from "./entries.ts";

/** How often a label occurs. */
export interface LabelCount {
  readonly label: string;
  readonly count: number;
  /** The sum of its rows' weights. */
  readonly weight: number;
}

/** What one attribute holds. Counts ignore row weights. A figure that does not apply or has no values is NaN. */
export interface AttributeStatistics {
  readonly name: string;
  readonly type: AttributeType;
  readonly missing: number;
  /** Different values that occur. */
  readonly distinct: number;
  /** Values that occur exactly once. */
  readonly unique: number;
  readonly min: number;
  readonly max: number;
  /** Weighted. */
  readonly mean: number;
  /** The sample standard deviation, in which a row of weight 2 counts as two rows. */
  readonly deviation: number;
  /** Whether this is a numeric attribute that has values, all of them whole. */
  readonly wholeNumbers: boolean;
  /** Every declared label of a nominal attribute, in order; empty for the other types. */
  readonly labels: readonly LabelCount[];
}

type Counts = Pick<AttributeStatistics, "missing" | "distinct" | "unique">;
type Figures = Counts & Partial<AttributeStatistics>;

function countItems(items: readonly (string | null)[]): Counts {
  const repeated = new Map<string, boolean>();
  let missing = 0;
  let unique = 0;
  for (const item of items) {
    if (item === null) {
      missing++;
      continue;
    }
    const known = repeated.get(item);
    if (known === true) continue;
    unique += known === undefined ? 1 : -1;
    repeated.set(item, known !== undefined);
  }
  return { missing, distinct: repeated.size, unique };
}

/** Equal for bags with equal rows. */
function bagKey(bag: Dataset): string {
  const cellKey = (cell: Dataset | string | number | null): string | null => {
    if (cell === null) return null;
    return typeof cell === "object" ? bagKey(cell) : String(cell);
  };
  return JSON.stringify(toRows(bag).map((row) => row.map(cellKey)));
}

function labelFigures(attribute: NominalAttribute, { values, weights, zeros, zeroWeight }: Entries): Figures {
  const counts = new Float64Array(attribute.values.length);
  const sums = new Float64Array(counts.length);
  counts[0] = zeros;
  sums[0] = zeroWeight;
  let missing = 0;
  for (let entry = 0; entry < values.length; entry++) {
    const code = values[entry];
    if (Number.isNaN(code)) {
      missing++;
      continue;
    }
    counts[code]++;
    sums[code] += weights === undefined ? 1 : weights[entry];
  }
  return {
    missing,
    distinct: counts.filter((count) => count > 0).length,
    unique: counts.filter((count) => count === 1).length,
    labels: attribute.values.map((label, code) => ({ label, count: counts[code], weight: sums[code] })),
  };
}

function orderFigures({ values, zeros }: Entries): Figures & Pick<AttributeStatistics, "min" | "max" | "wholeNumbers"> {
  // Two zeros stand for all that are not listed: that is enough to tell unique from repeated. NaN sorts last.
  const sorted = new Float64Array(values.length + Math.min(zeros, 2));
  sorted.set(values);
  sorted.sort();
  let known = sorted.length;
  while (known > 0 && Number.isNaN(sorted[known - 1])) known--;
  let distinct = 0;
  let unique = 0;
  let wholeNumbers = known > 0;
  for (let start = 0, end = 0; start < known; start = end) {
    while (end < known && sorted[end] === sorted[start]) end++;
    distinct++;
    if (end - start === 1) unique++;
    if (!Number.isInteger(sorted[start])) wholeNumbers = false;
  }
  const [min, max] = known === 0 ? [NaN, NaN] : [sorted[0] + 0, sorted[known - 1] + 0];
  return { missing: sorted.length - known, distinct, unique, min, max, wholeNumbers };
}

/** A power of two, so that dividing by it is exact, in which the squares of huge and of tiny values stay in range. */
function unitFor(min: number, max: number): number {
  const largest = Math.max(-min, max);
  if (largest > 1e100) return 2 ** 600;
  return largest < 1e-100 ? 2 ** -600 : 1;
}

/** Of the values from `min` to `max`. Two passes: the one-pass formula loses every digit for dates and other values far from 0. */
function moments(
  { values, weights, zeroWeight }: Entries,
  min: number,
  max: number,
): { mean: number; deviation: number } {
  const unit = unitFor(min, max);
  let total = zeroWeight;
  let sum = 0;
  for (let entry = 0; entry < values.length; entry++) {
    const weight = weights === undefined ? 1 : weights[entry];
    if (!(weight > 0 && values[entry] >= min && values[entry] <= max)) continue;
    total += weight;
    sum += weight * (values[entry] / unit);
  }
  // Rounding must not move the mean of a constant column, which would give it a deviation.
  const mean = Math.min(max / unit, Math.max(min / unit, sum / total));
  let squares = zeroWeight > 0 ? zeroWeight * mean * mean : 0;
  for (let entry = 0; entry < values.length; entry++) {
    const weight = weights === undefined ? 1 : weights[entry];
    if (weight > 0 && values[entry] >= min && values[entry] <= max)
      squares += weight * (values[entry] / unit - mean) ** 2;
  }
  return { mean: mean * unit, deviation: total > 1 ? Math.sqrt(squares / (total - 1)) * unit : NaN };
}

/** These figures of `attributeStatistics`, for the finite values of a numeric or date attribute. They take no sorting. */
export function momentsOf(
  data: Dataset,
  attribute: AttributeRef,
): Pick<AttributeStatistics, "min" | "max" | "mean" | "deviation"> {
  const entries = entriesOf(data, attributeIndex(data, attribute));
  const { min, max } = extentOf(entries);
  if (min > max) return { min: NaN, max: NaN, mean: NaN, deviation: NaN };
  return { min: min + 0, max: max + 0, ...moments(entries, min, max) };
}

function figuresOf(data: Dataset, index: number): Figures {
  const present = withoutGaps(data, index);
  if (present !== undefined) {
    const figures = figuresOf(present, 0);
    return { ...figures, missing: figures.missing + data.rowCount - present.rowCount };
  }
  const attribute = data.attributes[index];
  if (attribute.type === "string") return countItems(textsOf(data, index));
  if (attribute.type === "relational") return countItems(bagsOf(data, index).map((bag) => bag && bagKey(bag)));
  const entries = entriesOf(data, index);
  if (attribute.type === "nominal") return labelFigures(attribute, entries);
  const figures = orderFigures(entries);
  const wholeNumbers = figures.wholeNumbers && attribute.type === "numeric";
  return { ...figures, ...moments(entries, figures.min, figures.max), wholeNumbers };
}

/** Counts, range, mean, deviation and label counts of one attribute. A sparse column costs only its entries. */
export function attributeStatistics(data: Dataset, attribute: AttributeRef): AttributeStatistics {
  const index = attributeIndex(data, attribute);
  const { name, type } = data.attributes[index];
  const figures = figuresOf(data, index);
  const { missing, distinct, unique, min = NaN, max = NaN, mean = NaN, deviation = NaN } = figures;
  const { wholeNumbers = false, labels = [] } = figures;
  return { name, type, missing, distinct, unique, min, max, mean, deviation, wholeNumbers, labels };
}
