import fc from "fast-check";
import { expect, test } from "vitest";
import { axisOf } from "../../src/page/components/grid-axis.ts";

test("scrolling reaches both ends of any table, within the size that browsers allow", () => {
  fc.assert(
    fc.property(fc.nat(2e9), fc.integer({ min: 20, max: 220 }), fc.nat(3000), (count, cellSize, room) => {
      const { fitting, scrollRange, startAt } = axisOf(count, cellSize, room);
      expect(scrollRange + room).toBeLessThan(17e6);
      expect(startAt(0)).toBe(0);
      expect(startAt(scrollRange) + fitting).toBe(Math.max(count, fitting));
    }),
  );
});

test("each of a million rows has a scroll position of its own", () => {
  const { lastStart, startAt, scrollFor } = axisOf(1e6, 28, 500);
  fc.assert(fc.property(fc.nat(lastStart), (row) => startAt(scrollFor(row)) === row));
});
