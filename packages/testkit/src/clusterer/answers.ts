import type { Clusterer, ClusterModel, Dataset } from "@mlee/core-data";
import { ensure, type Rule } from "../check.ts";
import { ROUNDING } from "../difference.ts";
import { forEachProblem, forEachTarget, type Verify } from "../tables/problems.ts";

/** All that a model says about some rows, copied. */
export interface Answers {
  readonly clusters: number[];
  readonly memberships: number[];
  readonly logDensities: number[];
}

export function answersOf(model: ClusterModel, rows: Dataset): Answers {
  return {
    clusters: [...model.assign(rows)],
    memberships: [...model.memberships(rows)],
    logDensities: model.clusterer.hasDensity ? [...model.logDensities(rows)] : [],
  };
}

/** Throws unless each row has shares that sum to 1, of which its own cluster's is the largest, and a finite density. */
export function ensureSound(model: ClusterModel, rows: Dataset): void {
  const { clusterCount } = model;
  ensure(Number.isInteger(clusterCount) && clusterCount >= 1, `it has ${clusterCount} clusters`);
  const { clusters, memberships, logDensities } = answersOf(model, rows);
  for (const [row, cluster] of clusters.entries()) {
    const shares = memberships.slice(row * clusterCount, (row + 1) * clusterCount);
    const total = shares.reduce((sum, share) => sum + share, 0);
    const isDistribution = shares.every((share) => share >= 0) && Math.abs(total - 1) <= ROUNDING;
    ensure(isDistribution, `the memberships of row ${row + 1} are ${shares.join(", ")}`);
    const isLargest = shares.every((share) => share <= shares[cluster] + ROUNDING);
    ensure(isLargest, `row ${row + 1} is in cluster ${cluster}, but its memberships are ${shares.join(", ")}`);
  }
  const unsound = logDensities.findIndex((log) => !Number.isFinite(log));
  ensure(unsound < 0, `the log density of row ${unsound + 1} is ${logDensities[unsound]}`);
}

/** A clusterer never sees the target, so one type of it will do. Its labels are the rows' hidden groups. */
export function withClassesOnly(clusterer: Clusterer): Clusterer {
  return { ...clusterer, capabilities: { ...clusterer.capabilities, targets: ["nominal"] } };
}

export function onCleanTable(verify: Verify<Clusterer>): Rule<Clusterer>["verify"] {
  return (clusterer) => forEachTarget(withClassesOnly(clusterer), {}, (problem) => verify(clusterer, problem));
}

/** On a clean table, and on one with such gaps and weights as the capabilities allow. */
export function onEachTable(verify: Verify<Clusterer>): Rule<Clusterer>["verify"] {
  return (clusterer) => forEachProblem(withClassesOnly(clusterer), (problem) => verify(clusterer, problem));
}
