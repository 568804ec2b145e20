// Splits forward in time: every training row is earlier than every test row.
import { MleeError } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";
import { countOf } from "@mlee/core-data/text";
import type { Groups } from "./population.ts";
import type { Estimation, Split } from "./split.ts";

type Sides = Omit<Split, "repeat" | "fold">;

/** Rows close in time depend on each other, so the test of a difference sees them in about this many blocks. */
const BLOCKS = 20;

/** The first time of each part, if `sorted` is cut at these shares. Equal times stay together, so parts may be lost. */
function cutTimes(sorted: Float64Array, shares: readonly number[]): number[] {
  const starts = sorted.filter((time, at) => at > 0 && time !== sorted[at - 1]);
  if (starts.length === 0) return [];
  const cuts = shares.map((share) => {
    const due = Math.min(sorted.length - 1, sorted.length - Math.round(sorted.length * (1 - share)));
    const at = slotOf(starts, sorted[due]);
    const isNextNearer = 2 * due > slotOf(sorted, starts[at]) + slotOf(sorted, starts[at + 1] ?? Infinity);
    return starts[isNextNearer && at + 1 < starts.length ? at + 1 : at];
  });
  return [...new Set(cuts)];
}

function evenShares(parts: number): number[] {
  return Array.from({ length: parts - 1 }, (_, at) => (at + 1) / parts);
}

/**
 * A group on both sides is left out of training. Where that would take most training rows, as when every group spans
 * the whole time, half of those groups are left out of the test instead.
 */
function separateGroups(train: Int32Array, test: Int32Array, { groupOf, count }: Groups, fold: number): Int32Array[] {
  const isTested = new Uint8Array(count);
  for (const row of test) isTested[groupOf[row]] = 1;
  const shared = train.filter((row) => isTested[groupOf[row]] === 1);
  if (2 * shared.length > train.length) {
    for (const [at, group] of [...new Set(shared.map((row) => groupOf[row]))].entries())
      isTested[group] = (at + fold) % 2;
  }
  return [train.filter((row) => isTested[groupOf[row]] === 0), test.filter((row) => isTested[groupOf[row]] === 1)];
}

/** Folds whose training rows grow, or one holdout of the latest rows. Rows without a time are in none. */
export function forwardSplits(
  labelled: Int32Array,
  times: Float64Array,
  estimation: Extract<Estimation, { method: "cv" | "holdout" }>,
  groups: Groups | undefined,
): Sides[] {
  const rows = labelled.filter((row) => Number.isFinite(times[row]));
  const sorted = new Float64Array(rows).map((row) => times[row]).sort();
  const shares = estimation.method === "cv" ? evenShares(estimation.folds + 1) : [1 - estimation.fraction];
  const cuts = cutTimes(sorted, shares);
  if (cuts.length === 0) {
    const found = countOf(Math.min(1, rows.length), "distinct time");
    throw new MleeError("input", `testing forward in time needs at least 2 distinct times, but the rows have ${found}`);
  }
  const splits = cuts.flatMap((cut, fold): Sides[] => {
    const end = cuts[fold + 1] ?? Infinity;
    const earlier = rows.filter((row) => times[row] < cut);
    const later = rows.filter((row) => times[row] >= cut && times[row] < end);
    const [train, test] = groups === undefined ? [earlier, later] : separateGroups(earlier, later, groups, fold);
    return train.length > 0 && test.length > 0 ? [{ train, test }] : [];
  });
  if (splits.length > 0) return splits;
  throw new MleeError("input", "no split forward in time keeps the groups apart; leave out the groups or the time");
}

/** For each test row, the number of its stretch of time, given that the experiment has `folds` such tests. */
export function timeBlocks(test: Int32Array, times: Float64Array, folds: number): Int32Array {
  const sorted = new Float64Array(test).map((row) => times[row]).sort();
  const cuts = Float64Array.from(cutTimes(sorted, evenShares(Math.ceil(BLOCKS / folds))));
  return test.map((row) => {
    const slot = slotOf(cuts, times[row]);
    return cuts[slot] === times[row] ? slot + 1 : slot;
  });
}
