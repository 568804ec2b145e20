import type { Dataset } from "@mlee/core-data";
import type { Evaluation, Interval, Scored } from "@mlee/evaluation";

/** What any way of testing a learner comes to. */
export interface Tested {
  /** The way, in words. */
  readonly estimation: string;
  readonly evaluation: Evaluation;
  /** 95%, for the error, or with a numeric target for the RMSE. */
  readonly interval: Interval | undefined;
  /** A position per prediction. */
  readonly scored: Scored;
  /** The row of `table` that each prediction is for. */
  readonly rows: Int32Array;
  /** Before any filter that is fitted. */
  readonly table: Dataset;
}
