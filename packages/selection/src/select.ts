// Attribute selection as a filter, and around a learner.
import {
  algorithmOption,
  briefSpec,
  commonCapabilities,
  type Dataset,
  defineFilter,
  defineLearner,
  type FilterDefinition,
  type Learner,
  type LearnerDefinition,
  type Model,
  type OptionValues,
  type Stage,
  selectAttributes,
  targetIndex,
} from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { correlation } from "./evaluators/correlation.ts";
import { chooseAttributes, methodCapabilities, methodOptions, methodProblem } from "./method.ts";
import { ranker } from "./searches/ranker.ts";

function reduced(data: Dataset, chosen: readonly number[]): Dataset {
  return selectAttributes(data, [...chosen, targetIndex(data)]);
}

/** Keeps the chosen attributes, followed by the target. */
export const select: FilterDefinition<OptionValues<typeof methodOptions>> = defineFilter({
  name: "select",
  aliases: [
    "weka.filters.supervised.attribute.AttributeSelection",
    {
      name: "fselQ1",
      standsInFor: "METAL's fselQ1, which compares the attributes' means in the classes",
      defaults: () => ({ evaluator: correlation(), search: ranker({ threshold: 0.1 }) }),
    },
  ],
  summary: "Keeps the attributes that tell most about the target, as in select top=10",
  options: methodOptions,
  capabilities: methodCapabilities,
  check: methodProblem,
  fit: (train, method, context) => ({ chosen: chooseAttributes(train, method, context).chosen }),
  apply: ({ chosen }, rows) => reduced(rows, chosen),
});

/** The base learner's model, and the attributes that it was fitted on. */
interface SelectedState extends Stage {
  readonly chosen: readonly number[];
}

function modelOf({ schema, state }: SelectedState, base: Learner): Model {
  return base.restore(schema, state);
}

const selectedOptions = {
  ...methodOptions,
  base: algorithmOption<Learner>("learner", {
    flag: "-W",
    help: "the learner that is fitted on the chosen attributes",
  }),
};

/** A learner that sees only the attributes that were chosen on its training rows. */
export const selected: LearnerDefinition<OptionValues<typeof selectedOptions>> = defineLearner({
  name: "selected",
  aliases: ["weka.classifiers.meta.AttributeSelectedClassifier"],
  summary: "Any learner on the attributes that are chosen on its training rows",
  citation:
    "Ambroise and McLachlan (2002). Selection bias in gene extraction on the basis of microarray gene-expression data. PNAS 99, 6562-6566.",
  options: selectedOptions,
  capabilities: ({ evaluator, base }) => commonCapabilities(evaluator.capabilities, base.capabilities),
  check: methodProblem,
  fit(train, options, { random, signal }): SelectedState {
    const { chosen } = chooseAttributes(train, options, { random: random.derive("select"), signal });
    const { schema, state } = options.base.fit(reduced(train, chosen), { random: random.derive("base"), signal });
    return { chosen, schema, state };
  },
  predict(state, rows, { base }, signal): Float64Array {
    const { values, probabilities } = modelOf(state, base).predict(reduced(rows, state.chosen), { signal });
    return probabilities ?? values;
  },
  describe(state, { attributes }, { base }): string {
    const names = state.chosen.map((attribute) => attributes[attribute].name);
    return `${briefSpec(base)} on ${listOf(names, "and", 100) || "no attribute"}\n\n${modelOf(state, base).describe()}`;
  },
  measures: (state, { base }) => ({ ...modelOf(state, base).measures(), AttributesChosen: state.chosen.length }),
  diagram: (state, _schema, { base }) => modelOf(state, base).diagram(),
});
