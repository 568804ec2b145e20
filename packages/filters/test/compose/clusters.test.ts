import { em, hierarchical, kmeans } from "@mlee/clusterers";
import { fromRows, toRows, withTarget } from "@mlee/core-data";
import { expect, test } from "vitest";
import { addCluster, clusterMembership } from "../../src/index.ts";

const attributes = [
  { name: "kind", type: "nominal", values: ["p", "unused", "q"] },
  { name: "id", type: "numeric" },
  { name: "x", type: "numeric" },
];
const tableOf = (rows) => fromRows(attributes, rows, { target: "kind" });
const train = tableOf([
  ["p", 0, -1],
  ["p", 900, 1],
  ["q", 1, 9],
  ["q", 901, 11],
  ["q", 2, 9],
  ["q", 902, 11],
]);

test("add-cluster adds a last attribute, by neither the target nor what is ignored", () => {
  const { fitted, output } = addCluster({ clusterer: hierarchical(), ignore: "id" }).fit(train);
  expect(output.attributes[3]).toEqual({ name: "cluster", type: "nominal", values: ["cluster1", "cluster2"] });
  expect(output.target).toBe(0);
  expect(
    toRows(output)
      .map((row) => row[3].at(-1))
      .join(""),
  ).toBe("112222");
  expect(toRows(fitted.apply(tableOf([["p", 0, 8]])))).toEqual([["p", 0, 8, "cluster2"]]);
});

test("cluster-membership clusters each class apart, and weighs the classes by Bayes's rule", () => {
  const { fitted, output } = clusterMembership({ clusterer: em({ k: 1 }), ignore: "id" }).fit(train);
  expect(output.attributes.map(({ name }) => name)).toEqual(["pCluster_0_0", "pCluster_2_0", "kind"]);
  expect(output.target).toBe(2);
  // Midway between two equally wide classes, only their sizes tell; the row's own class must not.
  expect(toRows(fitted.apply(tableOf([["p", 0, 5]])))).toEqual([[expect.closeTo(1 / 3), expect.closeTo(2 / 3), "p"]]);
});

test("without a target it gives the clusterer's own memberships", () => {
  const rows = withTarget(train, undefined);
  const clusterer = em({ k: 2, minDeviation: 300 });
  const { output } = clusterMembership({ clusterer }).fit(rows);
  expect(toRows(output).flat()).toEqual([...clusterer.fit(rows).memberships(rows)]);
});

test("it needs a clusterer with a density", () => {
  expect(() => clusterMembership({ clusterer: kmeans() })).toThrow("must have a density, as em has; kmeans has none");
});
