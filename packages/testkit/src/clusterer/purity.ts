// A cluster model is a value: it follows from the rows and the seed, however they are stored, and nothing changes it.
import {
  appendRows,
  type Clusterer,
  compact,
  type Dataset,
  loadModelFile,
  rowNumbers,
  saveModelFile,
  selectRows,
  sliceRows,
  toSparse,
} from "@mlee/core-data";
import { type Rule, within } from "../check.ts";
import { ROWS_TRIED_ALONE, registryOf } from "../common-rules.ts";
import { ensureSame, ROUNDING, snapshot } from "../difference.ts";
import type { Problem } from "../tables/problems.ts";
import { asView, outlying, withAwkwardNames } from "../tables/variants.ts";
import { answersOf, onEachTable } from "./answers.ts";

export const sameSeed: Rule<Clusterer> = {
  demand: "The same data and seed must give the same model: take all randomness from context.random.",
  verify: onEachTable((clusterer, { train, test, other }) => {
    const first = clusterer.fit(train, { seed: 7 });
    const expected = snapshot({ state: first.state, ...answersOf(first, test) });
    clusterer.fit(other);
    for (const [which, model] of Object.entries({ first, second: clusterer.fit(train, { seed: 7 }) })) {
      ensureSame(which, { state: model.state, ...answersOf(model, test) }, expected);
    }
  }),
};

export const inputIntact: Rule<Clusterer> = {
  demand: "It must not write to its data, which others share: copy an array before sorting or scaling it.",
  verify: onEachTable((clusterer, problem) => {
    const before = snapshot(problem);
    answersOf(clusterer.fit(problem.train), problem.test);
    ensureSame("data", problem, before);
  }),
};

export const saveAndLoad: Rule<Clusterer> = {
  demand: "A saved and reloaded model must assign and print exactly the same: keep all of it in a plain state.",
  verify: onEachTable((clusterer, { train, test }) => {
    const model = clusterer.fit(train);
    const bytes = saveModelFile({ kind: "clusters", model });
    const loaded = loadModelFile(bytes, registryOf(clusterer), { kind: "clusters" }).model;
    ensureSame("loaded", answersOf(loaded, test), answersOf(model, test));
    ensureSame("the loaded model's text", loaded.describe(), model.describe());
  }),
};

export const assignPure: Rule<Clusterer> = {
  demand: "Assigning rows must not change the state.",
  verify: onEachTable((clusterer, { train, other }) => {
    const model = clusterer.fit(train);
    const before = snapshot(model.state);
    answersOf(model, outlying(other));
    ensureSame("state", model.state, before);
  }),
};

export const batchIndependent: Rule<Clusterer> = {
  demand: "What it says of a row must not depend on the other rows of the batch, which may be empty.",
  verify: onEachTable((clusterer, { train, test, other }) => {
    const model = clusterer.fit(train);
    const { clusterCount } = model;
    const { clusters, memberships } = answersOf(model, appendRows(test, outlying(other)));
    within("on no rows", () => answersOf(model, sliceRows(test, 0, 0)));
    for (const row of rowNumbers(0, ROWS_TRIED_ALONE)) {
      const alone = answersOf(model, selectRows(test, [row]));
      const shares = memberships.slice(row * clusterCount, (row + 1) * clusterCount);
      ensureSame(`alone, the cluster of row ${row + 1}`, alone.clusters[0], clusters[row]);
      ensureSame(`alone, the memberships of row ${row + 1}`, alone.memberships, shares, ROUNDING);
    }
  }),
};

type Layout = (rows: Dataset) => Dataset;

function ensureAlike(clusterer: Clusterer, { train, test }: Problem, changed: Layout, plain: Layout): void {
  const [actual, expected] = [changed, plain].map((layOut) => answersOf(clusterer.fit(layOut(train)), layOut(test)));
  ensureSame("answers", actual, expected, ROUNDING);
}

export const sparse: Rule<Clusterer> = {
  demand: "Sparse columns must give the same clusters as dense ones.",
  verify: onEachTable((clusterer, problem) => ensureAlike(clusterer, problem, toSparse, compact)),
};

export const views: Rule<Clusterer> = {
  demand: "A view must give the same clusters as a copy of its rows: read cells with numbersOf and its kin.",
  verify: onEachTable((clusterer, problem) => {
    const viewOf: Layout = (rows) => asView(rows, problem.other);
    ensureAlike(clusterer, problem, viewOf, (rows) => compact(viewOf(rows)));
  }),
};

export const awkwardNames: Rule<Clusterer> = {
  demand: 'Names and labels such as "__proto__" must give the same clusters as any others.',
  verify: onEachTable((clusterer, problem) => ensureAlike(clusterer, problem, withAwkwardNames, compact)),
};
