export { requireComparable } from "./compare/comparable.ts";
export { compareExperiments } from "./compare/compare.ts";
export * from "./compare/comparison.ts";
export { COMPARISON_WRITERS } from "./compare/write/formats.ts";
export { type ComparisonSheet, comparisonSheet } from "./compare/write/sheet.ts";
export { unitFormat } from "./compare/write/unit-format.ts";
export { formatValues, parseProbabilities, parseValues } from "./experiment/fold-text.ts";
export {
  findExperiments,
  type Inspection,
  inspectExperiment,
  recomputeStats,
  type TaskFinding,
} from "./experiment/inspect.ts";
export type { TaskStatus } from "./experiment/measurement.ts";
export { formatProbabilities } from "./experiment/probability-bytes.ts";
export type { LearnerScore, Measures } from "./experiment/scores.ts";
export type { StoreMode } from "./experiment/store.ts";
export type { Pairwise } from "./judge/pairwise.ts";
export type { Standing } from "./judge/standings.ts";
export { judgeExperiment, type Verdict } from "./judge/verdict.ts";
export { formatLines, type Line, type LineValue, parseLines } from "./lines/lines.ts";
export type { ResultCell } from "./query/columns.ts";
export { compareHosts, type HostComparison, type HostComparisonOptions, type HostTime } from "./query/compare-hosts.ts";
export type { Breakup } from "./query/experiment.ts";
export { formatHostLisp } from "./query/format-lisp.ts";
export { formatResultNames, formatResultTable, resultRecords, type TableStyle } from "./query/format-results.ts";
export { formatHostFactors, type HostFactor, readHostFactors } from "./query/host-factors.ts";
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
  type TaskOutcome,
  withoutRows,
} from "./record/record.ts";
