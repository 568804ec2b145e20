import { compareResults, saveOutcome } from "./compare.ts";
import { openResults } from "./outcome.ts";
import { defaultFolder, runExperiment } from "./run.ts";

export const experimentOperations = {
  "experiment.folder": defaultFolder,
  "experiment.run": runExperiment,
  "experiment.open": openResults,
  "experiment.compare": compareResults,
  "experiment.save": saveOutcome,
};
