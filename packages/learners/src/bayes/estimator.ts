/** What the estimators learn from, besides their own column. */
export interface Examples {
  readonly classes: Int32Array;
  readonly weights: Float64Array;
  readonly classCount: number;
}

/** Writes, from `into[at]` on, how likely each class makes a code or a level. */
export type Likelihoods = (level: number, into: Float64Array, at: number) => void;
