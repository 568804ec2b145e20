import { createRegistry, formatSpec, fromRows, isDefinition, parseSpec, selectRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import * as neighbours from "../../src/index.ts";
import { answersOf, numericTable } from "../tables.ts";

const { ballTree, euclidean, fastestSearch, kdTree, linearSearch } = neighbours;
const registry = createRegistry(Object.values(neighbours).filter(isDefinition));
const line = numericTable([[0], [2], [4], [4], [8]]);

test("rows that tie with the k-th are returned too, by position", () => {
  const found = linearSearch()
    .fit(line)
    .nearest(numericTable([[3], [8]]), 1);
  expect(answersOf(found)).toEqual(["1:0.125 2:0.125 3:0.125", "4:0"]);
});

test("exclude leaves out one row, and skipIdentical every identical one", () => {
  const query = selectRows(line, [2]);
  expect(
    answersOf(
      linearSearch()
        .fit(line)
        .nearest(query, 1, { exclude: [2] }),
    ),
  ).toEqual(["3:0"]);
  expect(answersOf(linearSearch({ skipIdentical: true }).fit(line).nearest(query, 1))).toEqual(["1:0.25"]);
});

test("an update adds rows and widens the ranges, and leaves the old index as it was", () => {
  const before = kdTree().fit(line);
  const after = before.update(numericTable([[16]]));
  expect(answersOf(after.nearest(numericTable([[14]]), 2))).toEqual(["5:0.125 4:0.375"]);
  expect(answersOf(before.nearest(numericTable([[14]]), 1))).toEqual(["4:0.75"]);
});

test("the state is plain data that holds only the rows shown", () => {
  const { state } = ballTree().fit(selectRows(line, [4, 0]));
  expect(state.data.columns[0].values).toEqual(Float64Array.of(8, 0));
  const restored = ballTree().restore(structuredClone(state));
  expect(answersOf(restored.within(numericTable([[2]]), 0.75))).toEqual(["1:0.25 0:0.75"]);
});

test("queries are matched by name, and an unseen label differs from all", () => {
  const colour = (values) => ({ name: "colour", type: "nominal", values });
  const size = { name: "size", type: "numeric" };
  const data = fromRows(
    [colour(["red", "blue"]), size],
    [
      ["red", 0],
      ["blue", 1],
    ],
  );
  const queries = fromRows(
    [size, colour(["green", "blue"])],
    [
      [1, "blue"],
      [0, "green"],
    ],
  );
  expect(answersOf(fastestSearch().fit(data).nearest(queries, 1))).toEqual(["1:0", "0:1"]);
});

test.each([linearSearch, kdTree, ballTree, fastestSearch])(
  "$name copes with no rows, queries or attributes",
  (search) => {
    const none = numericTable([], 1);
    expect(answersOf(search().fit(none).nearest(line, 2))).toEqual(["", "", "", "", ""]);
    expect(answersOf(search().fit(line).nearest(none, 2))).toEqual([]);
    const blind = search({ distance: euclidean({ invert: true }) }).fit(line);
    expect(answersOf(blind.nearest(line, 1))[0]).toBe("0:0 1:0 2:0 3:0 4:0");
  },
);

test("bad arguments are refused by name, and a signal stops a search", () => {
  const index = linearSearch().fit(line);
  expect(() => index.nearest(line, 0.5)).toThrow("linear-search: k must be a whole number of at least 1, got 0.5");
  expect(() => index.within(line, NaN)).toThrow("the radius must be a number of at least 0, got NaN");
  expect(() => index.nearest(line, 1, { exclude: [0] })).toThrow("each of the 5 queries, got 1");
  expect(() => index.nearest(line, 1, { signal: AbortSignal.abort(new Error("stop")) })).toThrow("stop");
});

test.each([
  ['LinearNNSearch -A "weka.core.EuclideanDistance -R first-last" -S', "linear-search skipIdentical=true"],
  [
    'KDTree -A "weka.core.EuclideanDistance -D -R 1-3 -V" -S weka.core.neighboursearch.kdtrees.SlidingMidPointOfWidestSide -W 0.01 -L 40 -N',
    "kd-tree distance=(euclidean normalise=false attributes=1-3 invert=true) leafSize=40",
  ],
  [
    'BallTree -A "weka.core.MinkowskiDistance -P 3.0 -R first-last" -C "weka.core.neighboursearch.balltrees.TopDownConstructor -S weka.core.neighboursearch.balltrees.PointsClosestToFurthestChildren -N 40"',
    "ball-tree distance=(minkowski order=3)",
  ],
])("Weka's %s pastes in", (spec, ours) => {
  const { algorithm } = parseSpec(registry, "search", `weka.core.neighboursearch.${spec}`);
  expect(formatSpec(algorithm, { brief: true })).toBe(ours);
});
