export { applyFilter, chooseTarget, openWorkspace, removeAttributes } from "./changes.ts";
export { chooseRows } from "./chosen-rows.ts";
export { clusteringInput } from "./clustering.ts";
export { evaluationInput, fileNameFor, shownInput, type TableInput } from "./inputs.ts";
export { applyOnceSteps } from "./replay.ts";
export { type Action, type Source, shownTable, stepsDoneOnce, type Workspace } from "./workspace.ts";
