import { afterEach, expect, test, vi } from "vitest";
import { answersOf, drawTables, rankPlainly, withTies } from "../tables.ts";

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
