export { finishExperiment } from "./assemble.ts";
export { type ReadOptions, readExperiment } from "./read-experiment.ts";
export type { InspectOptions } from "./read-files.ts";
export {
  type DesignRecord,
  type Detail,
  type ExperimentRecord,
  type FoldRecord,
  type LearnerRecord,
  scoredFolds,
  type TaskOutcome,
  withoutRows,
} from "./record.ts";
