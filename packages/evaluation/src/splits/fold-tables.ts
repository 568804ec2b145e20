import { type Dataset, selectRows } from "@mlee/core-data";
import { createSplits } from "./create-splits.ts";
import { trainRowsOf } from "./split.ts";

/** One fold of the rows that an algorithm was given. */
export interface InnerFold {
  readonly train: Dataset;
  readonly test: Dataset;
  /** The test rows' numbers in the data. */
  readonly rows: Int32Array;
}

/** Folds for use inside an algorithm: fewer if there are few rows. A single row can only be tested on itself. */
export function foldTables(data: Dataset, method: "cv" | "weka", folds: number, seed: number): InnerFold[] {
  if (data.rowCount === 1) return [{ train: data, test: data, rows: Int32Array.of(0) }];
  return createSplits(data, { method, folds: Math.min(folds, data.rowCount) }, { seed }).map((split) => ({
    train: selectRows(data, trainRowsOf(data, split)),
    test: selectRows(data, split.test),
    rows: split.test,
  }));
}
