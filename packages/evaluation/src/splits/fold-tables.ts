// Folds for use inside an algorithm.
import { type Dataset, selectRows, tiesOf, unlessMleeError } from "@mlee/core-data";
import { createSplits, type SplitOptions } from "./create-splits.ts";
import { trainRowsOf } from "./split.ts";

/** One fold of the rows that an algorithm was given. */
export interface InnerFold {
  readonly train: Dataset;
  readonly test: Dataset;
  /** The test rows' numbers in the data. */
  readonly rows: Int32Array;
}

/** The training and test rows of each fold. */
export interface InnerSplits {
  readonly splits: readonly { readonly train: Int32Array; readonly test: Int32Array }[];
  /** Whether they go forward in time, and so test only the later rows. */
  readonly isForward: boolean;
}

/**
 * Folds that respect the rows' groups and times, as far as those allow a split. There are fewer if rows or groups are
 * few, and a single row can only be tested on itself.
 */
export function innerSplits(data: Dataset, folds: number, seed: number, method: "cv" | "weka" = "cv"): InnerSplits {
  if (data.rowCount === 1) return { splits: [{ train: Int32Array.of(0), test: Int32Array.of(0) }], isForward: false };
  const splitBy = ({ groups, times }: SplitOptions): InnerSplits => {
    const units = groups === undefined ? data.rowCount : new Set(groups.map((id, row) => (id < 0 ? ~row : id))).size;
    const splits = createSplits(data, { method, folds: Math.min(folds, units) }, { seed, groups, times });
    const listed = splits.map((split) => ({ train: trainRowsOf(data, split), test: split.test }));
    return { splits: listed, isForward: times !== undefined };
  };
  const ties = method === "cv" ? tiesOf(data) : {};
  return unlessMleeError(() => splitBy(ties)) ?? unlessMleeError(() => splitBy({ groups: ties.groups })) ?? splitBy({});
}

/** The same folds as tables. */
export function foldTables(data: Dataset, method: "cv" | "weka", folds: number, seed: number): InnerFold[] {
  return innerSplits(data, folds, seed, method).splits.map(({ train, test }) => ({
    train: selectRows(data, train),
    test: selectRows(data, test),
    rows: test,
  }));
}
