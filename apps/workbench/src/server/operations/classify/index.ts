import { readMistakes } from "./mistakes.ts";
import { runLearner } from "./run.ts";
import { saveModel } from "./save-model.ts";

export const classifyOperations = {
  "classify.run": runLearner,
  "classify.mistakes": readMistakes,
  "classify.save": saveModel,
};
