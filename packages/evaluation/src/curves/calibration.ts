import { probabilitiesOf, type Scored } from "../measures/scored.ts";
import type { CurvePoint } from "./class-curves.ts";
import { classParts } from "./parts.ts";

const BINS = 10;

/** The rows whose probability lies in one tenth of the range: `x` is its mean, and `y` the share that came true. */
export interface CalibrationPoint extends CurvePoint {
  /** The weight of those rows. */
  readonly rows: number;
}

/** Reliability diagrams. A tenth includes its upper end, and has no point if it has no rows. */
export interface Calibration {
  /** For each class, its probability against how often it was the true one. */
  readonly perClass: readonly (readonly CalibrationPoint[])[];
  /** The probability of the predicted class against how often that was right. */
  readonly confidence: readonly CalibrationPoint[];
}

function binOf(probability: number): number {
  return Math.min(BINS - 1, Math.max(0, Math.ceil(probability * BINS) - 1));
}

function fillBins(scored: Scored, rows: Float64Array, stated: Float64Array, cameTrue: Float64Array): void {
  const { classCount, actual, predicted, weights } = scored;
  const probabilities = probabilitiesOf(scored);
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row]) || Number.isNaN(predicted[row])) continue;
    const weight = weights === undefined ? 1 : weights[row];
    const start = row * classCount;
    for (let label = 0; label < classCount; label++) {
      const probability = probabilities[start + label];
      // With many classes nearly all probabilities are in the first bin.
      const bin = label * BINS + (probability < 0.1 ? 0 : binOf(probability));
      rows[bin] += weight;
      stated[bin] += weight * probability;
    }
    const truth = actual[row] | 0;
    cameTrue[truth * BINS + binOf(probabilities[start + truth])] += weight;
    const confidence = probabilities[start + (predicted[row] | 0)];
    const bin = classCount * BINS + binOf(confidence);
    rows[bin] += weight;
    stated[bin] += weight * confidence;
    if (predicted[row] === truth) cameTrue[bin] += weight;
  }
}

/** Whether stated probabilities come true as often as they say. Rows without a prediction are left out. */
export function calibrationOf(scored: Scored | readonly Scored[]): Calibration {
  const parts = classParts(scored);
  const { classCount } = parts[0];
  // Weighted sums, `BINS` for each class and then `BINS` for the predicted one.
  const [rows, stated, cameTrue] = [0, 1, 2].map(() => new Float64Array((classCount + 1) * BINS));
  for (const part of parts) fillBins(part, rows, stated, cameTrue);
  const pointsOf = (label: number): CalibrationPoint[] => {
    const points: CalibrationPoint[] = [];
    for (let bin = label * BINS; bin < (label + 1) * BINS; bin++) {
      if (rows[bin] > 0) points.push({ x: stated[bin] / rows[bin], y: cameTrue[bin] / rows[bin], rows: rows[bin] });
    }
    return points;
  };
  return {
    perClass: Array.from({ length: classCount }, (_, label) => pointsOf(label)),
    confidence: pointsOf(classCount),
  };
}
