import type { Scored } from "./scored.ts";

/** Weighted sums that give every measure of a numeric target. All but `unanswered` cover the rows with a prediction. */
export interface NumberTally {
  answered: number;
  unanswered: number;
  absolute: number;
  squared: number;
  actualMean: number;
  predictedMean: number;
  /** Sums of products of deviations from the means. */
  actualSquares: number;
  predictedSquares: number;
  products: number;
}

export function emptyNumberTally(): NumberTally {
  const moments = { actualMean: 0, predictedMean: 0, actualSquares: 0, predictedSquares: 0, products: 0 };
  return { answered: 0, unanswered: 0, absolute: 0, squared: 0, ...moments };
}

/** Welford's updates: they lose no digits to a large mean, and give exactly 0 for a constant. */
export function tallyNumbers(tally: NumberTally, { actual, predicted, weights }: Scored): NumberTally {
  for (let row = 0; row < actual.length; row++) {
    const weight = weights === undefined ? 1 : weights[row];
    if (weight === 0 || Number.isNaN(actual[row])) continue;
    if (Number.isNaN(predicted[row])) {
      tally.unanswered += weight;
      continue;
    }
    const gap = predicted[row] - actual[row];
    tally.answered += weight;
    tally.absolute += weight * Math.abs(gap);
    tally.squared += weight * gap * gap;
    const share = weight / tally.answered;
    const actualStep = actual[row] - tally.actualMean;
    const predictedStep = predicted[row] - tally.predictedMean;
    tally.actualMean += share * actualStep;
    tally.predictedMean += share * predictedStep;
    tally.actualSquares += weight * actualStep * (actual[row] - tally.actualMean);
    tally.predictedSquares += weight * predictedStep * (predicted[row] - tally.predictedMean);
    tally.products += weight * actualStep * (predicted[row] - tally.predictedMean);
  }
  return tally;
}

/** All NaN if a row has no prediction: leaving it out would reward a learner for skipping the hard rows. */
export function numberMeasures(tally: NumberTally): Record<string, number> {
  const complete = tally.unanswered === 0;
  const total = complete ? tally.answered : NaN;
  const mse = tally.squared / total;
  const spread = Math.sqrt(tally.actualSquares) * Math.sqrt(tally.predictedSquares);
  return {
    Error: mse,
    MAE: tally.absolute / total,
    MSE: mse,
    RMSE: Math.sqrt(mse),
    NMSE: complete && tally.actualSquares > 0 ? tally.squared / tally.actualSquares : NaN,
    Correlation: complete && spread > 0 ? Math.max(-1, Math.min(1, tally.products / spread)) : NaN,
  };
}
