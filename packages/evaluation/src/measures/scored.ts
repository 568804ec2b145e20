import { classesOf, type Dataset, MleeError, numbersOf, type Predictions, targetIndex } from "@mlee/core-data";
import { joined } from "@mlee/core-data/math";

/** Predictions beside the truth, a position per test row. Classes are given as their codes. */
export interface Scored {
  /** 0 for a numeric target. */
  readonly classCount: number;
  /** Rows with NaN here are not scored. */
  readonly actual: Float64Array;
  /** NaN for no prediction. */
  readonly predicted: Float64Array;
  /** Row after row, one per class. If absent, the predicted class has probability 1. */
  readonly probabilities?: Float64Array;
  readonly weights?: Float64Array;
  /** For a fold: its repetition, and its split's `blocks`. */
  readonly repeat?: number;
  readonly blocks?: Int32Array;
}

/** Pairs predictions with the targets and weights of the rows. `test` must list the classes as the model does. */
export function scorePredictions(test: Dataset, { values, probabilities }: Predictions): Scored {
  const actual = numbersOf(test, targetIndex(test));
  return { classCount: classesOf(test).length, actual, predicted: values, probabilities, weights: test.weights };
}

function checkCodes(name: string, codes: Float64Array, classCount: number): void {
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code < 0 || code >= classCount || code > Math.floor(code)) {
      throw new MleeError("usage", `${name}[${row}] must be a class from 0 to ${classCount - 1} or NaN, got ${code}`);
    }
  }
}

/** Refuses arrays that do not fit each other, which would otherwise give wrong figures in silence. */
export function checkScored({ classCount, actual, predicted, probabilities, weights }: Scored): void {
  const checkLength = (name: string, values: Float64Array | undefined, expected: number): void => {
    if (values === undefined || values.length === expected) return;
    throw new MleeError("usage", `expected ${expected} ${name} for ${actual.length} rows, got ${values.length}`);
  };
  checkLength("predictions", predicted, actual.length);
  checkLength("weights", weights, actual.length);
  if (classCount === 0) return;
  checkLength("probabilities", probabilities, actual.length * classCount);
  checkCodes("actual", actual, classCount);
  checkCodes("predicted", predicted, classCount);
}

/** The given probabilities, or else 1 for each predicted class. */
export function probabilitiesOf({ classCount, predicted, probabilities }: Scored): Float64Array {
  if (probabilities !== undefined) return probabilities;
  const certain = new Float64Array(predicted.length * classCount);
  for (let row = 0; row < predicted.length; row++) {
    if (predicted[row] >= 0) certain[row * classCount + predicted[row]] = 1;
  }
  return certain;
}

/** The weight of each class's rows. */
export function classWeightsOf(parts: readonly Scored[]): Float64Array {
  const totals = new Float64Array(parts[0].classCount);
  for (const { actual, weights } of parts) {
    for (let row = 0; row < actual.length; row++) {
      if (actual[row] >= 0) totals[actual[row]] += weights === undefined ? 1 : weights[row];
    }
  }
  return totals;
}

/** The number of classes, in which parts must agree if they are to count as one. */
export function commonClassCount(parts: readonly Scored[]): number {
  if (parts.length === 0) throw new MleeError("usage", "there are no predictions to pool");
  const { classCount } = parts[0];
  const other = parts.find((part) => part.classCount !== classCount);
  if (other !== undefined) {
    throw new MleeError("usage", `cannot pool predictions for ${classCount} and for ${other.classCount} classes`);
  }
  return classCount;
}

/** The rows of all parts, such as the folds of a cross-validation, as one. */
export function poolScored(parts: readonly Scored[]): Scored {
  const classCount = commonClassCount(parts);
  const pooled = (of: (part: Scored) => Float64Array): Float64Array => joined(Float64Array, parts.map(of));
  const weightsOf = (part: Scored): Float64Array => part.weights ?? new Float64Array(part.actual.length).fill(1);
  return {
    classCount,
    actual: pooled((part) => part.actual),
    predicted: pooled((part) => part.predicted),
    probabilities: parts.some((part) => part.probabilities) ? pooled(probabilitiesOf) : undefined,
    weights: parts.some((part) => part.weights) ? pooled(weightsOf) : undefined,
  };
}
