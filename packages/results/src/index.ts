export { compareExperiments } from "./compare/compare.ts";
export type {
  Comparison,
  ComparisonCell,
  ComparisonOptions,
  ComparisonRanking,
  ComparisonRow,
  ComparisonTotal,
} from "./compare/comparison.ts";
export { findExperiments, type Inspection, inspectExperiment, type TaskFinding } from "./experiment/inspect.ts";
export type { TaskStatus } from "./experiment/measurement.ts";
export type { LearnerScore, Measures } from "./experiment/scores.ts";
export type { StoreMode } from "./experiment/store.ts";
export type { Pairwise } from "./judge/pairwise.ts";
export type { Standing } from "./judge/standings.ts";
export { judgeExperiment, type Verdict } from "./judge/verdict.ts";
export type { ResultCell } from "./query/columns.ts";
export type { Breakup } from "./query/experiment.ts";
export { formatResultTable, resultRecords, type TableStyle } from "./query/format-results.ts";
export { type HostFactor, readHostFactors } from "./query/host-factors.ts";
export { queryResults, type ResultQuery, type ResultTable } from "./query/query.ts";
export { type ReadExperimentOptions, readExperiment } from "./record/read-experiment.ts";
export type { InspectOptions } from "./record/read-files.ts";
export {
  type DesignRecord,
  type Detail,
  type ExperimentRecord,
  type FoldRecord,
  type LearnerRecord,
  scoredFolds,
} from "./record/record.ts";
