import { codesOf, type Dataset, MleeError, shareColumns, toNominal } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { createDesign, type Design, type SplitMethod } from "./design.ts";
import { withDistinctLabels } from "./labels.ts";
import { attributeNamed, type LearningTask, type PrepareOptions, prepareData, taskOf } from "./prepare-data.ts";
import { type Catalogue, type ResolvedStep, resolveStep } from "./resolve-step.ts";

/** Specs, or a function that gives them once the task is known. */
export type Specs = readonly string[] | ((task: LearningTask) => readonly string[]);

/** What `planExperiment` is to compare, and how. */
export interface ExperimentRequest extends Omit<PrepareOptions, "keepText"> {
  /** The start of the files' names. */
  readonly stem: string;
  /** Where the table came from, for the record. It must hold no password. */
  readonly source?: string;
  readonly learners: Specs;
  /** Fitted in this order inside each fold, once for all learners. */
  readonly filters?: readonly string[];
  /** Programs that measure the whole table once. */
  readonly landmarkers?: Specs;
  /** By default, 10-fold cross-validation. */
  readonly method?: SplitMethod;
  readonly seed?: number | "norand";
  /** An attribute whose rows stay on one side of each split. The learners do not see it. */
  readonly group?: string;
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

function groupsOf(table: Dataset, group: string): { name: string; ids: Int32Array } {
  const index = attributeNamed("--group", group, table);
  return { name: table.attributes[index].name, ids: codesOf(toNominal(table, index), index) };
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
  const groups = request.group === undefined ? undefined : groupsOf(table, request.group);
  if (groups !== undefined && groups.name === (request.target ?? table.attributes[table.target ?? -1]?.name)) {
    throw new MleeError("usage", `--group names the target ${quote(groups.name)}; group by another attribute`);
  }
  const ignore = [...(request.ignore ?? []), ...(groups === undefined ? [] : [groups.name])];
  const data = shareColumns(prepareData(table, { ...request, ignore, keepText: filters.length > 0, onNote }));
  const task = taskOf(data);
  const resolve = (role: ResolvedStep["role"], specs: Specs): ResolvedStep[] =>
    (typeof specs === "function" ? specs(task) : specs).map((spec) => resolveStep(catalogue, role, task, spec));
  const marked = (steps: ResolvedStep[]): ResolvedStep[] => (request.revealTargets ? steps.map(markRevealed) : steps);
  const steps = {
    learners: marked(withDistinctLabels(resolve("learner", request.learners))),
    filters: marked(resolve("filter", filters)),
    landmarkers: withDistinctLabels(resolve("landmarker", landmarkers)),
  };
  if (steps.learners.length === 0) throw new MleeError("usage", `there is no learner for ${task}; name one with -l`);
  for (const { label, standIn } of [...steps.filters, ...steps.learners]) if (standIn) onNote(`${label}: ${standIn}`);
  const stem = safeStem(request.stem);
  const design = createDesign(data, method, { seed, groups, onNote });
  return { ...design, ...steps, name: `${stem}_${seed}`, stem, source: request.source, seed, data, notes };
}
