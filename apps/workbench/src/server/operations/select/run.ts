import { type Dataset, formatSpec, inputsOf, parseSpec, targetOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { prepareData } from "@mlee/runner";
import {
  chooseAttributes,
  chooseAttributesPerFold,
  type MeanAndDeviation,
  type Selection,
  type SelectionMethod,
} from "@mlee/selection";
import { z } from "zod";
import { defineJob } from "../../operation.ts";
import { seedWords, shellLine } from "../../shell.ts";
import { shownInput } from "../../workspace/commands.ts";
import type { KeptMethod } from "./keep.ts";

export interface JudgedAttribute {
  readonly name: string;
  /** On all rows 0 or 1; in cross-validation, the folds that chose it. */
  readonly timesChosen: number;
  /** Of a ranking. On all rows its deviation is NaN. */
  readonly merit?: MeanAndDeviation;
  readonly rank?: MeanAndDeviation;
}

interface Findings {
  /** The selection on all rows, or that of the first fold. */
  readonly selection: Selection;
  /** Best first. */
  readonly attributes: readonly JudgedAttribute[];
}

function onAllRows(data: Dataset, selection: Selection): Findings {
  const chosen = new Set(selection.chosen);
  const ranked = new Map(selection.ranking?.map(({ attribute, merit }, at) => [attribute, { merit, rank: at + 1 }]));
  const once = (mean: number): MeanAndDeviation => ({ mean, deviation: NaN });
  const attributes = [...new Set([...ranked.keys(), ...chosen, ...inputsOf(data)])].map((attribute) => {
    const place = ranked.get(attribute);
    const figures = place && { merit: once(place.merit), rank: once(place.rank) };
    return { name: data.attributes[attribute].name, timesChosen: Number(chosen.has(attribute)), ...figures };
  });
  return { selection, attributes };
}

const request = z.object({
  evaluator: z.string(),
  search: z.string(),
  mode: z.enum(["all", "cv", "weka"]).default("all"),
  folds: z.int().min(2).default(10),
  seed: z.int().default(1),
});

function find(data: Dataset, method: SelectionMethod, given: z.output<typeof request>, signal: AbortSignal): Findings {
  const { mode, folds, seed } = given;
  if (mode === "all") return onAllRows(data, chooseAttributes(data, method, { seed, signal }));
  const found = chooseAttributesPerFold(data, method, { folds, seed, signal, wekaFolds: mode === "weka" });
  return {
    selection: found.folds[0],
    attributes: found.attributes.map(({ attribute, ...record }) => ({
      name: data.attributes[attribute].name,
      ...record,
    })),
  };
}

export const runSelection = defineJob({
  page: "select",
  input: request,
  title: ({ evaluator, search, mode, folds }) =>
    [evaluator.trim(), search.trim(), mode === "all" ? "all rows" : `${folds} folds`].join(" · "),
  run(given, { registry, workspace, setup, signal, note, tableVersion }) {
    const input = shownInput(workspace(), setup);
    const data = prepareData(input.table, { onNote: note });
    const method = {
      evaluator: parseSpec(registry, "evaluator", given.evaluator).algorithm,
      search: parseSpec(registry, "selector", given.search).algorithm,
    };
    const { selection, attributes } = find(data, method, given, signal);
    const [evaluator, search] = [selection.evaluator, selection.search].map((each) =>
      formatSpec(each, { brief: true }),
    );
    const folds = given.mode === "all" ? undefined : given.folds;
    const words = [
      ...["select", ...input.data, ...input.task, "-E", evaluator, "-S", search],
      ...(folds === undefined ? [] : ["--cv", `${folds}`]),
      ...(given.mode === "weka" ? ["--splits", "weka"] : []),
      ...[...seedWords(given.seed), ...setup.flags],
    ];
    const always = attributes.filter(({ timesChosen }) => timesChosen === (folds ?? 1)).length;
    const { merit, subsetsJudged } = selection;
    return {
      view: {
        ...{ target: targetOf(data).name, evaluator, search, folds, attributes, tableVersion },
        subset: folds === undefined && merit !== undefined ? { merit, subsetsJudged } : undefined,
      },
      headline: `${always} of ${countOf(attributes.length, "attribute")}`,
      commands: [{ label: "Command", text: shellLine(...input.before, words) }],
      kept: { evaluator, search, tableVersion } satisfies KeptMethod,
    };
  },
});
