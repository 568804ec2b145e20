import { createContext, type RunOptions } from "../algorithm/context.ts";
import { requireWholeNumber } from "../check-count.ts";
import { weightsOf } from "../data/cells.ts";
import { type Dataset, targetIndex, targetOf, withWeights } from "../data/dataset.ts";
import { selectRows } from "../data/views.ts";
import { MleeError } from "../errors.ts";
import type { Random } from "../random/random.ts";
import { dropRows, rowNumbers } from "./rows.ts";
import { orderBy } from "./sort.ts";

/** How `resampleRows` draws. */
export interface ResampleOptions extends Pick<RunOptions, "seed" | "random"> {
  /** How many rows to draw; as many as there are if absent. */
  readonly size?: number;
  /**
   * Draw in proportion to these weights, or with `true` to the rows' own; the drawn rows then weigh 1.
   * If absent, all rows are equally likely and keep their weights.
   */
  readonly weights?: ArrayLike<number> | boolean;
}

/** What `resampleRows` drew, and what it did not. */
export interface Resample {
  readonly sample: Dataset;
  /** The rows that were never drawn, in their order. */
  readonly leftOut: Dataset;
  /** Per row of `sample`, its number in the original. */
  readonly rows: Int32Array;
}

/** The rows in a random order that depends on the seed (1 if absent) and their number alone. */
export function shuffleRows(data: Dataset, run: Pick<RunOptions, "seed" | "random"> = {}): Dataset {
  return selectRows(data, createContext(run).random.shuffle(rowNumbers(0, data.rowCount)));
}

/** Draws positions with chances in proportion to their weights. */
export function weightedChoice(random: Random, given: ArrayLike<number>): () => number {
  const weights = Float64Array.from(given);
  // Scaled by the largest, so that the sum can neither overflow nor vanish.
  const largest = weights.reduce((max, weight) => Math.max(max, weight), 0);
  if (largest === 0) throw new MleeError("input", "cannot resample: every row has weight 0");
  let total = 0;
  const ends = weights.map((weight) => {
    total += weight / largest;
    return total;
  });
  return () => {
    const point = random.next() * total;
    // The first row whose share ends beyond the point. A row of weight 0 has no share, so it is never that row.
    let low = 0;
    let high = ends.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

/** Draws rows with replacement: a bootstrap sample, plain or weighted. */
export function resampleRows(data: Dataset, options: ResampleOptions = {}): Resample {
  const { size = data.rowCount, weights = false } = options;
  requireWholeNumber("size", size, 0);
  if (size > 0 && data.rowCount === 0) throw new MleeError("input", "cannot resample: there are no rows to draw");
  const { random } = createContext(options);
  const weighed = typeof weights === "boolean" ? data : withWeights(data, weights);
  const isPlain = weights === false || size === 0;
  const draw = isPlain ? (): number => random.int(data.rowCount) : weightedChoice(random, weightsOf(weighed));
  const rows = Int32Array.from({ length: size }, draw);
  const sample = selectRows(isPlain ? data : withWeights(data, undefined), rows);
  return { sample, leftOut: dropRows(data, rows), rows };
}

/**
 * The rows reordered so that each of `folds` consecutive blocks holds every class in proportion, to within one row.
 * The first `rowCount % folds` blocks have one row more. Rows stay as they are if the target is not nominal.
 */
export function stratifyRows(data: Dataset, folds: number): Dataset {
  requireWholeNumber("folds", folds, 2);
  if (targetOf(data).type !== "nominal") return data;
  const grouped = orderBy(data, rowNumbers(0, data.rowCount), targetIndex(data));
  const dealt = new Int32Array(grouped.length);
  let next = 0;
  for (let fold = 0; next < dealt.length; fold++) {
    for (let at = fold; at < grouped.length; at += folds) dealt[next++] = grouped[at];
  }
  return selectRows(data, dealt);
}
