// Fitting on given folds, by which an ensemble learns what each of its members is worth.

/** The folds of a learner's training rows. Rows go by their numbers. */
export interface Validation {
  readonly splits: readonly { readonly train: Int32Array; readonly test: Int32Array }[];
  /** Whether the model is to be fitted on all rows. If not, it may be the mean of the folds' models. */
  readonly refit: boolean;
  /** Once this holds, a learner that improves step by step keeps the best that it has. */
  readonly isTimeUp?: () => boolean;
}

/** What a fit on folds gives. */
export interface Validated<State> {
  readonly state: State;
  /** For each split, what `predict` gives for its test rows by the model of its training rows. */
  readonly outputs: readonly Float64Array[];
}
