import { algorithmOperations } from "./algorithms.ts";
import { associateOperations } from "./associate.ts";
import { readMistakes } from "./classify/mistakes.ts";
import { runLearner } from "./classify/run.ts";
import { saveModel } from "./classify/save-model.ts";
import { runClusterer } from "./cluster/run.ts";
import { inspectAttribute } from "./data/attribute.ts";
import { readCells } from "./data/cells.ts";
import { applyFilterJob, chooseTargetJob, removeAttributesJob } from "./data/change.ts";
import { listExamples } from "./data/examples.ts";
import { openSource } from "./data/open.ts";
import { dataCommand, saveData } from "./data/save.ts";
import { compareResults, saveOutcome } from "./experiment/compare.ts";
import { openResults } from "./experiment/outcome.ts";
import { compareLearners, defaultFolder } from "./experiment/run.ts";
import { fileOperations } from "./files.ts";
import { keepSelection } from "./select/keep.ts";
import { runSelection } from "./select/run.ts";
import { readRow, readSample } from "./visualise/sample.ts";
import { applySelection, countSelection } from "./visualise/selection.ts";

/** Every operation by its name. The page takes its types from here. */
export const operations = {
  ...algorithmOperations,
  ...fileOperations,
  "data.examples": listExamples,
  "data.open": openSource,
  "data.cells": readCells,
  "data.attribute": inspectAttribute,
  "data.target": chooseTargetJob,
  "data.remove": removeAttributesJob,
  "data.filter": applyFilterJob,
  "data.command": dataCommand,
  "data.save": saveData,
  "classify.run": runLearner,
  "classify.mistakes": readMistakes,
  "classify.save": saveModel,
  "cluster.run": runClusterer,
  ...associateOperations,
  "select.run": runSelection,
  "select.keep": keepSelection,
  "visualise.sample": readSample,
  "visualise.row": readRow,
  "visualise.count": countSelection,
  "visualise.apply": applySelection,
  "experiment.folder": defaultFolder,
  "experiment.run": compareLearners,
  "experiment.open": openResults,
  "experiment.compare": compareResults,
  "experiment.save": saveOutcome,
};
