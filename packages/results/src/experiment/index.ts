export { checkLabel, type FoldId, foldName } from "./files.ts";
export type { FoldTruth } from "./fold-files.ts";
export { formatValues, parseProbabilities, parseValues } from "./fold-text.ts";
export {
  findExperiments,
  type Inspection,
  inspectExperiment,
  recomputeStats,
  type TaskFinding,
} from "./inspect.ts";
export { isRunning } from "./lock.ts";
export { figureName, type TaskRecord, type TaskStatus } from "./measurement.ts";
export { pauseLearners, resumeLearners } from "./paused.ts";
export { formatProbabilities } from "./probability-bytes.ts";
export { type FoldScore, type LearnerScore, type Measures, type PairRecord, scoreFold } from "./scores.ts";
export type { ExperimentSetup } from "./setup.ts";
export { ExperimentStore, type StoreMode } from "./store.ts";
