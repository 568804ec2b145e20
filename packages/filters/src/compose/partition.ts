import {
  algorithmListOption,
  attributeIndex,
  columnOf,
  type Dataset,
  defineFilter,
  type Filter,
  inputsOf,
  selectAttributes,
  toWord,
} from "@mlee/core-data";
import { withInputs } from "../projections/inputs.ts";
import type { Field } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { optionFault } from "../shared/choose.ts";
import { switchOption, UNSUPERVISED } from "../shared/options.ts";
import { identity } from "./chain.ts";
import { applyStep, contextOfStep, fitStep } from "./steps.ts";

/** Weka's `1-3` or `inv(1-3)`, as the filter that keeps those attributes. */
function keeperOf(range: string): string {
  const inverted = /^inv\((.*)\)$/.exec(range)?.[1];
  return `${UNSUPERVISED}.Remove ${inverted === undefined ? "-V " : ""}-R ${toWord(inverted ?? range)}`;
}

function withTargetBeside(data: Dataset, inputs: readonly number[]): Dataset {
  return selectAttributes(data, data.target === undefined ? inputs : [...inputs, data.target]);
}

function prefixed(prefix: string, data: Dataset, indices: readonly number[]): Field[] {
  return indices.map((index) => ({
    attribute: { ...data.attributes[index], name: prefix + data.attributes[index].name },
    column: columnOf(data, index),
  }));
}

/** Gives each of several filters its own attributes, and sets the results side by side. */
export const partition = defineFilter({
  name: "partition",
  aliases: [`${UNSUPERVISED}.PartitionedMultiFilter`],
  summary: "apply each of several filters to its own attributes",
  options: {
    filter: algorithmListOption<Filter>("filter", { flag: "-F", default: () => [identity()], help: "the filters" }),
    part: algorithmListOption<Filter>("filter", {
      flag: "-R",
      translate: keeperOf,
      default: () => [identity()],
      help: "for each filter, one that keeps the attributes it is to get; -R takes a range",
    }),
    dropOthers: switchOption("drop the attributes that are in no part", "-U"),
  },
  check: ({ filter, part }) =>
    filter.length === part.length ? undefined : `expected a part for each of ${filter.length} filters, got ${part.length}`,
  capabilities: ANY_TABLE,
  fit: (train, { filter: filters, part }, context) =>
    filters.map((filter, position) => {
      const kept = part[position].fit(train, context).output.attributes.map(({ name }) => attributeIndex(train, name));
      const inputs = kept.filter((index) => index !== train.target).sort((a, b) => a - b);
      const { step, output } = fitStep(filter, withTargetBeside(train, inputs), contextOfStep(context, position));
      if (output.rowCount === train.rowCount) return { inputs, step };
      throw optionFault("partition", "filter", `${filter.definition.name} changes rows; apply it before or after`);
    }),
  apply(parts, rows, { filter, dropOthers }) {
    const fields = parts.flatMap(({ inputs, step }, position) => {
      const output = applyStep(filter[position], step, withTargetBeside(rows, inputs));
      return prefixed(`filtered-${position}-`, output, inputsOf(output));
    });
    const used = new Set(parts.flatMap(({ inputs }) => inputs));
    const others = dropOthers ? [] : inputsOf(rows).filter((index) => !used.has(index));
    return withInputs(rows, [...fields, ...prefixed("unfiltered-", rows, others)]);
  },
});
