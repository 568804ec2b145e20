import { fromRows, rowNumbers, selectRows, withWeights } from "@mlee/core-data";
import { chebyshev, euclidean, manhattan } from "@mlee/neighbours";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildDendrogram, cutDendrogram, toDiagram, toNewick } from "../src/hierarchical/tree.ts";
import { hierarchical } from "../src/index.ts";
import { measureRows } from "../src/space/pairs.ts";
import { clustererOf, emptyTables, mixedTable, numericTable, renumbered, sum } from "./tables.ts";

const line = numericTable([0, 1, 4, 9, 11, 30].map((value) => [value]));
const raw = euclidean({ normalise: false });
const rounded = (values) => Array.from(values, (value) => Number(value.toFixed(5)));

// The first five are what Weka 3.6.14 prints; Ward's are SciPy's.
test.each([
  ["SINGLE", [1, 2, 3, 5, 19]],
  ["MEAN", [1, 2, 2.66667, 6, 12.33333]],
  ["CENTROID", [1, 2, 3.5, 8.33333, 25]],
  ["ADJCOMLPETE", [1, 2, 3, 7, 19]],
  ["ADJCOMPLETE", [1, 2, 3, 7, 19]],
  ["WARD", [1, 2, 4.04145, 12.90994, 32.27486]],
])("-L %s merges at the known heights", (link, heights) => {
  const model = clustererOf(`HierarchicalClusterer -L ${link} -A "weka.core.EuclideanDistance -D"`).fit(line);
  expect(rounded(model.state.tree.heights)).toEqual(heights);
});

const across = (d, a, b) => a.flatMap((i) => b.map((j) => d(i, j)));
const inside = (d, rows) => rows.flatMap((i, at) => rows.slice(0, at).map((j) => d(i, j)));
const mean = (values) => sum(values) / values.length;
/** The sum of squared distances to the centre, from the distances alone. */
const scatter = (d, rows) => sum(inside(d, rows).map((distance) => distance ** 2)) / rows.length;
const rise = (d, a, b) => scatter(d, [...a, ...b]) - scatter(d, a) - scatter(d, b);

const DEFINITIONS = {
  single: (d, a, b) => Math.min(...across(d, a, b)),
  complete: (d, a, b) => Math.max(...across(d, a, b)),
  average: (d, a, b) => mean(across(d, a, b)),
  mean: (d, a, b) => mean(inside(d, [...a, ...b])),
  ward: (d, a, b) => Math.sqrt(2 * rise(d, a, b)),
  centroid: (d, a, b) => Math.sqrt(rise(d, a, b) * (1 / a.length + 1 / b.length)),
  "adjusted-complete": (d, a, b) => Math.max(...across(d, a, b)) - Math.max(0, ...inside(d, a), ...inside(d, b)),
};

test.each(Object.keys(DEFINITIONS))("%s link always merges a nearest pair, by its definition, ties or not", (link) => {
  const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 14 }), fc.boolean(), (seed, count, coarse) => {
    const table = mixedTable(seed, count, { coarse });
    const matrix = euclidean().fit(table).between(table);
    const linkOf = (a, b) => DEFINITIONS[link]((i, j) => matrix[i * count + j], a, b);
    const { children, heights } = hierarchical({ link }).fit(table).state.tree;
    const clusters = new Map(Array.from({ length: count }, (_, row) => [row, [row]]));
    for (const [step, height] of heights.entries()) {
      const all = [...clusters.values()];
      const [a, b] = Array.from(children.subarray(2 * step, 2 * step + 2), (node) => clusters.get(node));
      expect(linkOf(a, b)).toBeCloseTo(height, 7);
      expect(Math.min(...inside(linkOf, all))).toBeCloseTo(height, 7);
      for (const node of children.subarray(2 * step, 2 * step + 2)) clusters.delete(node);
      clusters.set(count + step, [...a, ...b]);
    }
  });
  fc.assert(property, { numRuns: 20 });
});

