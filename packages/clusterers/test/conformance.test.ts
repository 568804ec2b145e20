import { selectRows } from "@mlee/core-data";
import { clustererChecks, runChecks } from "@mlee/testkit";
import { expect, test } from "vitest";
import { place, selectPoints } from "../src/space/points.ts";
import { fitSpace } from "../src/space/space.ts";
import { clustererOf, emptyTables, numericTable, registry, renumbered } from "./tables.ts";

const LINKS = ["single", "complete", "ward", "centroid", "mean", "neighbour-joining"];

/** In place of the bare name: other code paths, and less effort than the defaults spend on a small table. */
const SPECS = {
  kmeans: [
    "kmeans k=3 restarts=2 printDeviations=true",
    "kmeans k=3 restarts=2 init=random distance=manhattan fillMissing=false",
    "kmeans k=3 restarts=1 init=canopy",
  ],
  em: ["em k=3 restarts=3 kmeansRuns=2", "em folds=2 maxClusters=3 restarts=1 kmeansRuns=1"],
  hierarchical: [
    ...LINKS.map((link) => `hierarchical k=3 link=${link} printNewick=true`),
    "hierarchical distance=chebyshev k=3",
  ],
  canopy: ["canopy", "canopy k=4 fillMissing=false pruneEvery=10"],
  filtered: ["filtered filter=(keep attributes=1-3) base=(em k=2 restarts=1 kmeansRuns=1)"],
};

const names = registry.definitions.filter(({ kind }) => kind === "clusterer").map(({ name }) => name);
const specs = names.flatMap((name) => SPECS[name] ?? name);

const UNROOTED = { findsGroups: "its tree has no root, so the last joins need not be between the groups" };

test.each(specs)("%s passes the testkit", (spec) => {
  runChecks(clustererChecks(clustererOf(spec), { exempt: spec.includes("neighbour-joining") ? UNROOTED : {} }));
});

// The kit's tables are too full for the code that skips zeros.
test.each(specs)("%s clusters a nearly empty table alike whether it is stored sparse or dense", (spec) => {
  const { dense, sparse } = emptyTables(3);
  const [expected, actual] = [dense, sparse].map((table) => clustererOf(spec).fit(table));
  expect(actual.assign(sparse)).toEqual(expected.assign(dense));
  expect(actual.assign(dense)).toEqual(expected.assign(sparse));
  for (const [name, value] of Object.entries(expected.measures()))
    expect(actual.measures()[name]).toBeCloseTo(value, 6);
});

test.each(["kmeans", "kmeans init=random", "kmeans init=canopy", "em", "hierarchical", "farthest-first", "canopy"])(
  "%s makes no more clusters than there are distinct rows",
  (spec) => {
    const table = numericTable([[0], [5], [0], [9], [5], [0]]);
    const model = clustererOf(`${spec} k=1000000`).fit(table);
    expect([model.clusterCount, new Set(model.assign(table)).size]).toEqual([3, 3]);
  },
);

test.each(["kmeans", "em k=2", "hierarchical link=ward", "farthest-first", "canopy k=2"])(
  "%s finds the same two groups at any magnitude",
  (spec) => {
    for (const scale of [1e-3, 1e12, 1.7e307]) {
      const table = numericTable([-10, -9, -8.5, 8, 9, 10].map((value) => [value * scale]));
      const clusters = clustererOf(spec).fit(table).assign(table);
      expect(Array.from(clusters, (cluster) => cluster === clusters[0])).toEqual([
        true,
        true,
        true,
        false,
        false,
        false,
      ]);
    }
  },
);

test.each(["kmeans k=3", "em k=3"])("%s finds rare rows that the sample of a large table lacks", (spec) => {
  const wide = numericTable([0, 5, 9].map((value) => new Array(100).fill(value)));
  const table = selectRows(wide, new Int32Array(6000).fill(1, 0, 1).fill(2, 1, 2));
  expect(renumbered(clustererOf(spec).fit(table).assign(table)).slice(0, 4)).toEqual([0, 1, 2, 2]);
});

test("a sample holds the points and weights of its rows, dense or sparse", () => {
  for (const table of Object.values(emptyTables(1))) {
    const [space, rows] = [fitSpace(table), Int32Array.of(7, 2, 39)];
    const { values, axes, weights } = place(space, selectRows(table, rows));
    expect(selectPoints(place(space, table), rows)).toMatchObject({ values, axes, weights, count: 3 });
  }
});
