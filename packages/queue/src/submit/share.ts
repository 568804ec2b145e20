// How many tasks a run may have in a queue at once.

/** A slot is filled with about this much work, which hides the round trip of short tasks and delays other runs little. */
const SLOT_MS = 50;
/** The most tasks that a slot holds. */
export const UNITS_PER_SLOT = 8;
/** The weight of the latest task in a running mean of durations. */
const LATEST_WEIGHT = 0.25;

/** Max-min fairness: equal parts, but what another run has no tasks for is divided among the rest. */
export function fairShare(slots: number, otherDemands: readonly number[]): number {
  let left = slots;
  let competitors = otherDemands.length + 1;
  for (const demand of otherDemands.toSorted((a, b) => a - b)) {
    if (demand * competitors > left) break;
    left -= demand;
    competitors--;
  }
  return Math.max(1, Math.ceil(left / competitors));
}

/**
 * How much of a slot a task takes up, by the mean duration of its step; undefined if none has ended yet.
 * Long tasks are not sent ahead: they would take any slot that another run's task leaves, and keep it.
 */
export function unitsOf(milliseconds = Infinity): number {
  return Math.max(1, Math.min(UNITS_PER_SLOT, Math.ceil((UNITS_PER_SLOT * milliseconds) / SLOT_MS)));
}

export function runningMean(mean: number | undefined, latest: number): number {
  return mean === undefined ? latest : mean + LATEST_WEIGHT * (latest - mean);
}
