// What makes it a clusterer.
import {
  type Clusterer,
  type ClusterModel,
  codesOf,
  type Dataset,
  rowNumbers,
  targetIndex,
  withWeights,
} from "@mlee/core-data";
import { ensure, type Rule } from "../check.ts";
import { ensureAbortGetsThrough } from "../common-rules.ts";
import { ensureSame } from "../difference.ts";
import { percent } from "../learner/answers.ts";
import { outlying } from "../tables/variants.ts";
import { ensureSound, onCleanTable, onEachTable } from "./answers.ts";

/** Of three equal groups, two clusters can get two thirds right, and chance gets a third. */
const MIN_AGREEMENT = 0.6;

/** The share of test rows whose group is the commonest among the training rows of their cluster. */
function agreementOf(model: ClusterModel, train: Dataset, test: Dataset): number {
  const [trainGroups, testGroups] = [train, test].map((rows) => [...codesOf(rows, targetIndex(rows))]);
  const trainClusters = model.assign(train);
  const commonestIn = (cluster: number): number | undefined => {
    const groups = trainGroups.filter((_, row) => trainClusters[row] === cluster);
    const countOf = (group: number): number => groups.filter((other) => other === group).length;
    return groups.toSorted((a, b) => countOf(b) - countOf(a))[0];
  };
  return model.assign(test).filter((cluster, row) => commonestIn(cluster) === testGroups[row]).length / test.rowCount;
}

export const findsGroups: Rule<Clusterer> = {
  demand: "Where the rows form groups that lie far apart, its clusters must tell the groups of new rows.",
  verify: onCleanTable((clusterer, { train, test }) => {
    const agreement = agreementOf(clusterer.fit(train), train, test);
    ensure(agreement >= MIN_AGREEMENT, `the clusters tell the group of only ${percent(agreement)} of the rows`);
  }),
};

export const memberships: Rule<Clusterer> = {
  demand: "A row's memberships must be at least 0 and sum to 1, and that of its own cluster must be the largest.",
  verify: onEachTable((clusterer, { train, test }) => ensureSound(clusterer.fit(train), test)),
};

export const densities: Rule<Clusterer> = {
  demand: "Its density must be lower at outliers than at rows like those it was fitted on.",
  appliesTo: ({ hasDensity, capabilities }) => hasDensity && capabilities.attributes.includes("numeric"),
  verify: onCleanTable((clusterer, { train }) => {
    const model = clusterer.fit(train);
    const [usual, far] = [model.logDensities(train), model.logDensities(outlying(train))];
    const row = usual.findIndex((log, at) => !(log > far[at]));
    ensure(row < 0, `the log density is ${usual[row]} at row ${row + 1}, and ${far[row]} far from all rows`);
  }),
};

export const weights: Rule<Clusterer> = {
  demand: "It declares that it takes weights, so they must have some effect on its model.",
  appliesTo: ({ capabilities }) => capabilities.weights,
  verify: onCleanTable((clusterer, { train }) => {
    const uneven = rowNumbers(0, train.rowCount).map((row) => (row % 4 === 0 ? 20 : 1));
    const [plain, weighted] = [clusterer.fit(train), clusterer.fit(withWeights(train, uneven))];
    try {
      ensureSame("state", weighted.state, plain.state);
    } catch {
      return;
    }
    throw new Error("weights of 20 to 1 leave its state as it is without them");
  }),
};

export const prints: Rule<Clusterer> = {
  demand: "Its text must be free of NaN and undefined, and its measures must be numbers with one-word names.",
  verify: onEachTable((clusterer, { train }) => {
    const model = clusterer.fit(train);
    const slip = /\bNaN\b|\bundefined\b|\[object /.exec(model.describe());
    ensure(slip === null, `its text holds "${slip?.[0]}"`);
    for (const [name, value] of Object.entries(model.measures())) {
      ensure(/^\w+$/.test(name) && Number.isFinite(value), `its measure "${name}" is ${value}`);
    }
  }),
};

export const abort: Rule<Clusterer> = {
  demand: "It must let an abort through, so that a time limit or the user can stop it.",
  verify: onCleanTable((clusterer, { train, test }) => {
    ensureAbortGetsThrough((run) => clusterer.fit(train, run).assign(test, run));
  }),
};
