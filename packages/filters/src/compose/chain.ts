import { algorithmListOption, type Filter } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { applyStep, contextOfStep, fitStep, takeTrainingOutput, withTrainingOutput } from "./steps.ts";

/** Passes every table on as it is. */
export const identity = defineBuiltIn({
  name: "identity",
  aliases: ["weka.filters.AllFilter"],
  summary: "Changes nothing",
  streams: true,
  fit: () => undefined,
  apply: (_state, rows) => rows,
});

/** Several filters as one: each is fitted on what the one before made of the training rows. */
export const chain = defineBuiltIn({
  name: "chain",
  aliases: ["weka.filters.MultiFilter"],
  summary: "Applies several filters, one after the other",
  options: {
    filter: algorithmListOption<Filter>("filter", { flag: "-F", default: () => [identity()], help: "the filters" }),
  },
  capabilities: ({ filter }) => filter[0].capabilities,
  streams: ({ filter }) => filter.every(({ streams }) => streams),
  // A filter from an older copy of core-data declares nothing.
  learns: ({ filter }) => filter.some(({ learns = true }) => learns),
  keepsRows: ({ filter }) => filter.every(({ keepsRows }) => keepsRows),
  keepsTarget: ({ filter }) => filter.every(({ keepsTarget }) => keepsTarget),
  fit(train, { filter: filters }, context) {
    let rows = train;
    const steps = filters.map((filter, position) => {
      const { step, output } = fitStep(filter, rows, contextOfStep(context, position));
      rows = output;
      return step;
    });
    return withTrainingOutput(steps, rows);
  },
  apply: (steps, rows, { filter }) => steps.reduce((data, step, at) => applyStep(filter[at], step, data), rows),
  applyToTraining: (steps) => takeTrainingOutput(steps),
});
