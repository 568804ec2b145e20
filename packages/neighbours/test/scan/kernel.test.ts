import { expect, test, vi } from "vitest";
import { kdTree, linearSearch } from "../../src/index.ts";
import { answersOf, drawTables, rankPlainly, withTies } from "../tables.ts";

test("without WebAssembly every distance is computed in float64, with the same answers", () => {
  const kinds = ["grid", "nominal", "uniform"];
  const { data, queries } = drawTables({ seed: 1, kinds, rowCount: 300, queryCount: 20, missingShare: 0.1 });
  const expected = answersOf(rankPlainly(data, queries, 2, true).map((all) => withTies(all, 3)));
  vi.stubGlobal("WebAssembly", undefined);
  const results = [linearSearch(), kdTree({ leafSize: 16 })].map((search) => search.fit(data).nearest(queries, 3));
  vi.unstubAllGlobals();
  for (const found of results) {
    expect(answersOf(found)).toEqual(expected);
    expect(found.work.exactDistances).toBe(found.work.rowsScanned);
  }
});