test("the distances are those of @mlee/neighbours, with gaps and on sparse rows", () => {
  for (const table of [mixedTable(1, 40, { gaps: 0.2 }), emptyTables(1).sparse]) {
    for (const distance of [euclidean(), raw, manhattan({ attributes: "2-4" }), chebyshev()]) {
      const measure = measureRows(table, distance, table);
      const found = new Float64Array(40 * 40);
      for (let row = 0; row < 40; row++) measure(row, rowNumbers(0, 40), found.subarray(40 * row));
      expect(rounded(found)).toEqual(rounded(distance.fit(table).between(table)));
    }
  }
});

test.each(["average", "ward", "centroid"])("for %s link a weight counts as copies of the row", (link) => {
  const table = mixedTable(2, 15, { weighted: true });
  const copies = selectRows(
    table,
    [...table.weights].flatMap((weight, row) => new Array(weight).fill(row)),
  );
  const heightsOf = (rows) => rounded(hierarchical({ link }).fit(rows).state.tree.heights.slice(-14));
  expect(heightsOf(table)).toEqual(heightsOf(withWeights(copies, undefined)));
});

test("neighbour joining recovers the tree behind additive distances", () => {
  // Each attribute is an edge, so the Manhattan distance between two rows is the length of their path.
  const table = numericTable([
    [1, 0, 0, 0, 0, 0],
    [0, 9, 0, 0, 0, 0],
    [0, 0, 2, 0, 3, 0],
    [0, 0, 0, 8, 3, 0],
  ]);
  const model = hierarchical({ link: "neighbour-joining", distance: manhattan({ normalise: false }) }).fit(table);
  expect(model.newick()).toBe("(((1:1,2:9):3,3:2):4,4:4);");
});

test("Newick has branch lengths and quotes names", () => {
  const attributes = [
    { name: "name", type: "string" },
    { name: "x", type: "numeric" },
  ];
  const table = fromRows(attributes, [
    ["O'Neil", 0],
    ["a_b (c):\n", 1],
    [null, 4],
  ]);
  expect(hierarchical({ distance: raw }).fit(table).newick()).toBe("(('O''Neil':1,'a_b (c): ':1):2,3:3);");
  const model = hierarchical({ distance: raw, branchLengths: true, printNewick: true }).fit(table);
  expect(model.newick()).toBe("(('O''Neil':1,'a_b (c): ':1):3,3:3);");
  expect(model.describe()).toMatch(/Cluster 0\n\('O''Neil':1,.*\);\n\nCluster 1\n3;/);
});

test("clusters are numbered by their first rows, and a new row joins its nearest row's", () => {
  const model = hierarchical({ k: 3 }).fit(line);
  expect([...model.assign(line)]).toEqual([0, 0, 0, 1, 1, 2]);
  expect([...model.assign(numericTable([[6], [7], [1000]]))]).toEqual([0, 1, 2]);
});

test("a chain deeper than any stack is cut, printed and drawn", () => {
  const count = 30_000;
  const merges = Array.from({ length: count - 1 }, (_, step) => ({ a: step, b: step + 1, height: step + 1 }));
  const tree = buildDendrogram(merges, false);
  const cut = cutDendrogram(tree, 2);
  expect(renumbered(cut.clusters).indexOf(1)).toBe(count - 1);
  expect(toNewick(tree, 2 * count - 2, []).lastIndexOf("(")).toBe(count - 2);
  expect(toDiagram(tree, cut, [])).toHaveLength(2 * count - 1);
});

test("too many rows for the table of pairs are refused with a way out", () => {
  const table = selectRows(line, new Int32Array(40_000));
  expect(() => hierarchical({ link: "ward" }).fit(table)).toThrow(/40000 rows, which take 6.4 GB; cluster a sample/);
});

test("a table of text alone is refused", () => {
  const table = fromRows([{ name: "name", type: "string" }], [["a"], ["b"]]);
  expect(() => hierarchical().fit(table)).toThrow("has no numbers or labels to compare");
});
