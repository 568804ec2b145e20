export { type Measure, type MeasureTask, measures } from "./measures/catalogue.ts";
export { computeMeasures } from "./measures/compute.ts";
export { errorInterval, type Interval } from "./measures/interval.ts";
export { poolScored, type Scored, scorePredictions } from "./measures/scored.ts";
export { createSplits, type SplitOptions } from "./splits/create-splits.ts";
export { type Estimation, type Split, trainRowsOf } from "./splits/split.ts";
export { splitsFromTable, splitsToTable } from "./splits/split-table.ts";
