// The inputs of a table as numbers without gaps, which is what a projection needs.
import {
  type Capabilities,
  type Dataset,
  inputsOf,
  labelsOf,
  meanOrMode,
  numbersOf,
  sparseColumnOf,
} from "@mlee/core-data";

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
    const typical = impute ? meanOrMode(train, index) : null;
    if (type !== "nominal") return [{ name, index, code: undefined, fill: Number(typical) || 0 }];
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

/** A sparse column costs only its entries. */
export function project({ features, centres, weights }: LinearMap, data: Dataset): Float64Array[] {
  const outputs = weights.map(() => new Float64Array(data.rowCount));
  const offsets = new Float64Array(weights.length);
  for (const [j, feature] of features.entries()) {
    const isSparse = data.columns[feature.index].kind === "sparse" && feature.code !== 0;
    const entries = isSparse ? sparseColumnOf(data, feature.index) : undefined;
    const values = entries === undefined ? valuesOf(data, feature) : encode(entries.values, feature);
    const centre = centres[j];
    for (let k = 0; k < outputs.length; k++) {
      const [output, weight] = [outputs[k], weights[k][j]];
      if (weight === 0) continue;
      if (entries === undefined) {
        for (let row = 0; row < values.length; row++) output[row] += (values[row] - centre) * weight;
      } else {
        for (let at = 0; at < values.length; at++) output[entries.rows[at]] += values[at] * weight;
        offsets[k] += centre * weight;
      }
    }
  }
  return outputs.map((output, k) => (offsets[k] === 0 ? output : output.map((value) => value - offsets[k])));
}
