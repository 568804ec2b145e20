import {
  algorithmListOption,
  type Capabilities,
  type Context,
  classesOf,
  type Dataset,
  type Filter,
  formatSpec,
  inClassOrder,
  MleeError,
  type OptionValues,
  requireKeptTarget,
  type Schema,
  schemaOf,
  targetOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { defineBuiltIn, seedOption } from "../define.ts";
import { c45 } from "../trees/index.ts";
import { baseOption, briefSpec, outputOf } from "./members.ts";

const filteredOptions = {
  filter: algorithmListOption<Filter>("filter", {
    flag: "-F",
    help: "fitted on the training rows; give it again for a chain",
  }),
  base: baseOption("learns from what the filters make", c45),
  seed: seedOption,
};

/** A fitted filter or model, with the layout of the data that it was fitted on. */
interface Stage {
  readonly schema: Schema;
  readonly state: unknown;
}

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

function fit(
  train: Dataset,
  options: OptionValues<typeof filteredOptions>,
  { random, signal }: Context,
): FilteredState {
  let rows = train;
  const filters = options.filter.map((filter, at): Stage => {
    const { fitted, output } = filter.fit(rows, { random: random.derive("filter", options.seed, at), signal });
    requireKeptTarget(fitted, rows, output);
    rows = output;
    return { schema: fitted.schema, state: fitted.state };
  });
  requireSameTarget(train, rows);
  const { state } = options.base.fit(rows, { random: random.derive("base", options.seed), signal });
  return { filters, model: { schema: schemaOf(rows), state } };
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
  predict({ filters, model }, rows, { filter, base }, signal): Float64Array {
    const prepared = filters.reduce(
      (data, { schema, state }, at) => filter[at].restore(schema, state).apply(data),
      rows,
    );
    const output = outputOf(base.restore(model.schema, model.state).predict(prepared, { signal }));
    return classesOf(rows).length === 0 ? output : inClassOrder(output, classesOf(model.schema), classesOf(rows));
  },
  describe({ model }, _schema, { filter, base }): string {
    const chain = filter.map((each) => formatSpec(each, { brief: true })).join(", then ");
    return `${briefSpec(base)} after ${chain}\n\n${base.restore(model.schema, model.state).describe()}`;
  },
  measures: ({ model }, { base }) => base.restore(model.schema, model.state).measures(),
  diagram: ({ model }, _schema, { base }) => base.restore(model.schema, model.state).diagram(),
});
