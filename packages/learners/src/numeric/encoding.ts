// How attributes become numeric columns: a missing value is replaced by the mean or the commonest label, a nominal
// attribute gives a 0/1 column for each label (one column if it has two), and each column is shifted and scaled.
// Columns that are constant in the training rows are left out.

import { type Dataset, inputsOf, labelsOf, type Schema, type SparseColumn, weightsOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { entryReader } from "./entry-reader.ts";
import { type Summary, sampleCorrection, summarise } from "./summary.ts";

/**
 * `normalise` maps the training range onto 0 to 1, `symmetric` onto -1 to 1, and `standardise` gives mean 0 and
 * standard deviation 1.
 * `damped` standardises too, but leaves labels at 0 or 1 and measures a column's spread per value that is not 0:
 * otherwise a rare label or word grows so large that it escapes a ridge.
 */
export type Scaling = "none" | "normalise" | "symmetric" | "standardise" | "damped";

export interface EncodingSettings {
  readonly scaling: Scaling;
  /**
   * For models that do not mind where a column's origin is. Columns that are mostly 0 then stay sparse, and the
   * others are centred, which optimisers need.
   */
  readonly anyOrigin: boolean;
  /** For dense methods: of an attribute with very many labels, those that only one row has get no column. */
  readonly dropLoneLabels?: boolean;
  /** The attributes to encode; all inputs if absent. */
  readonly attributes?: readonly number[];
}

/** A list entry per column, whose value is (raw value - shift) * scale. The columns of an attribute are adjacent. */
export interface Encoding {
  readonly attributes: Int32Array;
  /** The label for which the raw value is 1, or `QUANTITY`. */
  readonly labels: Int32Array;
  /** The number or label that stands for a missing value. */
  readonly fills: Float64Array;
  readonly shifts: Float64Array;
  readonly scales: Float64Array;
}

export const QUANTITY = -1;
const MANY_LABELS = 100;

interface RawColumn {
  readonly label: number;
  readonly fill: number;
  /** Of the column once it is filled. */
  readonly summary: Summary;
  /** The weight of the rows in which it is not 0. */
  readonly presentWeight: number;
}

/** The training rows' weights and their sum. */
interface Weighing {
  readonly weights: Float64Array;
  readonly total: number;
  /** Room for the weights of one column's entries. */
  readonly listed: Float64Array;
}

/** Returns their sum. */
function listWeights(rows: Int32Array, values: Float64Array, weights: Float64Array, listed: Float64Array): number {
  let presentWeight = 0;
  for (let entry = 0; entry < rows.length; entry++) {
    const weight = weights[rows[entry]];
    listed[entry] = values[entry] === 0 ? 0 : weight;
    presentWeight += listed[entry];
  }
  return presentWeight;
}

function quantityColumn({ rows, values, length }: SparseColumn, { weights, total, listed }: Weighing): RawColumn {
  const hasZeros = rows.length < length || values.includes(0);
  const presentWeight = hasZeros ? listWeights(rows, values, weights, listed) : total;
  const known = summarise(values, hasZeros ? listed : weights, total - presentWeight);
  // Missing values, put at the mean, add weight and no spread.
  const summary = { ...known, deviation: known.deviation * Math.sqrt(known.weight / total) };
  return { label: QUANTITY, fill: known.mean, summary, presentWeight };
}

function labelColumns(cells: SparseColumn, labelCount: number, weighing: Weighing, dropLone: boolean): RawColumn[] {
  const { weights, total } = weighing;
  const labelWeights = new Float64Array(labelCount);
  const counts = new Int32Array(labelCount);
  let missingWeight = 0;
  for (let row = 0, entry = 0; row < cells.length; row++) {
    const label = entry < cells.rows.length && cells.rows[entry] === row ? cells.values[entry++] : 0;
    if (Number.isNaN(label)) missingWeight += weights[row];
    else {
      labelWeights[label] += weights[row];
      counts[label]++;
    }
  }
  const seen = [...counts.keys()].filter((label) => counts[label] > 0);
  if (seen.length < 2) return [];
  const fill = seen.reduce((best, label) => (labelWeights[label] > labelWeights[best] ? label : best));
  labelWeights[fill] += missingWeight;
  const kept = dropLone && seen.length > MANY_LABELS ? seen.filter((label) => counts[label] > 1) : seen;
  return (labelCount === 2 ? [1] : kept).map((label) => {
    const mean = Math.min(1, labelWeights[label] / total);
    const summary = { mean, deviation: Math.sqrt(mean * (1 - mean)), min: 0, max: 1, weight: total };
    return { label, fill, summary, presentWeight: labelWeights[label] };
  });
}

/** The value that becomes 0 and the distance that becomes 1. */
export function originAndUnit(summary: Summary, scaling: Scaling, weight: number): [number, number] {
  if (scaling === "none") return [0, 1];
  if (scaling === "normalise") return [summary.min, summary.max - summary.min];
  if (scaling === "symmetric") return [summary.min / 2 + summary.max / 2, summary.max / 2 - summary.min / 2];
  return [summary.mean, summary.deviation * sampleCorrection(weight)];
}

function shiftAndScale(column: RawColumn, { scaling, anyOrigin }: EncodingSettings, total: number): [number, number] {
  const { label, summary, presentWeight } = column;
  let [shift, unit] = originAndUnit(summary, scaling, total);
  if (scaling === "damped") unit = label === QUANTITY ? summary.deviation * Math.sqrt(total / presentWeight) : 1;
  if (anyOrigin) shift = presentWeight > total / 2 ? summary.mean : 0;
  return [shift, 1 / unit];
}

export function fitEncoding(train: Dataset, settings: EncodingSettings): Encoding {
  const weights = weightsOf(train);
  const weighing = { weights, total: sumOf(weights), listed: new Float64Array(weights.length) };
  const readEntries = entryReader(train);
  const columns = (settings.attributes ?? inputsOf(train)).flatMap((attribute) => {
    const cells = readEntries(attribute);
    const described = train.attributes[attribute];
    const raw =
      described.type === "nominal"
        ? labelColumns(cells, described.values.length, weighing, settings.dropLoneLabels ?? false)
        : [quantityColumn(cells, weighing)];
    return raw
      .filter(({ summary }) => summary.deviation > 0)
      .map((column) => {
        const [shift, scale] = shiftAndScale(column, settings, weighing.total);
        return { attribute, label: column.label, fill: column.fill, shift, scale };
      });
  });
  return {
    attributes: Int32Array.from(columns, ({ attribute }) => attribute),
    labels: Int32Array.from(columns, ({ label }) => label),
    fills: Float64Array.from(columns, ({ fill }) => fill),
    shifts: Float64Array.from(columns, ({ shift }) => shift),
    scales: Float64Array.from(columns, ({ scale }) => scale),
  };
}

/** `age`, or `colour=red`. */
export function columnNames({ attributes, labels }: Encoding, schema: Schema): string[] {
  return Array.from(attributes, (attribute, column) => {
    const described = schema.attributes[attribute];
    return labels[column] === QUANTITY ? described.name : `${described.name}=${labelsOf(described)[labels[column]]}`;
  });
}
