// The inputs of a table as numbers without gaps, which is what a projection needs.
import {
  type Capabilities,
  type Dataset,
  inputsOf,
  labelsOf,
  meanOrMode,
  momentsOf,
  numbersOf,
  sparseColumnOf,
} from "@mlee/core-data";
import { addProduct, createMatrix, inWorkspace, type Matrix, matrixOfRows, rowOf } from "@mlee/core-data/math";

export const NUMBERS_AND_LABELS: Capabilities = {
  attributes: ["numeric", "nominal", "date"],
  missing: true,
  weights: true,
};

/** A quantity as it is, or 1 where a nominal attribute has the label `code` and 0 elsewhere. */
export interface Feature {
  readonly name: string;
  readonly index: number;
  readonly code: number | undefined;
  /** Stands for a missing value. */
  readonly fill: number;
}

/** Two labels give one feature, and more give one each. With `impute`, a gap is the mean or the mode; else 0. */
export function featuresOf(train: Dataset, impute: boolean): Feature[] {
  return inputsOf(train).flatMap((index): Feature[] => {
    const { name, type } = train.attributes[index];
    if (type !== "nominal")
      return [{ name, index, code: undefined, fill: (impute && momentsOf(train, index).mean) || 0 }];
    const typical = impute ? meanOrMode(train, index) : null;
    const indicators = labelsOf(train.attributes[index]).map((label, code) => ({
      name: `${name}=${label}`,
      index,
      code,
      fill: Number(label === typical),
    }));
    return indicators.length > 2 ? indicators : indicators.slice(1);
  });
}

function encode(cells: Float64Array, { code, fill }: Feature): Float64Array {
  const values = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++) {
    if (Number.isNaN(cells[at])) values[at] = fill;
    else values[at] = code === undefined ? cells[at] : Number(cells[at] === code);
  }
  return values;
}

/** A new array, with a value per row. */
export function valuesOf(data: Dataset, feature: Feature): Float64Array {
  return encode(numbersOf(data, feature.index), feature);
}

/** Output `k` is the sum over the features `j` of `(value - centres[j]) * weights[k][j]`. */
export interface LinearMap {
  readonly features: readonly Feature[];
  readonly centres: Float64Array;
  readonly weights: readonly Float64Array[];
}

/** The dense features that are multiplied at a time. */
const FEATURES_AT_ONCE = 32;

function addDense({ features, centres, weights }: LinearMap, chosen: number[], data: Dataset, sums: Matrix): void {
  const centred = createMatrix(chosen.length, data.rowCount);
  for (const [at, j] of chosen.entries()) subtract(valuesOf(data, features[j]), centres[j], rowOf(centred, at));
  addProduct(sums, matrixOfRows(weights.map((own) => Float64Array.from(chosen, (j) => own[j]))), centred);
}

/** Sparse columns go entry by entry. So do those with an infinite value, which a weight of 0 must leave out. */
function goesByEntry(data: Dataset, { index, code }: Feature): boolean {
  const column = data.columns[index];
  if (column.kind === "sparse") return code !== 0;
  return column.kind === "numbers" && [Infinity, -Infinity].some((end) => numbersOf(data, index).includes(end));
}

export function project(map: LinearMap, data: Dataset): Float64Array[] {
  const { features, centres, weights } = map;
  return inWorkspace("a projection", () => {
    const sums = createMatrix(weights.length, data.rowCount);
    const outputs = weights.map((_, k) => rowOf(sums, k));
    const offsets = new Float64Array(weights.length);
    const dense: number[] = [];
    for (const [j, feature] of features.entries()) {
      if (!goesByEntry(data, feature)) {
        dense.push(j);
        continue;
      }
      const entries = sparseColumnOf(data, feature.index);
      const values = encode(entries.values, feature);
      for (let k = 0; k < outputs.length; k++) {
        const [output, weight] = [outputs[k], weights[k][j]];
        if (weight === 0) continue;
        for (let at = 0; at < values.length; at++) output[entries.rows[at]] += values[at] * weight;
        offsets[k] += centres[j] * weight;
      }
    }
    for (let at = 0; at < dense.length; at += FEATURES_AT_ONCE) {
      inWorkspace("a projection", () => addDense(map, dense.slice(at, at + FEATURES_AT_ONCE), data, sums));
    }
    return outputs.map((output, k) => subtract(output, offsets[k], new Float64Array(output.length)));
  });
}

function subtract(values: Float64Array, amount: number, into: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at++) into[at] = values[at] - amount;
  return into;
}
