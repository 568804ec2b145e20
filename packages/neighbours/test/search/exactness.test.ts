import { selectRows } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ballTree, chebyshev, cosine, fastestSearch, kdTree, linearSearch, minkowski, sax } from "../../src/index.ts";
import { answersOf, drawTables, NUMBER_KINDS, rankPlainly, sparseCopy, withTies } from "../tables.ts";

const runs = (count) => ({ numRuns: count * Number(process.env.MLEE_TEST_EFFORT ?? 1) });
const kind = fc.constantFrom("nominal", ...Object.keys(NUMBER_KINDS));
const alike = fc.tuple(kind, fc.integer({ min: 1, max: 10 })).map(([one, width]) => new Array(width).fill(one));
const shape = {
  seed: fc.nat(),
  kinds: fc.oneof(alike, fc.array(kind, { minLength: 1, maxLength: 10 })),
  rowCount: fc.integer({ min: 1, max: 150 }),
  queryCount: fc.constantFrom(1, 8, 35),
  missingShare: fc.constantFrom(0, 0, 0.1, 0.7),
};
const question = fc.record({
  order: fc.constantFrom(2, 2, 1, Infinity, 1.5, 3),
  normalise: fc.boolean(),
  k: fc.constantFrom(1, 2, 5, 60),
  skipIdentical: fc.boolean(),
});

const allSearches = (options) => [
  linearSearch(options),
  kdTree({ ...options, leafSize: 16 }),
  ballTree({ ...options, leafSize: 16 }),
];

function expectPlainAnswers(data, queries, { order, normalise, k, skipIdentical }, searches = allSearches) {
  const ranked = rankPlainly(data, queries, order, normalise).map((all) =>
    all.filter(({ sum }) => !skipIdentical || sum > 0),
  );
  // A radius that some row lies exactly on.
  const radius = ranked[0][Math.min(k, ranked[0].length - 1)]?.distance ?? 0;
  const nearest = answersOf(ranked.map((all) => withTies(all, k)));
  const within = answersOf(ranked.map((all) => all.filter(({ distance }) => distance <= radius)));
  const distance = order === Infinity ? chebyshev({ normalise }) : minkowski({ order, normalise });
  for (const search of searches({ distance, skipIdentical })) {
    const index = search.fit(data);
    expect(answersOf(index.nearest(queries, k)), search.definition.name).toEqual(nearest);
    expect(answersOf(index.within(queries, radius)), search.definition.name).toEqual(within);
  }
}

describe("every search returns what a plain float64 loop does", () => {
  test("on mixed, missing, tied, huge, tiny and nearly equal values", () => {
    const property = fc.property(fc.record(shape), question, (drawn, asked) => {
      const { data, queries } = drawTables(drawn);
      expectPlainAnswers(data, queries, asked);
    });
    fc.assert(property, runs(150));
  });

  test("on enough rows for the kernel's tables", () => {
    const long = { ...shape, rowCount: fc.constantFrom(2048, 2500), queryCount: fc.constantFrom(8, 8, 35) };
    const property = fc.property(fc.record(long), question, (drawn, asked) => {
      const { data, queries } = drawTables(drawn);
      expectPlainAnswers(data, queries, asked, (options) => [linearSearch(options)]);
    });
    fc.assert(property, runs(30));
  });

  test("on sparse data", () => {
    const wide = { ...shape, rowCount: fc.integer({ min: 1, max: 50 }), queryCount: fc.constantFrom(1, 8) };
    const property = fc.property(fc.record(wide), question, (drawn, asked) => {
      const kinds = Array.from({ length: 40 }, (_, axis) => drawn.kinds[axis % drawn.kinds.length]);
      const { data, queries } = drawTables({ ...drawn, kinds, zeroShare: 0.93 });
      expectPlainAnswers(sparseCopy(data), queries, asked, (options) => [linearSearch(options), kdTree(options)]);
    });
    fc.assert(property, runs(60));
  });

  test("with the cosine and SAX distances", () => {
    const numeric = fc.record(shape).filter(({ kinds }) => !kinds.includes("nominal"));
    const property = fc.property(numeric, fc.constantFrom(cosine(), sax({ segments: 3 })), (drawn, distance) => {
      const { data, queries } = drawTables(drawn);
      const matrix = distance.fit(data).between(queries, data);
      for (const search of allSearches({ distance })) {
        const { starts, distances } = search.fit(data).nearest(queries, 3);
        for (let query = 0; query < queries.rowCount; query++) {
          const all = matrix.slice(query * data.rowCount, (query + 1) * data.rowCount).sort();
          const found = distances.subarray(starts[query], starts[query + 1]);
          expect(found.length).toBeGreaterThanOrEqual(Math.min(3, data.rowCount));
          expect(found).toEqual(all.subarray(0, found.length));
        }
      }
    });
    fc.assert(property, runs(15));
  });

  test("when two indexes take turns with the kernel's memory", () => {
    const [small, large] = [40, 900].map((rowCount) =>
      drawTables({ seed: rowCount, kinds: ["uniform", "grid", "uniform"], rowCount, queryCount: 6, missingShare: 0 }),
    );
    const turns = [small, large].map(({ data, queries }) => ({
      index: linearSearch().fit(data),
      queries,
      expected: answersOf(rankPlainly(data, queries, 2, true).map((all) => withTies(all, 2))),
    }));
    for (const { index, queries, expected } of [...turns, ...turns]) {
      expect(answersOf(index.nearest(queries, 2))).toEqual(expected);
    }
  });
});

describe("the work done", () => {
  const draw = (width) => {
    const kinds = new Array(width).fill("uniform");
    const { data } = drawTables({ seed: 1, kinds, rowCount: 20_000, queryCount: 0, missingShare: 0 });
    return { data, queries: selectRows(data, [...new Array(1100).keys()]) };
  };

  test("the kernel measures few distances exactly, and trees scan few rows", () => {
    const { data, queries } = draw(2);
    const linear = linearSearch().fit(data).nearest(queries, 3);
    expect(linear.work.rowsScanned).toBe(20_000 * 1100);
    expect(linear.work.exactDistances).toBeLessThan(linear.work.rowsScanned / 50);
    for (const search of [kdTree(), ballTree(), fastestSearch()]) {
      const found = search.fit(data).nearest(queries, 3);
      expect(answersOf(found)).toEqual(answersOf(linear));
      expect(found.work.rowsScanned).toBeLessThan(linear.work.rowsScanned / 5);
    }
  });

  test("the fastest search builds no tree that would rule out nothing", () => {
    const { data, queries } = draw(24);
    const fastest = fastestSearch().fit(data).nearest(queries, 3);
    expect(fastest.work.nodesVisited).toBe(0);
    const some = selectRows(queries, [...new Array(50).keys()]);
    expect(answersOf(fastest).slice(0, 50)).toEqual(answersOf(kdTree().fit(data).nearest(some, 3)));
  });

  test("sparse rows are shortlisted", () => {
    const kinds = new Array(200).fill("uniform");
    const { data, queries } = drawTables({
      seed: 1,
      kinds,
      rowCount: 400,
      queryCount: 4,
      missingShare: 0,
      zeroShare: 0.95,
    });
    const { work } = linearSearch().fit(sparseCopy(data)).nearest(queries, 1);
    expect(work.exactDistances).toBeLessThan(work.rowsScanned / 10);
  });
});
