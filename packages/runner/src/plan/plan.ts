import {
  type Dataset,
  type Filter,
  MleeError,
  parseSpec,
  type Registry,
  shareColumns,
  unlessMleeError,
} from "@mlee/core-data";
import type { CostMatrix } from "@mlee/evaluation";
import { type Decision, decisionsFor, formatDecision, wrapLearner } from "@mlee/preparation";
import { createDesign, type Design, type SplitMethod } from "./design.ts";
import { withDistinctLabels } from "./labels.ts";
import { type PreparationOptions, type PreparedTable, prepareTable, withMergedSpellings } from "./preparation.ts";
import { type LearningTask, taskOf } from "./prepare-data.ts";
import { type Catalogue, type ResolvedStep, resolveStep } from "./resolve-step.ts";
import { tiesFor, withoutGroup, withTies } from "./ties.ts";

/** Specs, or a function that gives them once the task is known. */
export type Specs = readonly string[] | ((task: LearningTask) => readonly string[]);

/** A cheaper design for a large table. */
export interface Sizing {
  readonly method: Extract<SplitMethod, { method: "cv" | "holdout" }>;
  /** The labels of the learners that do not run. */
  readonly leftOut: readonly string[];
  readonly decision: Decision;
}

/** What `planExperiment` is to compare, and how. */
export interface ExperimentRequest extends Omit<PreparationOptions, "keepText"> {
  /** The start of the files' names. */
  readonly stem: string;
  /** Where the table came from, for the record. It must hold no password. */
  readonly source?: string;
  readonly learners: Specs;
  /** Fitted in this order inside each fold, once for all learners. */
  readonly filters?: readonly string[];
  /** Programs that measure the whole table once. */
  readonly landmarkers?: Specs;
  /** By default, 10-fold cross-validation, and forward in time if the rows are in the order of a date. Weka's folds imply `raw`. */
  readonly method?: SplitMethod;
  /** Given the prepared table and the experiment's name, it may replace `method` and leave learners out. */
  readonly sizing?: (data: Dataset, name: string) => Sizing | undefined;
  readonly seed?: number | "norand";
  /** An attribute whose rows stay on one side of each split. The learners do not see it. */
  readonly group?: string;
  /** A date or a number by which each split trains on earlier rows only. */
  readonly time?: string;
  /** The measure that the user ranks by. Preparation then chooses none. */
  readonly measure?: string;
  /** If the registry has plugins, whose code may hang or exit: the algorithms that planning may try out. */
  readonly builtIns?: Registry;
  /** Whether the executor gives programs the test targets. It goes on record, so that such results mix with no others. */
  readonly revealTargets?: boolean;
}

/** An experiment that is checked and ready to run. */
export interface Plan extends Design {
  /** `STEM_SEED`. */
  readonly name: string;
  readonly stem: string;
  readonly source: string | undefined;
  readonly seed: number | "norand";
  readonly data: Dataset;
  /** @internal */
  readonly learners: readonly ResolvedStep[];
  /** @internal */
  readonly filters: readonly ResolvedStep[];
  /** @internal */
  readonly landmarkers: readonly ResolvedStep[];
  /** @internal The filters and learners that were asked for, without what preparation adds. */
  readonly asked: Pick<Plan, "filters" | "learners">;
  /** What preparation has found and done. */
  readonly decisions: readonly Decision[];
  readonly sizing?: Sizing;
  /** The column by which it tests forward in time. */
  readonly time?: string;
  /** The name of the measure that ranks, if it is not the default. */
  readonly measure: string | undefined;
  /** What each error costs, in the order of `classes`. The measure `Cost` needs it. */
  readonly costs?: CostMatrix;
  /** What the learners decide by, if not the likeliest class. Results under another rule cannot be added to. */
  readonly rule?: string;
  /** What the verdict opens with, if some columns give the target exactly. */
  readonly warning: string | undefined;
  /** All that was noted while planning, for the log. */
  readonly notes: readonly string[];
}

/** With a label, a fold and an ending, a file's name must still fit in 255 bytes. */
const LONGEST_STEM_BYTES = 110;

