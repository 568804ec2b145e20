// Tables on which a formula divides by 0 or a search finds nothing.
import { type Clusterer, type Dataset, rowNumbers, selectRows, sliceRows, toRows } from "@mlee/core-data";
import { ensure, type Rule } from "../check.ts";
import { forEachGap } from "../tables/problems.ts";
import { changeInputs, outlying, withNewLabel } from "../tables/variants.ts";
import { ensureSound, onCleanTable, withClassesOnly } from "./answers.ts";

/** A rule that the model of a changed training table gives sound answers, for that table and for the usual one. */
function copesWith(what: string, change: (train: Dataset, clusterer: Clusterer) => Dataset): Rule<Clusterer> {
  return {
    demand: `It must cope with ${what}.`,
    verify: onCleanTable((clusterer, { train, test }) => {
      const changed = change(train, clusterer);
      const model = clusterer.fit(changed);
      ensureSound(model, changed);
      ensureSound(model, test);
    }),
  };
}

export const oneRow = copesWith("as few rows as its capabilities allow", (train, { capabilities }) =>
  sliceRows(train, 0, Math.max(1, capabilities.minRows ?? 0)),
);

export const constantColumns = copesWith("attributes that have one value", (train) => {
  const [first] = toRows(sliceRows(train, 0, 1));
  const isKept = (position: number): boolean => position % 2 === 1;
  return changeInputs(train, (cell, attribute) => {
    const position = train.attributes.indexOf(attribute);
    return isKept(position) ? cell : first[position];
  });
});

export const negativeNumbers = copesWith("negative numbers", (train) =>
  changeInputs(train, (cell) => (typeof cell === "number" ? -1 - cell : cell)),
);

export const equalRows: Rule<Clusterer> = {
  demand: "Rows that are all equal must give one cluster, however many were asked for.",
  verify: onCleanTable((clusterer, { train, test }) => {
    const model = clusterer.fit(selectRows(train, rowNumbers(0, train.rowCount).fill(0)));
    ensure(model.clusterCount === 1, `it has ${model.clusterCount} clusters`);
    ensureSound(model, test);
  }),
};

export const missingValues: Rule<Clusterer> = {
  demand: "It declares that it takes missing values, so whole rows and whole columns may be missing.",
  appliesTo: ({ capabilities }) => capabilities.missing,
  verify: (clusterer) =>
    forEachGap(withClassesOnly(clusterer), (train, tests) => {
      const model = clusterer.fit(train);
      for (const test of tests) ensureSound(model, test);
    }),
};

export const unseenValues: Rule<Clusterer> = {
  demand:
    "It must assign rows whose numbers lie far outside those it was fitted on, or whose labels no training row had.",
  verify: onCleanTable((clusterer, { train, test }) => {
    const model = clusterer.fit(withNewLabel(train, { used: false }));
    ensureSound(model, outlying(test));
    ensureSound(model, withNewLabel(test, { used: true }));
  }),
};
