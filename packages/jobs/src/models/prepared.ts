import { type Dataset, formatSpec, parseSpec, type Registry } from "@mlee/core-data";
import type { Pipeline } from "@mlee/pipeline";
import { decisionsFor, type Preparation, wrapLearner } from "@mlee/preparation";
import { type PreparationOptions, prepareTable, type Ties, tiesFor, withoutGroup, withTies } from "@mlee/runner";
import { type goalFields, withGoal } from "../goal.ts";
import type { Given } from "../request/kind.ts";

/** A preparation, and the pipeline that carries it out. */
export interface PreparedPipeline extends Preparation {
  readonly pipeline: Pipeline;
  /** What the splits of its rows must respect. */
  readonly ties: Ties;
}

/** `filtered` takes any table, whether or not its filters know what to do with text. */
export function readsText({ learner }: Pipeline): boolean {
  if (learner.definition.name === "filtered") return /\bword-(?:vector|features)\b/.test(formatSpec(learner));
  return learner.capabilities.attributes.includes("string");
}

/** Prepares a table for one model, as a fold of an experiment has it. Nothing is split or ranked, so no decision says how. */
export function preparePipeline(
  table: Dataset,
  asked: Pipeline,
  options: PreparationOptions & Given<typeof goalFields> & { readonly group?: string; readonly time?: string },
  registry: Registry,
): PreparedPipeline {
  const skipSteps = [...(options.skipSteps ?? []), "imbalance"] as const;
  const { ignore, groups } = withoutGroup(table, options);
  const prepared = prepareTable(
    table,
    { ...options, ignore, skipSteps, keepText: readsText(asked) },
    {
      registry,
      filters: asked.filters,
      measure: options.measure,
      groups: groups !== undefined,
      splits: (groups ?? options.time) !== undefined,
    },
  );
  const ties = tiesFor(table, { ...prepared, time: options.time ?? prepared.time }, groups);
  const learner = { spec: formatSpec(asked.learner), traits: asked.learner.traits };
  const wrapped = withGoal(
    wrapLearner(learner, prepared.decisions, prepared.settled),
    options,
    prepared.data,
    registry,
  );
  const pipeline = {
    filters: [...asked.filters, ...prepared.filters.map((filter) => parseSpec(registry, "filter", filter).algorithm)],
    learner: wrapped === learner.spec ? asked.learner : parseSpec(registry, "learner", wrapped).algorithm,
  };
  const decisions = prepared.decisions.filter(({ kind }) => kind !== "copies" && kind !== "time");
  return {
    ...prepared,
    data: withTies(prepared.data, ties),
    ties,
    pipeline,
    decisions: decisionsFor([learner], decisions),
  };
}