/** A stem is a name in the output folder, and must not lead out of it or hide there. */
function safeStem(stem: string): string {
  const characters = [...stem.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_").replace(/^\./, "_")];
  while (Buffer.byteLength(characters.join("")) > LONGEST_STEM_BYTES) characters.pop();
  return characters.join("") || "data";
}

/** The filter itself, if it is safe to fit in this thread. */
function filterOf({ program, spec }: ResolvedStep, builtIns: Registry): Filter | undefined {
  // The spec is valid, so a refusal means that it or one of its options names a plugin's algorithm.
  return program === undefined ? unlessMleeError(() => parseSpec(builtIns, "filter", spec).algorithm) : undefined;
}

/** The steps that were asked for, with preparation's filters and wrappers. Labels stay, and programs are not wrapped. */
function withPreparation(
  asked: Plan["asked"],
  { filters, decisions, settled }: PreparedTable,
  resolve: (role: ResolvedStep["role"], specs: Specs) => ResolvedStep[],
): Pick<Plan, "filters" | "learners" | "decisions"> {
  const builtIns = asked.learners.filter(({ program }) => program === undefined);
  const learners = asked.learners.map((step) => {
    const spec = builtIns.includes(step) ? wrapLearner(step, decisions, settled) : step.spec;
    return spec === step.spec ? step : { ...step, spec: resolve("learner", [spec])[0].spec };
  });
  const relevant = decisionsFor(builtIns, decisions);
  return { filters: [...asked.filters, ...resolve("filter", filters)], learners, decisions: relevant };
}

function markRevealed(step: ResolvedStep): ResolvedStep {
  return step.program === undefined ? step : { ...step, spec: `${step.spec} --reveal-targets` };
}

/** Checks all that can be checked before any work is done or any file is written. */
export function planExperiment(table: Dataset, request: ExperimentRequest, catalogue: Catalogue): Plan {
  const { seed = 1, method = { method: "cv", folds: 10 }, filters = [], landmarkers = [] } = request;
  const notes: string[] = [];
  const onNote = (message: string): void => {
    notes.push(message);
    request.onNote?.(message);
  };
  const { ignore, groups } = withoutGroup(table, request);
  // A filter's program is the same for both tasks.
  const ownFilters = filters.map((spec) => resolveStep(catalogue, "filter", "classification", spec));
  const prepared = prepareTable(
    table,
    { ...request, ignore, raw: request.raw || method.method === "weka", onNote },
    {
      registry: catalogue.registry,
      filters: ownFilters.map((step) => filterOf(step, request.builtIns ?? catalogue.registry)),
      measure: request.measure,
      splits: (request.method ?? request.group ?? request.time) !== undefined,
      groups: groups !== undefined || ["test", "given", "resubstitution"].includes(method.method),
    },
  );
  const time = request.time ?? prepared.time;
  const ties = tiesFor(table, { ...prepared, time }, groups);
  const data = withTies(shareColumns(prepared.data), ties);
  const task = taskOf(data);
  const resolve = (role: ResolvedStep["role"], specs: Specs): ResolvedStep[] =>
    (typeof specs === "function" ? specs(task) : specs).map((spec) => resolveStep(catalogue, role, task, spec));
  const marked = (steps: ResolvedStep[]): ResolvedStep[] => (request.revealTargets ? steps.map(markRevealed) : steps);
  const stem = safeStem(request.stem);
  const name = `${stem}_${seed}`;
  const sizing = request.sizing?.(data, name);
  const learners = withDistinctLabels(resolve("learner", request.learners));
  const asked = {
    learners: marked(learners.filter(({ label }) => !sizing?.leftOut.includes(label))),
    filters: marked(ownFilters),
  };
  if (asked.learners.length === 0) throw new MleeError("usage", `there is no learner for ${task}; name one with -l`);
  for (const { label, standIn } of [...asked.filters, ...asked.learners]) if (standIn) onNote(`${label}: ${standIn}`);
  const steps = {
    ...withPreparation(asked, prepared, resolve),
    landmarkers: withDistinctLabels(resolve("landmarker", landmarkers)),
  };
  const splitMethod =
    method.method === "test"
      ? { ...method, table: withMergedSpellings(method.table, prepared) }
      : (sizing?.method ?? method);
  const design = createDesign(data, splitMethod, { seed, ...ties, onNote });
  const formulas = steps.decisions.filter(({ kind }) => kind === "formula");
  const warning = formulas.length === 0 ? undefined : `${formulas.map(formatDecision).join("; ")}.`;
  return {
    ...design,
    ...steps,
    decisions: sizing ? [...steps.decisions, sizing.decision] : steps.decisions,
    sizing,
    time,
    asked,
    warning,
    measure: prepared.measure,
    name,
    stem,
    source: request.source,
    seed,
    data,
    notes,
  };
}
