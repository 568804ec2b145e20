export type { Executor, FoldData, Job, Outcome, Role, Step } from "./job.ts";
export { type FitOnThreadsOptions, fitOnThreads } from "./local/fit-on-threads.ts";
export { withThreads } from "./local/lend-threads.ts";
export { runJob } from "./local/perform.ts";
export { createLocalExecutor, type LocalExecutorOptions } from "./local-executor.ts";
export { createDesign, type SplitMethod } from "./plan/design.ts";
export { hashData } from "./plan/hash.ts";
export { suffixOf } from "./plan/labels.ts";
export { type ExperimentRequest, type Plan, planExperiment, type Sizing, type Specs } from "./plan/plan.ts";
export {
  type PreparationOptions,
  prepareData,
  prepareTable,
  withMergedSpellings,
  withoutText,
} from "./plan/preparation.ts";
export { attributesNamed, chooseColumns, type LearningTask, type PrepareOptions, taskOf } from "./plan/prepare-data.ts";
export { type Catalogue, type ResolvedStep, resolveStep } from "./plan/resolve-step.ts";
export { type Ties, tiesFor, withoutGroup, withTies } from "./plan/ties.ts";
export { type ProgramFolders, programNames } from "./programs/locate.ts";
export { importRegistry } from "./registry.ts";
export type { Characteriser } from "./run/characteristics.ts";
export type { ExperimentResult } from "./run/experiment-run.ts";
export { type ExperimentOptions, type Progress, runExperiments } from "./run/run-experiments.ts";
