import {
  algorithmListOption,
  briefSpec,
  type Capabilities,
  type Context,
  classesOf,
  type Dataset,
  type Filter,
  inClassOrder,
  type Learner,
  MleeError,
  type OptionValues,
  type PartsDeclaration,
  type Schema,
  type Stage,
  stageOf,
  targetOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { applyChain, fitChain } from "@mlee/pipeline";
import { defineBuiltIn, seedOption } from "../define.ts";
import { c45 } from "../trees/index.ts";
import { baseOption, outputOf } from "./members.ts";

const filteredOptions = {
  filter: algorithmListOption<Filter>("filter", {
    flag: "-F",
    help: "a filter, which is fitted on the training rows; repeat it for a chain",
  }),
  base: baseOption("the learner that is fitted on the filtered rows", c45),
  seed: seedOption,
};

type Options = OptionValues<typeof filteredOptions>;

interface FilteredState {
  readonly filters: readonly Stage[];
  readonly model: Stage;
}

function requireSameTarget(before: Schema, after: Schema): void {
  const isSame =
    after.target !== undefined &&
    targetOf(after).type === targetOf(before).type &&
    classesOf(after).every((label) => classesOf(before).includes(label));
  if (isSame) return;
  const problem = `its filters drop the target ${quote(targetOf(before).name)}, or change its type or its labels`;
  throw new MleeError("unsupported", `filtered: ${problem}; change the target before the learner, with mlee filter`);
}

/** With the default seed, the model is the one that the same filters and learner give as a pipeline of their own. */
function fitFilters(
  train: Dataset,
  { filter, seed }: Options,
  { random, signal }: Context,
): { filters: Stage[]; output: Dataset; run: Context } {
  const run = { random: seed === 1 ? random : random.derive("seed", seed), signal, keepTarget: true };
  const chain = fitChain(filter, train, run);
  requireSameTarget(train, chain.output);
  return { filters: chain.filters.map(stageOf), output: chain.output, run };
}

function fit(train: Dataset, options: Options, context: Context): FilteredState {
  const { filters, output, run } = fitFilters(train, options, context);
  return { filters, model: stageOf(options.base.fit(output, run)) };
}

/** Each thread fits the filters, to the same result, and then shares the base learner's parts. */
function inParts(train: Dataset, options: Options, context: Context): PartsDeclaration<FilteredState> {
  const { filters, output, run } = fitFilters(train, options, context);
  const { join, ...parts } = (options.base as Required<Learner>).inParts(output, run);
  return { ...parts, join: (fitted) => ({ state: { filters, model: stageOf(join(fitted).model) } }) };
}

/** A learner together with its preprocessing, so that the preprocessing is fitted wherever the learner is. */
export const filtered = defineBuiltIn({
  name: "filtered",
  aliases: ["weka.classifiers.meta.FilteredClassifier"],
  summary: "Any learner behind filters that are fitted on its training rows alone",
  citation:
    "Witten, Frank, Hall and Pal (2016). Data Mining: Practical Machine Learning Tools and Techniques, 4th edition. Morgan Kaufmann.",
  differences: [
    "The filter must be given; Weka's default is its supervised Discretize.",
    "A filter may drop or reorder the classes, but not change the target's type or add a class.",
  ],
  options: filteredOptions,
  // What the base learner is given is known only once the filters have run, and it checks that itself.
  capabilities: ({ filter, base }): Capabilities => ({ ...filter[0].capabilities, targets: base.capabilities.targets }),
  fit,
  inParts,
  hasParts: ({ base }) => base.inParts !== undefined,
  predict({ filters, model }, rows, { filter, base }, signal): Float64Array {
    const fitted = filters.map(({ schema, state }, at) => filter[at].restore(schema, state));
    const prepared = applyChain(fitted, rows);
    const output = outputOf(base.restore(model.schema, model.state).predict(prepared, { signal }));
    return classesOf(rows).length === 0 ? output : inClassOrder(output, classesOf(model.schema), classesOf(rows));
  },
  describe({ model }, _schema, { filter, base }): string {
    const chain = filter.map(briefSpec).join(", then ");
    return `${briefSpec(base)} after ${chain}\n\n${base.restore(model.schema, model.state).describe()}`;
  },
  measures: ({ model }, { base }) => base.restore(model.schema, model.state).measures(),
  heldOutErrors: ({ model }, { base }) => base.restore(model.schema, model.state).heldOutErrors(),
  diagram: ({ model }, _schema, { base }) => base.restore(model.schema, model.state).diagram(),
});
