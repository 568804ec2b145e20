// Stretches the ensemble's scores about their mean: a temperature for classes (Guo et al. 2017), and a slope for numbers.
import { outputOfScores } from "./pooling.ts";
import type { Evidence } from "./selection.ts";

export interface Calibration {
  /** What scores are multiplied by, after `centre` is taken off. */
  readonly factor: number;
  /** One for each score of a row. */
  readonly centre: Float64Array;
}

/** How far from 1 the factor is expected to be. Few rows then change it little. */
const PRIOR_SPREAD = 0.1;
const NEWTON_STEPS = 3;

/** The output for some scores. */
export function calibrated(scores: Float64Array, { factor, centre }: Calibration, classCount: number): Float64Array {
  const width = centre.length;
  return outputOfScores(
    scores.map((score, at) => centre[at % width] + factor * (score - centre[at % width])),
    classCount,
  );
}

/** The likeliest factor for the given rows. The median, which the absolute error asks for, is left as it is. */
export function fitCalibration(
  { classCount, actual, weights, isAbsolute, rowsPerGroup = 1 }: Evidence,
  scores: Float64Array,
  rows: Int32Array,
): Calibration {
  const width = Math.max(1, classCount);
  const centre = new Float64Array(width);
  for (const row of rows) for (let k = 0; k < width; k++) centre[k] += scores[row * width + k] / rows.length;
  const noise =
    classCount > 0
      ? 1
      : rows.reduce((sum, row) => sum + (weights[row] * (scores[row] - actual[row]) ** 2) / rows.length, 0);
  let factor = 1;
  for (let step = 0; step < (classCount > 0 ? NEWTON_STEPS : 1) && noise > 0 && !isAbsolute; step++) {
    const output = calibrated(scores, { factor, centre }, classCount);
    // A group counts as one row: the others' mean always errs away from its own, which would flatten the slope.
    let curvature = (rowsPerGroup * noise) / PRIOR_SPREAD ** 2;
    let slope = curvature * (factor - 1);
    for (const row of rows) {
      let [mean, square] = [0, 0];
      for (let k = 0; k < width; k++) {
        const [distance, share] = [scores[row * width + k] - centre[k], classCount > 0 ? output[row * width + k] : 1];
        mean += share * distance;
        square += share * distance * distance;
      }
      const own = classCount > 0 ? scores[row * width + actual[row]] - centre[actual[row]] : 0;
      slope += weights[row] * (classCount > 0 ? mean - own : mean * (output[row] - actual[row]));
      curvature += weights[row] * (classCount > 0 ? square - mean * mean : square);
    }
    factor -= slope / curvature || 0;
  }
  return { factor, centre };
}
