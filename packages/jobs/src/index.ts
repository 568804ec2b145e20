export type { Prediction, TrainedModel } from "@mlee/pipeline";
export { type ClusterResult, findClusters } from "./cluster/cluster.ts";
export { type ClusterRequest, clusterRequest } from "./cluster/request.ts";
export { addToBase, chosenBase } from "./experiment/bases.ts";
export { DEFAULT_LEARNERS } from "./experiment/default-learners.ts";
export { reportName, reportOn, summariseWithFiles } from "./experiment/report.ts";
export { adviceFields, type ExperimentRequest, experimentRequest, programFlagsOf } from "./experiment/request.ts";
export { type ExperimentJobOptions, type RunResult, runExperiment } from "./experiment/run.ts";
export { readRequest } from "./experiment/stored-request.ts";
export { checkOutputs, STANDARD_STREAM, unlessDatabase } from "./files/guard.ts";
export { openData, readOptionsOf, saveTable, type TableAccess, tableOf } from "./files/tables.ts";
export { configure, type JobOptions } from "./job.ts";
export type { Estimate } from "./models/estimate.ts";
export { loadModel, openModelFile, saveGraph, saveModel } from "./models/files.ts";
export { predictTable } from "./models/predict.ts";
export { type PredictRequest, predictRequest, stepFields, type TrainRequest, trainRequest } from "./models/request.ts";
export { pipelineOf } from "./models/steps.ts";
export { type Evaluations, type TrainOptions, type TrainResult, trainModel } from "./models/train.ts";
export {
  expectedOf,
  type Field,
  type Fields,
  type Names,
  optional,
  required,
  shapeOf,
  withWord,
} from "./request/field.ts";
export {
  changedRequest,
  checkRequest,
  commandOf,
  commandWords,
  type Given,
  type RequestKind,
  storedRequest,
} from "./request/kind.ts";
export {
  type Data,
  fileFields,
  type Reading,
  readingFields,
  savingFields,
  scriptsField,
  setupFields,
  taskFields,
  writingFields,
} from "./request/shared.ts";
export { catalogueOf, type Host, loadSetup, type Setup } from "./setup/setup.ts";
export { type AssociateRequest, associateRequest, findRules, needsTarget, tableToMine } from "./tables/associate.ts";
export { type CheckReport, type CheckRequest, checkData, checkReportPath } from "./tables/check.ts";
export { chosenTarget } from "./tables/columns.ts";
export { type ConvertRequest, convertTable } from "./tables/convert.ts";
export { type FilterRequest, filterRequest, filterTable, withChosenTarget } from "./tables/filter.ts";
export { findNeighbours, type NeighboursResult, neighboursRequest } from "./tables/neighbours.ts";
export { type ProjectRequest, projectTable } from "./tables/project.ts";
export { type SelectRequest, type SelectResult, selectColumns, selectRequest } from "./tables/select.ts";
