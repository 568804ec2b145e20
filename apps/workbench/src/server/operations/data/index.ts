import { inspectAttribute } from "./attribute.ts";
import { readCells } from "./cells.ts";
import { applyFilterJob, chooseTargetJob, removeAttributesJob } from "./change.ts";
import { listExamples } from "./examples.ts";
import { openData } from "./open.ts";
import { dataCommand, saveData } from "./save.ts";

export const dataOperations = {
  "data.examples": listExamples,
  "data.open": openData,
  "data.cells": readCells,
  "data.attribute": inspectAttribute,
  "data.target": chooseTargetJob,
  "data.remove": removeAttributesJob,
  "data.filter": applyFilterJob,
  "data.command": dataCommand,
  "data.save": saveData,
};
