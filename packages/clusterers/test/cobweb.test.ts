import { fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cobweb } from "../src/index.ts";
import { mixedTable, numericTable, renumbered, sum } from "./tables.ts";

const labelled = (rows) =>
  fromRows(
    [...rows[0]].map((_, at) => ({ name: `x${at}`, type: "nominal", values: ["a", "b", "c"] })),
    rows.map((row) => [...row]),
  );

test("two rows part if the category utility exceeds the cutoff", () => {
  // Each attribute is guessed rightly always instead of half the time: (2 * 1/2) / 2 parts.
  const countAt = (cutoff, table) => cobweb({ cutoff }).fit(table).clusterCount;
  expect([0.49, 0.51].map((cutoff) => countAt(cutoff, labelled(["aa", "bb"])))).toEqual([2, 1]);
  // The deviation falls from 4 to the acuity of 1.
  const utility = (1 - 1 / 4) / (2 * Math.sqrt(Math.PI)) / 2;
  expect([0.99, 1.01].map((share) => countAt(share * utility, numericTable([[0], [8]])))).toEqual([2, 1]);
});

test("differences below the acuity make no clusters", () => {
  const table = numericTable([0, 0.1, 0.2, 1.5, 1.6].map((value) => [value]));
  expect(cobweb().fit(table).clusterCount).toBe(1);
  expect(renumbered(cobweb({ acuity: 0.2 }).fit(table).assign(table))).toEqual([0, 0, 0, 1, 1]);
});

test("kinds of rows become branches, and their variants leaves", () => {
  const table = labelled(["aaaa", "bbbb", "aaac", "bbbc", "aaaa", "bbbb"]);
  const labels = cobweb({ seed: -1 })
    .fit(table)
    .diagram()
    .map(({ label }) => label);
  expect(labels).toEqual([
    "node [6]",
    "node [3]",
    "cluster 0 [2]",
    "cluster 1 [1]",
    "node [3]",
    "cluster 2 [2]",
    "cluster 3 [1]",
  ]);
});

test("through merges and splits, each concept holds just the rows of its children", () => {
  const changes = { Merges: 0, Splits: 0 };
  const property = fc.property(fc.nat(), (seed) => {
    const table = mixedTable(seed, 50, { gaps: 0.1, weighted: true });
    const model = cobweb().fit(table);
    const nodes = model.diagram();
    const weightOf = ({ label }) => Number(/\[(.*)\]/.exec(label)[1]);
    expect(weightOf(nodes[0])).toBe(sum(table.weights));
    for (const [at, node] of nodes.entries()) {
      const children = nodes.filter(({ parent }) => parent === at);
      expect(children.length).not.toBe(1);
      if (children.length > 0) expect(sum(children.map(weightOf))).toBe(weightOf(node));
    }
    for (const name of Object.keys(changes)) changes[name] += model.measures()[name];
  });
  fc.assert(property, { numRuns: 15 });
  expect(Math.min(changes.Merges, changes.Splits)).toBeGreaterThan(0);
});
