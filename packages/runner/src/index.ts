export type { Executor, FoldData, Job, Outcome, Role, Step } from "./job.ts";
export { createLocalExecutor, type LocalExecutorOptions } from "./local-executor.ts";
export type { Method } from "./plan/design.ts";
export { hashData } from "./plan/hash.ts";
export { type ExperimentRequest, type Plan, planExperiment, type Specs } from "./plan/plan.ts";
export {
  attributesNamed,
  chooseColumns,
  type LearningTask,
  MOST_CODED_CLASSES,
  type PrepareOptions,
  prepareData,
  taskOf,
} from "./plan/prepare-data.ts";
export { type Catalogue, type ResolvedStep, resolveStep } from "./plan/resolve-step.ts";
export { findProgram, programNames } from "./programs/locate.ts";
export type { Characteriser } from "./run/characteristics.ts";
export type { ExperimentResult } from "./run/experiment-run.ts";
export { type Progress, type RunOptions, runExperiments } from "./run/run-experiments.ts";
export { type BudgetedResult, runWithinBudget } from "./run/within-budget.ts";
