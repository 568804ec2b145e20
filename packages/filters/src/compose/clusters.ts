// Filters that put what a clusterer says about each row into the table.

import {
  algorithmOption,
  type Clusterer,
  type ClusterModel,
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  filterRows,
  inputsOf,
  option,
  type Schema,
  type Stage,
  selectAttributes,
  stageOf,
  targetOf,
  totalWeight,
} from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { appendFields, type Field, numericField, replaceFields } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { readRange } from "../shared/choose.ts";
import { EMPTY_TEXT, UNSUPERVISED } from "../shared/options.ts";
import { contextOfStep } from "./steps.ts";

const OPTIONS = {
  clusterer: algorithmOption<Clusterer>("clusterer", {
    flag: "-W",
    help: "the clusterer, which is fitted on the training rows",
  }),
  ignore: option(EMPTY_TEXT, { flag: "-I", help: "attributes that the clusterer is not shown, as in first-3,6,age" }),
};

/** Neither the target nor what is ignored, nor the types that the clusterer cannot take, such as free text. */
function shownTo(owner: string, clusterer: Clusterer, ignore: string, train: Dataset): Dataset {
  const ignored = new Set(ignore === "" ? [] : readRange(owner, "ignore", ignore, train));
  const isShown = (index: number): boolean =>
    !ignored.has(index) && clusterer.capabilities.attributes.includes(train.attributes[index].type);
  return selectAttributes(train, inputsOf(train).filter(isShown));
}

/** Adds the nominal attribute `cluster`, with the labels `cluster1`, `cluster2` and so on. */
export const addCluster = defineBuiltIn({
  name: "add-cluster",
  aliases: [`${UNSUPERVISED}.AddCluster`],
  summary: "Adds each row's cluster as an attribute",
  differences: ["Attributes of a type that the clusterer cannot take, such as text, are ignored."],
  options: OPTIONS,
  capabilities: ({ clusterer }) => ({ ...clusterer.capabilities, attributes: ANY_TABLE.attributes }),
  fit: (train, { clusterer, ignore }, context) =>
    stageOf(clusterer.fit(shownTo("add-cluster", clusterer, ignore, train), context)),
  apply({ schema, state }, rows, { clusterer }) {
    const model = clusterer.restore(schema, state);
    const values = Array.from({ length: model.clusterCount }, (_, cluster) => `cluster${cluster + 1}`);
    const column = { kind: "codes", values: model.assign(rows) } as const;
    return appendFields(rows, [{ attribute: { name: "cluster", type: "nominal", values }, column }]);
  },
});

/** The clusters of one class, or of all rows. */
interface Group extends Stage {
  readonly code: number;
  readonly logWeight: number;
}

function hasClasses(schema: Schema): boolean {
  return schema.target !== undefined && targetOf(schema).type === "nominal";
}

function fitGroups(train: Dataset, clusterer: Clusterer, shown: Dataset, context: Context): Group[] {
  const codes = hasClasses(train) ? codesOf(train, train.target as number) : undefined;
  const groups = (codes === undefined ? [] : classesOf(train)).flatMap((_, code) => {
    const rows = filterRows(shown, (row) => codes?.[row] === code);
    const weight = totalWeight(rows);
    if (weight === 0) return [];
    return { ...stageOf(clusterer.fit(rows, contextOfStep(context, code))), code, logWeight: Math.log(weight) };
  });
  return groups.length > 0 ? groups : [{ ...stageOf(clusterer.fit(shown, context)), code: 0, logWeight: 0 }];
}

/** Per group, its probability given each row, by Bayes's rule. */
function sharesOfGroups(groups: readonly Group[], models: readonly ClusterModel[], rows: Dataset): Float64Array[] {
  const logs = models.map((model, at) => model.logDensities(rows).map((log) => log + groups[at].logWeight));
  const highest = logs[0].map((_, row) => logs.reduce((max, each) => Math.max(max, each[row]), -Infinity));
  const odds = logs.map((each) => each.map((log, row) => (log === highest[row] ? 1 : Math.exp(log - highest[row]))));
  const totals = highest.map((_, row) => odds.reduce((sum, each) => sum + each[row], 0));
  return odds.map((each) => each.map((value, row) => value / totals[row]));
}

/** Replaces the inputs by the probability of each cluster. With a nominal target, each class is clustered apart. */
export const clusterMembership = defineBuiltIn({
  name: "cluster-membership",
  aliases: [`${UNSUPERVISED}.ClusterMembership`],
  summary: "Replaces the inputs by cluster probabilities",
  differences: [
    "Attributes of a type that the clusterer cannot take, such as text, are ignored.",
    "Training rows without a class are not clustered, unless no row has one.",
  ],
  options: OPTIONS,
  capabilities: ({ clusterer }) => ({ ...clusterer.capabilities, attributes: ANY_TABLE.attributes }),
  check: ({ clusterer }) =>
    clusterer.hasDensity
      ? undefined
      : `clusterer must have a density, as em has; ${clusterer.definition.name} has none`,
  fit: (train, { clusterer, ignore }, context) => ({
    groups: fitGroups(train, clusterer, shownTo("cluster-membership", clusterer, ignore, train), context),
  }),
  apply({ groups }, rows, { clusterer }) {
    const models = groups.map(({ schema, state }) => clusterer.restore(schema, state));
    const shares = sharesOfGroups(groups, models, rows);
    const fields = models.flatMap((model, at) => {
      const { clusterCount } = model;
      const memberships = model.memberships(rows);
      return Array.from({ length: clusterCount }, (_, cluster): Field => {
        const values = shares[at].map((share, row) => share * memberships[row * clusterCount + cluster]);
        return numericField(`pCluster_${groups[at].code}_${cluster}`, values);
      });
    });
    const targetLast = rows.target === 0 ? selectAttributes(rows, [...inputsOf(rows), 0]) : rows;
    return replaceFields(targetLast, inputsOf(targetLast), (_rows, _index, at) => (at === 0 ? fields : []));
  },
});
