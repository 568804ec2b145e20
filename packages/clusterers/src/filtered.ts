import {
  algorithmOption,
  type Clusterer,
  type ClusterModel,
  type Dataset,
  type Filter,
  formatSpec,
  type OptionValues,
  type Stage,
  stageOf,
} from "@mlee/core-data";
import { identity } from "@mlee/filters";
import { defineBuiltIn } from "./define.ts";
import { kmeans } from "./kmeans/kmeans.ts";
import { WEKA } from "./shared-options.ts";

const OPTIONS = {
  filter: algorithmOption<Filter>("filter", {
    flag: "-F",
    help: "the filter, which is fitted on the training rows; use chain for several",
    default: () => identity(),
  }),
  base: algorithmOption<Clusterer>("clusterer", {
    flag: "-W",
    help: "the clusterer that is fitted on the filtered rows",
    default: () => kmeans(),
  }),
};

type Options = OptionValues<typeof OPTIONS>;

interface State {
  readonly filter: Stage;
  readonly model: Stage;
}

function modelIn({ model }: State, options: Options): ClusterModel {
  return options.base.restore(model.schema, model.state);
}

function passed({ filter }: State, rows: Dataset, options: Options): Dataset {
  return options.filter.restore(filter.schema, filter.state).apply(rows);
}

/** A clusterer behind a filter, which new rows pass too. */
export const filteredClusterer = defineBuiltIn({
  name: "filtered",
  aliases: [`${WEKA}.FilteredClusterer`],
  summary: "A clusterer behind a filter",
  differences: ["The default base is kmeans, which starts by kmeans++; Weka's is SimpleKMeans."],
  options: OPTIONS,
  capabilities: ({ filter }) => filter.capabilities,
  check: ({ filter }) =>
    filter.capabilities.targets === undefined
      ? undefined
      : `${formatSpec(filter, { brief: true })} needs a target, but a clusterer is shown none; use a filter that needs none`,
  hasDensity: ({ base }) => base.hasDensity,
  distance: ({ base }) => base.distance,
  fit(train, { filter, base }, context): State {
    const { fitted, output } = filter.fit(train, { ...context, random: context.random.derive("filter") });
    return { filter: stageOf(fitted), model: stageOf(base.fit(output, context)) };
  },
  clusterCount: (state, options) => modelIn(state, options).clusterCount,
  assign: (state, rows, options, signal) => modelIn(state, options).assign(passed(state, rows, options), { signal }),
  memberships: (state, rows, options, signal) =>
    modelIn(state, options).memberships(passed(state, rows, options), { signal }),
  logDensities: (state, rows, options, signal) =>
    modelIn(state, options).logDensities(passed(state, rows, options), { signal }),
  features: (state, rows, options) => modelIn(state, options).features(passed(state, rows, options)),
  describe: (state, _schema, options) =>
    `After the filter ${formatSpec(options.filter, { brief: true })}\n\n${modelIn(state, options).describe()}`,
  measures: (state, options) => modelIn(state, options).measures(),
  diagram: (state, _schema, options) => modelIn(state, options).diagram(),
  newick: (state, options) => modelIn(state, options).newick(),
});
