import { expect, test } from "vitest";
import { fairShare, UNITS_PER_SLOT, unitsOf } from "../../src/submit/share.ts";

test.each([
  [12, [], 12],
  [12, [0, 0], 12],
  [12, [100], 6],
  [12, [100, 100], 4],
  [12, [100, 2], 5],
  [5, [100], 3],
  [1, [9, 9, 9], 1],
])("of %i slots, beside runs with %j tasks, a run gets %i", (slots, others, share) => {
  expect(fairShare(slots, others)).toBe(share);
});

test("only short tasks are sent ahead, and never many", () => {
  const tasksPerSlot = (milliseconds) => UNITS_PER_SLOT / unitsOf(milliseconds);
  expect([undefined, 60_000, 50, 25, 0].map(tasksPerSlot)).toEqual([1, 1, 1, 2, 8]);
});
