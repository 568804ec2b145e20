// Pearson's correlation between attributes of any type, after Hall (2000): a nominal attribute counts as one
// indicator per label, and the sizes of the indicators' correlations are averaged by how frequent the labels are.

import { type Dataset, labelsOf, sparseColumnOf } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { newCells } from "./contingency.ts";

/** An attribute with its missing values at the mean or the mode. Rows that are not listed hold 0. */
export interface Variable {
  readonly nominal: boolean;
  readonly rows: Int32Array;
  readonly values: Float64Array;
  /** One for a quantity; for labels, one for each indicator. */
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  /** What the values of a quantity were divided by. */
  readonly scale: number;
}

/** A spread below this share of the largest value is a rounding error. */
const CONSTANT = 1e-13;

function quantityOf(rows: Int32Array, given: Float64Array, shares: Float64Array): Variable {
  // Scaling keeps the squares of huge and tiny values in range.
  const scale = given.reduce((max, value) => (Number.isFinite(value) ? Math.max(max, Math.abs(value)) : max), 0);
  let zeros = rows.length === shares.length ? 0 : 1;
  let known = 0;
  let sum = 0;
  for (let entry = 0; entry < rows.length; entry++) {
    const share = shares[rows[entry]];
    zeros = Math.max(0, zeros - share);
    if (!Number.isFinite(given[entry])) continue;
    known += share;
    sum += share * (given[entry] / (scale || 1));
  }
  const mean = known > 0 ? sum / (known + zeros) : 0;
  const values = given.map((value) => (Number.isFinite(value) ? value / (scale || 1) : mean));
  let variance = zeros * mean ** 2;
  for (let entry = 0; entry < rows.length; entry++) variance += shares[rows[entry]] * (values[entry] - mean) ** 2;
  const deviation = variance > CONSTANT ** 2 ? Math.sqrt(variance) : 0;
  return { nominal: false, rows, values, means: Float64Array.of(mean), deviations: Float64Array.of(deviation), scale };
}

function indicatorsOf(rows: Int32Array, given: Float64Array, shares: Float64Array, labelCount: number): Variable {
  const means = new Float64Array(Math.max(1, labelCount));
  let missing = 0;
  for (let entry = 0; entry < rows.length; entry++) {
    if (Number.isNaN(given[entry])) missing += shares[rows[entry]];
    else means[given[entry]] += shares[rows[entry]];
  }
  if (rows.length < shares.length) means[0] += Math.max(0, 1 - missing - sumOf(means));
  const mode = means.reduce((best, share, label) => (share > means[best] + CONSTANT ? label : best), 0);
  means[mode] += missing;
  const values = given.map((code) => (Number.isNaN(code) ? mode : code));
  const deviations = means.map((share) => (share < 1 - 1e-10 ? Math.sqrt(share * (1 - share)) : 0));
  return { nominal: true, rows, values, means, deviations, scale: 1 };
}

export function variableOf(data: Dataset, attribute: number, shares: Float64Array): Variable {
  const { rows, values } = sparseColumnOf(data, attribute);
  const declared = data.attributes[attribute];
  if (declared.type !== "nominal") return quantityOf(rows, values, shares);
  return indicatorsOf(rows, values, shares, labelsOf(declared).length);
}

export function isConstant({ deviations }: Variable): boolean {
  return deviations.every((deviation) => deviation === 0);
}

/** `products` has the mean product of each part of `first` with each part of `second`, but for the latter's label 0. */
function averageSize(first: Variable, second: Variable, products: Float64Array): number {
  const width = second.means.length;
  let average = 0;
  for (let part = 0; part < first.means.length; part++) {
    if (first.deviations[part] === 0) continue;
    // The indicators of an attribute add up to 1, so their covariances with anything add up to 0.
    let others = 0;
    for (let other = width - 1; other >= 0; other--) {
      const isImplied = second.nominal && other === 0;
      const covariance = isImplied ? -others : products[part * width + other] - first.means[part] * second.means[other];
      others += covariance;
      if (second.deviations[other] === 0) continue;
      const frequency = (first.nominal ? first.means[part] : 1) * (second.nominal ? second.means[other] : 1);
      average += (frequency * Math.abs(covariance)) / (first.deviations[part] * second.deviations[other]);
    }
  }
  return average < CONSTANT ? 0 : Math.min(1, average);
}

/** Gives the size of the correlation of `fixed` with other variables, each at the cost of its listed entries. */
export function correlator(fixed: Variable, shares: Float64Array): (other: Variable) => number {
  const dense = new Float64Array(shares.length);
  for (const [entry, value] of fixed.values.entries()) dense[fixed.rows[entry]] = value;
  const parts = fixed.nominal ? Int32Array.from(dense) : new Int32Array(shares.length);
  // Centring one side keeps the products exact enough for values, such as dates, that lie far from 0.
  const factors = fixed.nominal ? shares : shares.map((share, row) => share * (dense[row] - fixed.means[0]));
  const centred = fixed.nominal ? fixed : { ...fixed, means: Float64Array.of(sumOf(factors)) };
  return (other) => {
    const { nominal, rows, values } = other;
    const width = other.means.length;
    const products = newCells(fixed.means.length, width);
    for (let entry = 0; entry < rows.length; entry++) {
      const row = rows[entry];
      if (nominal) products[parts[row] * width + values[entry]] += factors[row];
      else products[parts[row]] += factors[row] * values[entry];
    }
    return averageSize(centred, other, products);
  };
}
