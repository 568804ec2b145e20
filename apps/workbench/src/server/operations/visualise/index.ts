import { readRow, readSample } from "./sample.ts";
import { applySelection, countSelection } from "./selection.ts";

export const visualiseOperations = {
  "visualise.sample": readSample,
  "visualise.row": readRow,
  "visualise.count": countSelection,
  "visualise.apply": applySelection,
};
