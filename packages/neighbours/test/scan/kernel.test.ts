import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { answersOf, drawTables, NUMBER_KINDS, numericTable, rankPlainly, withTies } from "../tables.ts";

const kinds = ["grid", "nominal", "uniform"];
const { data, queries } = drawTables({ seed: 1, kinds, rowCount: 300, queryCount: 20, missingShare: 0.1 });
const expected = answersOf(rankPlainly(data, queries, 2, true).map((all) => withTies(all, 3)));

// The kernel is set up once per thread, so each test loads the package afresh.
afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

test("without WebAssembly every distance is computed in float64, with the same answers", async () => {
  const { kdTree, linearSearch } = await import("../../src/index.ts");
  vi.stubGlobal("WebAssembly", undefined);
  for (const search of [linearSearch(), kdTree({ leafSize: 16 })]) {
    const found = search.fit(data).nearest(queries, 3);
    expect(answersOf(found)).toEqual(expected);
    expect(found.work.exactDistances).toBe(found.work.rowsScanned);
  }
});

test("a need for more memory detaches no buffer, and earlier indexes go on working", async () => {
  const { linearSearch } = await import("../../src/index.ts");
  const { kernelWith } = await import("../../src/scan/kernel.ts");
  const index = linearSearch().fit(data);
  index.nearest(queries, 3);
  const { floats } = kernelWith(1);
  const bytes = floats.byteLength;
  expect(kernelWith(bytes + 1).floats.byteLength).toBeGreaterThan(bytes);
  expect(floats.byteLength).toBe(bytes);
  expect(kernelWith(2 ** 32)).toBeUndefined();
  expect(answersOf(index.nearest(queries, 3))).toEqual(expected);
});

test("the coarse look at wide rows loses no neighbour and no tie", async () => {
  const { euclidean, linearSearch } = await import("../../src/index.ts");
  const shapes = fc.record({
    seed: fc.nat(),
    mixture: fc.subarray(Object.keys(NUMBER_KINDS), { minLength: 1, maxLength: 2 }),
    width: fc.constantFrom(12, 15, 31, 64, 127),
    normalise: fc.boolean(),
  });
  fc.assert(
    fc.property(shapes, ({ seed, mixture, width, normalise }) => {
      const wide = Array.from({ length: width }, (_, axis) => mixture[axis % mixture.length]);
      const drawn = drawTables({ seed, kinds: wide, rowCount: 70, queryCount: 14, missingShare: 0 });
      const found = linearSearch({ distance: euclidean({ normalise }) })
        .fit(drawn.data)
        .nearest(drawn.queries, 2);
      const ranked = rankPlainly(drawn.data, drawn.queries, 2, normalise);
      expect(answersOf(found)).toEqual(answersOf(ranked.map((all) => withTies(all, 2))));
    }),
    { numRuns: 40 },
  );
});

test("it keeps rows that tie exactly, however their coordinates are rounded", async () => {
  const { euclidean, linearSearch } = await import("../../src/index.ts");
  // Each block has one row that lies `gap` from the query on every axis, above it or below.
  for (const gap of [2 ** -14, 3 * 2 ** -14, 0.25 + 2 ** -14]) {
    const centre = 0.5 + 2 ** -13 - 2 ** -20;
    const level = (row) => (row % 16 > 0 ? row % 2 : centre + (row % 32 ? gap : -gap));
    const rows = numericTable(Array.from({ length: 64 }, (_, row) => new Array(16).fill(level(row))));
    const index = linearSearch({ distance: euclidean({ normalise: false }) }).fit(rows);
    const found = index.nearest(numericTable(new Array(4).fill(new Array(16).fill(centre))), 1);
    expect([...found.rows.subarray(0, found.starts[1])]).toEqual([0, 16, 32, 48]);
  }
});
