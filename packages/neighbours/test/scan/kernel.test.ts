import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { answersOf, drawTables, NUMBER_KINDS, numericTable, rankPlainly, withTies } from "../tables.ts";

const { data, queries } = drawTables({ seed: 1, kinds: ["uniform"], rowCount: 30, queryCount: 2, missingShare: 0 });

// The kernel is set up once per thread, so each test loads the package afresh.
afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

test("without WebAssembly a search says that it needs it", async () => {
  const { linearSearch } = await import("../../src/index.ts");
  vi.stubGlobal("WebAssembly", undefined);
  expect(() => linearSearch().fit(data).nearest(queries, 3)).toThrow("needs WebAssembly");
});

test("the bounds lose no neighbour and no tie among wide rows", async () => {
  const { euclidean, linearSearch } = await import("../../src/index.ts");
  const shapes = fc.record({
    seed: fc.nat(),
    mixture: fc.subarray(Object.keys(NUMBER_KINDS), { minLength: 1, maxLength: 2 }),
    width: fc.constantFrom(12, 15, 31, 64, 127),
    normalise: fc.boolean(),
    rowCount: fc.constantFrom(300, 2050),
  });
  fc.assert(
    fc.property(shapes, ({ seed, mixture, width, normalise, rowCount }) => {
      const wide = Array.from({ length: width }, (_, axis) => mixture[axis % mixture.length]);
      const drawn = drawTables({ seed, kinds: wide, rowCount, queryCount: 8, missingShare: 0 });
      const found = linearSearch({ distance: euclidean({ normalise }) })
        .fit(drawn.data)
        .nearest(drawn.queries, 2);
      const ranked = rankPlainly(drawn.data, drawn.queries, 2, normalise);
      expect(answersOf(found)).toEqual(answersOf(ranked.map((all) => withTies(all, 2))));
    }),
    { numRuns: 20 },
  );
});

test("it keeps rows that tie exactly, however their coordinates are rounded", async () => {
  const { euclidean, linearSearch } = await import("../../src/index.ts");
  // Every 16th row lies `gap` from the query on every axis, above it or below.
  for (const gap of [2 ** -14, 3 * 2 ** -14, 0.25 + 2 ** -14]) {
    const centre = 0.5 + 2 ** -13 - 2 ** -20;
    const level = (row) => (row % 16 > 0 ? row % 2 : centre + (row % 32 ? gap : -gap));
    const rows = numericTable(Array.from({ length: 2048 }, (_, row) => new Array(16).fill(level(row))));
    const index = linearSearch({ distance: euclidean({ normalise: false }) }).fit(rows);
    for (const queryCount of [1, 8]) {
      const found = index.nearest(numericTable(new Array(queryCount).fill(new Array(16).fill(centre))), 1);
      expect([...found.rows.subarray(0, found.starts[1])]).toEqual(Array.from({ length: 128 }, (_, at) => 16 * at));
    }
  }
});
