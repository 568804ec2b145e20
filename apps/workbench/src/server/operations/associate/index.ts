import { findRules, waysToLabels } from "./run.ts";

export const associateOperations = {
  "associate.run": findRules,
  "associate.labelling": waysToLabels,
};
