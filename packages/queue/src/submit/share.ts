// How many tasks a run may have in a queue at once.

/** So much work per slot is sent ahead, which hides the round trip of a short task and delays other runs little. */
const AHEAD_MS = 50;
const MOST_AHEAD_PER_SLOT = 8;

/** Max-min fairness: equal parts, but what another run has no tasks for is divided among the rest. */
export function fairShare(slots: number, otherDemands: readonly number[]): number {
  let left = slots;
  let rivals = otherDemands.length + 1;
  for (const demand of otherDemands.toSorted((a, b) => a - b)) {
    if (demand * rivals > left) break;
    left -= demand;
    rivals--;
  }
  return Math.max(1, Math.ceil(left / rivals));
}

/** Long tasks are not sent ahead: they would take any slot that another run's task leaves, and keep it. */
export function windowFor(share: number, taskMilliseconds: number): number {
  const aheadPerSlot = Math.min(MOST_AHEAD_PER_SLOT, Math.floor(AHEAD_MS / taskMilliseconds));
  return share * (1 + aheadPerSlot);
}
