// A cheap inner cross-validation, for choosing one or two numbers.
import {
  classesOf,
  codesOf,
  type Dataset,
  type Random,
  rowNumbers,
  selectRows,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";

const FOLDS = 4;
/** A large table reaches this in one fold. */
const MAX_HELD_ROWS = 600;

export interface HeldOut {
  readonly rowCount: number;
  /** The held rows of each fold. */
  readonly folds: readonly Int32Array[];
  /** The held rows' class probabilities, each by a model that has not learnt from it. */
  predict(fitAndPredict: (known: Dataset, held: Dataset) => Float64Array): Float64Array;
  /** The summed log loss of such probabilities, once the share `doubt` is spread equally over the classes. */
  loss(probabilities: Float64Array, doubt: number): number;
}

export function heldOut(train: Dataset, random: Random): HeldOut {
  const classCount = classesOf(train).length;
  const order = random.shuffle(rowNumbers(0, train.rowCount));
  const rowCount = order.length < 2 ? 0 : Math.min(order.length, MAX_HELD_ROWS);
  const foldSize = Math.ceil(order.length / FOLDS);
  const held = selectRows(train, order.slice(0, rowCount));
  const [labels, weights] = [codesOf(held, targetIndex(held)), weightsOf(held)];
  return {
    rowCount,
    folds: Array.from({ length: Math.ceil(rowCount / foldSize) }, (_, fold) =>
      order.subarray(fold * foldSize, Math.min(rowCount, (fold + 1) * foldSize)),
    ),
    predict(fitAndPredict): Float64Array {
      const probabilities = new Float64Array(rowCount * classCount);
      for (let start = 0; start < rowCount; start += foldSize) {
        const end = Math.min(rowCount, start + foldSize);
        const known = order.filter((_, at) => at < start || at >= end);
        const fold = fitAndPredict(selectRows(train, known), selectRows(train, order.slice(start, end)));
        probabilities.set(fold, start * classCount);
      }
      return probabilities;
    },
    loss(probabilities, doubt): number {
      let loss = 0;
      for (let row = 0; row < rowCount; row++) {
        loss -=
          weights[row] * Math.log(probabilities[row * classCount + labels[row]] * (1 - doubt) + doubt / classCount);
      }
      return loss;
    },
  };
}
