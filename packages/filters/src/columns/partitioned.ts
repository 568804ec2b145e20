import {
  algorithmListOption,
  type Context,
  compact,
  createDataset,
  type Dataset,
  type Filter,
  inputsOf,
  MleeError,
  type OptionValues,
  type Stage,
  selectAttributes,
  toWord,
} from "@mlee/core-data";
import { applyStep, fitStep, takeTrainingOutput, withTrainingOutput } from "../compose/steps.ts";
import { defineBuiltIn } from "../define.ts";
import { appendFields, fieldsOf } from "../shared/assemble.ts";
import { switchOption, UNSUPERVISED } from "../shared/options.ts";

/** Weka writes an inverted range as `inv(1-3)`. */
function selectSpec(range: string): string {
  const inverted = /^inv\((.*)\)$/.exec(range);
  return `keep attributes=${toWord(inverted?.[1] ?? range)} invert=${inverted !== null}`;
}

const partitionedOptions = {
  filter: algorithmListOption<Filter>("filter", {
    flag: "-F",
    help: "the filter for one part; repeat it for each part",
  }),
  part: algorithmListOption<Filter>("filter", {
    flag: "-R",
    translate: selectSpec,
    help: "chooses the attributes of one part, as in (keep attributes=1-3)",
  }),
  dropUnused: switchOption("drop the inputs that are in no part", "-U"),
};

type PartitionedOptions = OptionValues<typeof partitionedOptions>;

function fitParts(train: Dataset, options: PartitionedOptions, context: Context): ReturnType<typeof fitStep>[] {
  const whole = compact(train);
  return options.filter.map((filter, at) => {
    const run = { random: context.random.derive("part", at), signal: context.signal };
    const names = options.part[at].fit(whole, run).output.attributes.map(({ name }) => name);
    const { step, output } = fitStep(filter, selectAttributes(whole, names), run);
    // `whole` has no view, so one in the output means that rows were chosen or reordered.
    if (output.rowCount !== whole.rowCount || output.view !== undefined) {
      const problem = `${filter.definition.name} changes the rows, so its part would not line up with the others`;
      throw new MleeError("usage", `partitioned: filter: ${problem}; apply it before or after`);
    }
    return { step, output };
  });
}

function join(rows: Dataset, parts: readonly Stage[], outputs: readonly Dataset[], dropUnused: boolean): Dataset {
  const used = new Set(parts.flatMap(({ schema }) => schema.attributes.map(({ name }) => name)));
  const unused = dropUnused ? [] : inputsOf(rows).filter((index) => !used.has(rows.attributes[index].name));
  const fields = [
    ...outputs.flatMap((output, at) => fieldsOf(output, inputsOf(output), `filtered-${at}-`)),
    ...fieldsOf(rows, unused, "unfiltered-"),
    ...fieldsOf(rows, rows.target === undefined ? [] : [rows.target], ""),
  ];
  const joined = appendFields(createDataset({ ...rows, attributes: [], columns: [], target: undefined }), fields);
  return { ...joined, target: rows.target === undefined ? undefined : fields.length - 1 };
}

/** Applies a filter to each of several sets of attributes. The results come first, then the other inputs, then the target. */
export const partitioned = defineBuiltIn({
  name: "partitioned",
  aliases: [`${UNSUPERVISED}.PartitionedMultiFilter`],
  summary: "Applies a filter of its own to each of several sets of attributes",
  options: partitionedOptions,
  check: ({ filter, part }) =>
    filter.length === part.length
      ? undefined
      : `give one part for each filter, got ${part.length} for ${filter.length}`,
  keepsRows: true,
  fit(train, options, context): Stage[] {
    const fitted = fitParts(train, options, context);
    const [parts, outputs] = [fitted.map(({ step }) => step), fitted.map(({ output }) => output)];
    return withTrainingOutput(parts, join(train, parts, outputs, options.dropUnused));
  },
  applyToTraining: (parts) => takeTrainingOutput(parts),
  apply(parts, rows, { filter, dropUnused }): Dataset {
    const whole = compact(rows);
    const outputs = parts.map((part, at) => applyStep(filter[at], part, whole));
    return join(whole, parts, outputs, dropUnused);
  },
});
