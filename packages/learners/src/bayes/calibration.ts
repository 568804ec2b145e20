// Naive Bayes counts related attributes' evidence again and again, so its probabilities are far too near 0 and 1.
// Temperature scaling (Guo et al. 2017) undoes that, and keeps the order of a row's classes.
import { classesOf, type Dataset, type Random } from "@mlee/core-data";
import { softmaxAt } from "@mlee/core-data/math";
import { heldOut } from "../numeric/held-out.ts";

export interface Calibration {
  /** The probabilities are raised to this power. */
  readonly power: number;
  /** Then this share is spread equally over the classes, for the rows on which the model is sure and wrong. */
  readonly doubt: number;
}

const POWERS = [1, 0.8, 0.6, 0.45, 0.33, 0.24, 0.17, 0.12, 0.08, 0.05, 0.03, 0.01];
const DOUBTS = [0, 0.01, 0.03, 0.1, 0.3];

const logOf = (probability: number): number => Math.log(Math.max(probability, Number.MIN_VALUE));

function tempered(logs: Float64Array, classCount: number, power: number): Float64Array {
  const scores = logs.map((log) => log * power);
  for (let start = 0; start < scores.length; start += classCount) softmaxAt(scores, start, classCount);
  return scores;
}

export function calibrated(posteriors: Float64Array, classCount: number, { power, doubt }: Calibration): Float64Array {
  return tempered(posteriors.map(logOf), classCount, power).map((share) => share * (1 - doubt) + doubt / classCount);
}

/** The calibration with the least log loss on rows that `predictHeld` has not learnt from. */
export function fitCalibration(
  train: Dataset,
  predictHeld: (known: Dataset, held: Dataset) => Float64Array,
  random: Random,
): Calibration {
  const classCount = classesOf(train).length;
  const held = heldOut(train, random);
  const logs = held.predict(predictHeld).map(logOf);
  // So many rows cannot show that an error is rarer than this.
  const doubts = DOUBTS.map((doubt) => Math.max(doubt, 1 / (held.rowCount + 2)));
  let best = { power: 1, doubt: doubts[0], loss: Infinity };
  for (const power of POWERS) {
    const shares = tempered(logs, classCount, power);
    for (const doubt of doubts) {
      const loss = held.loss(shares, doubt);
      if (loss < best.loss) best = { power, doubt, loss };
    }
  }
  return { power: best.power, doubt: best.doubt };
}
