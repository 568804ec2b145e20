import { briefSpec, type Dataset, inputsOf, targetOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { type SelectResult, selectColumns, selectRequest } from "@mlee/jobs";
import { shownInput } from "@mlee/jobs/steps";
import type { MeanAndDeviation, Selection } from "@mlee/selection";
import { z } from "zod";
import { defineJob } from "../../operation.ts";
import { commandOn, inputsFrom, testTitle } from "../../requests.ts";
import type { KeptMethod } from "./keep.ts";

export interface JudgedAttribute {
  readonly name: string;
  /** On all rows 0 or 1; in cross-validation, the folds that chose it. */
  readonly timesChosen: number;
  /** Of a ranking. On all rows its deviation is NaN. */
  readonly merit?: MeanAndDeviation;
  readonly rank?: MeanAndDeviation;
}

function onAllRows(data: Dataset, selection: Selection): JudgedAttribute[] {
  const chosen = new Set(selection.chosen);
  const ranked = new Map(selection.ranking?.map(({ attribute, merit }, at) => [attribute, { merit, rank: at + 1 }]));
  const once = (mean: number): MeanAndDeviation => ({ mean, deviation: NaN });
  return [...new Set([...ranked.keys(), ...chosen, ...inputsOf(data)])].map((attribute) => {
    const place = ranked.get(attribute);
    const figures = place && { merit: once(place.merit), rank: once(place.rank) };
    return { name: data.attributes[attribute].name, timesChosen: Number(chosen.has(attribute)), ...figures };
  });
}

/** Best first. */
function judgedAttributes({ data, found }: SelectResult): JudgedAttribute[] {
  if (!("folds" in found)) return onAllRows(data, found);
  return found.attributes.map(({ attribute, ...record }) => ({ name: data.attributes[attribute].name, ...record }));
}

export const runSelection = defineJob({
  page: "select",
  input: z.object(inputsFrom(selectRequest.fields, "evaluator", "search", "cv", "splits", "seed")),
  title: (given) => [given.evaluator?.trim(), given.search?.trim(), testTitle(given, "all rows")].join(" · "),
  async run(given, context) {
    const { tableVersion } = context;
    const input = shownInput(context.workspace());
    const request = { ...input.request, ...given };
    const result = await selectColumns(request, { ...context, tables: input.tables });
    const attributes = judgedAttributes(result);
    const selection = "folds" in result.found ? result.found.folds[0] : result.found;
    const [evaluator, search] = [selection.evaluator, selection.search].map(briefSpec);
    const folds = "folds" in result.found ? result.found.folds.length : undefined;
    const always = attributes.filter(({ timesChosen }) => timesChosen === (folds ?? 1)).length;
    const { merit, subsetsJudged } = selection;
    return {
      view: {
        ...{ target: targetOf(result.data).name, evaluator, search, folds, attributes, tableVersion },
        subset: folds === undefined && merit !== undefined ? { merit, subsetsJudged } : undefined,
      },
      headline: `${always} of ${countOf(attributes.length, "attribute")}`,
      commands: [{ label: "Command", text: commandOn(input, selectRequest, request) }],
      kept: { evaluator, search, tableVersion } satisfies KeptMethod,
    };
  },
});
