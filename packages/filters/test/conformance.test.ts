import { em, farthestFirst } from "@mlee/clusterers";
import { createRegistry, isDefinition, parseSpec } from "@mlee/core-data";
import { c45 } from "@mlee/learners";
import { filterChecks, runChecks } from "@mlee/testkit";
import { describe, expect, test } from "vitest";
import * as exported from "../src/index.ts";

const registry = createRegistry([...Object.values(exported).filter(isDefinition), c45, em, farthestFirst]);

// The kit moves the target to the front, so attributes are given by name.
/** The specs to check in place of the bare name: required options and other code paths. */
const SPECS = {
  "add-cluster": ["add-cluster clusterer=farthest-first ignore=score"],
  "add-labels": ["add-labels attribute=shape labels=long sort=true"],
  "add-noise": ["add-noise attributes=shape,score percent=30 useMissing=true"],
  "add-predictions": ["add-predictions learner=c45 distribution=true"],
  "as-date": ["as-date lenient=true"],
  "as-numeric": ["as-numeric codes=true lenient=true"],
  binarise: ["binarise", "binarise byTarget=true nominal=true"],
  chain: ["chain filter=impute filter=resample filter=normalise"],
  clean: ["clean min=1 max=9 aboveMax=missing decimals=1"],
  "cluster-membership": ["cluster-membership clusterer=(em k=2 restarts=1 kmeansRuns=1)"],
  copy: ["copy attributes=first-last"],
  derive: ['derive expression="size / count"'],
  discretise: ["discretise optimise=true", "discretise method=frequency bins=3 binary=true"],
  "encode-labels": ["encode-labels minLabels=2"],
  "first-differences": ["first-differences attributes=first-last"],
  impute: ["impute", "impute method=median"],
  indicator: ["indicator attribute=shape"],
  "keep-frequent": ["keep-frequent attribute=shape"],
  "merge-labels": ["merge-labels attribute=shape"],
  "merge-rare": ["merge-rare minCount=20"],
  outliers: ["outliers outlier=0.2 offsets=true"],
  partitioned: [
    "partitioned filter=normalise part=(keep attributes=size) filter=binarise part=(keep attributes=shape)",
  ],
  relabel: ["relabel names=round:flat"],
  remove: ["remove attributes=size"],
  "remove-misclassified": ["remove-misclassified learner=c45"],
  "remove-rows": ["remove-rows rows=last"],
  "remove-with-values": ["remove-with-values attribute=shape labels=1"],
  rename: ["rename attributes=size to=length"],
  reorder: ["reorder attributes=last-first"],
  keep: ["keep attributes=size,note"],
  "set-target": ["set-target attribute=outcome"],
  "swap-labels": ["swap-labels attribute=shape"],
  "time-shift": ["time-shift attributes=first-last consecutive=true"],
  "to-bags": ["to-bags attribute=shape"],
  transform: ["transform function=log"],
  where: ['where expression="size > 2"'],
};

/** By name. Only what a filter cannot meet by design; a fault is mended. */
const EXEMPT = {
  "add-id": {
    batchIndependent: "a row's number is its place in the batch",
    learnsNothing: "later rows are numbered on from the last training row",
  },
  obfuscate: { learnsNothing: "texts are numbered in the order in which they were met" },
  "time-shift": { batchIndependent: "a row takes its values from another" },
};

/** Filters that cannot take the kit's tables at all. Each has tests of its own. */
const UNCHECKED = {
  transpose: "it takes numeric tables only, and refuses every later batch",
};

const names = registry.definitions
  .filter(({ kind, name }) => kind === "filter" && !(name in UNCHECKED))
  .map(({ name }) => name);

describe.each(names.flatMap((name) => SPECS[name] ?? name))("%s", (spec) => {
  const filter = () => parseSpec(registry, "filter", spec).algorithm;
  const exempt = EXEMPT[spec.split(" ")[0]] ?? {};

  test("passes the testkit", () => runChecks(filterChecks(filter(), { exempt })));

  test.each(Object.keys(exempt))("needs its exemption from %s", (name) => {
    expect(filterChecks(filter()).find((check) => check.name === name).run).toThrow(`fails "${name}"`);
  });
});
