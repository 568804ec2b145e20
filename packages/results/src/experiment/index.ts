// What a runner needs to write an experiment's files.

export { finishExperiment } from "../record/assemble.ts";
export { checkLabel, type FoldId, foldName } from "./files.ts";
export type { FoldTruth } from "./fold-files.ts";
export { readSetup } from "./journal.ts";
export { figureName, type TaskRecord } from "./measurement.ts";
export { isRunning, processFields } from "./processes.ts";
export type { PairRecord } from "./scores.ts";
export type { ExperimentSetup } from "./setup.ts";
export { ExperimentStore } from "./store.ts";
