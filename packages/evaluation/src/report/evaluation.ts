/** One class against all others. NaN where a figure is undefined. */
export interface ClassFigures {
  readonly rows: number;
  /** The same as recall. */
  readonly truePositiveRate: number;
  readonly falsePositiveRate: number;
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  readonly mcc: number;
  readonly rocArea: number;
  /** Average precision. */
  readonly prcArea: number;
}

export interface EvaluationBase {
  /** The rows that were scored. This and all other counts are sums of weights. */
  readonly rows: number;
  /** Those of `rows` that got no prediction. */
  readonly unpredicted: number;
  /** Rows that could not be scored, as their target is missing. */
  readonly unlabelled: number;
  /** As `computeMeasures` gives them. */
  readonly measures: Readonly<Record<string, number>>;
  /** MAE divided by that of predicting the training prior; 1 is no better. */
  readonly relativeAbsoluteError: number;
  /** RMSE divided by that of predicting the training prior. */
  readonly rootRelativeSquaredError: number;
}

/** How well classes were predicted. */
export interface ClassificationEvaluation extends EvaluationBase {
  readonly task: "classification";
  readonly correct: number;
  /** Includes the rows without a prediction. */
  readonly incorrect: number;
  readonly classes: readonly string[];
  /** In the order of `classes`. */
  readonly perClass: readonly ClassFigures[];
  /** The mean of `perClass`, weighted by class size. */
  readonly weightedAverage: ClassFigures;
  /** `confusion[actual][predicted]`. */
  readonly confusion: readonly (readonly number[])[];
  /** Only with a cost matrix. */
  readonly cost?: { readonly total: number; readonly average: number };
}

/** How well numbers were predicted. */
export interface RegressionEvaluation extends EvaluationBase {
  readonly task: "regression";
}

/** Everything that `formatEvaluation` prints, as plain data. */
export type Evaluation = ClassificationEvaluation | RegressionEvaluation;
