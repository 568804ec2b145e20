import { type Dataset, type StopSignal, weightsOf } from "@mlee/core-data";
import { addScaled, dot, factorise, inWorkspace, scatterOf, solve, sumOf } from "@mlee/core-data/math";
import { type Design, encodeDesign } from "../../numeric/design.ts";
import type { Encoding } from "../../numeric/encoding.ts";
import type { LinearScores } from "../../numeric/linear-scores.ts";
import { addRow } from "../../numeric/sparse-matrix.ts";
import { seenClasses } from "../../numeric/targets.ts";

/** The weighted sum of each class's rows. It ends in the class's weight. */
function classSums(rows: Design["rows"], train: Dataset): Float64Array[] {
  const [{ classes, labels }, weights] = [seenClasses(train), weightsOf(train)];
  const sums = Array.from(classes.codes, () => new Float64Array(rows.columnCount));
  for (let row = 0; row < labels.length; row++) {
    const [sum, weight] = [sums[labels[row]], weights[row]];
    if ("starts" in rows) addRow(rows, row, weight, sum, 0);
    else for (let at = 0; at < sum.length; at++) sum[at] += weight * rows.values[row * rows.stride + at];
  }
  return sums;
}

/**
 * The linear discriminant function of each class that is seen: its log-probability, up to a term that all classes share, if the
 * classes are Gaussian with one covariance matrix. `ridge` is added to each variance, so the encoding should standardise.
 */
export function fitDiscriminant(
  owner: string,
  encoding: Encoding,
  train: Dataset,
  ridge: number,
  signal: StopSignal,
): LinearScores {
  const size = encoding.attributes.length;
  const [sums, products] = inWorkspace(owner, () => {
    const { rows } = encodeDesign(owner, encoding, train);
    return [classSums(rows, train), scatterOf(rows, { weights: weightsOf(train) }, signal)] as const;
  });
  const classCount = sums.length;
  const classWeights = sums.map((sum) => sum[size]);
  const means = sums.map((sum) => sum.subarray(0, size).map((value) => value / sum[size]));
  const total = sumOf(classWeights);
  // The unbiased estimate, where weights can be counts of rows.
  const freedom = total >= classCount + 1 ? total - classCount : total;
  const centre = products.slice(size * (size + 1), -1).map((sum) => sum / total);
  const covariance = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const line = covariance.subarray(i * size, i * size + i + 1);
    addScaled(line, 1 / freedom, products.subarray(i * (size + 1)));
    for (const [k, mean] of means.entries()) addScaled(line, -sums[k][i] / freedom, mean);
    line[i] += ridge;
  }
  const factor = factorise(covariance, size, signal);
  const coefficients = new Float64Array(classCount * (size + 1));
  for (const [k, mean] of means.entries()) {
    // Measured from the centre, a mean has no part along the directions in which no row varies.
    addScaled(mean, -1, centre);
    const direction = solve(factor, mean.slice());
    coefficients.set(direction, k * (size + 1));
    coefficients[k * (size + 1) + size] =
      Math.log(classWeights[k] / total) - dot(direction, mean) / 2 - dot(direction, centre);
  }
  return { count: classCount, coefficients };
}
