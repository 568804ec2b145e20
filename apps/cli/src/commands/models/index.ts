import type { CommandEntry } from "../entry.ts";

export const modelsCommands: readonly CommandEntry[] = [
  {
    name: "train",
    summary: "fit one model, print it with its evaluation, and save it",
    load: () => import("./train.ts"),
  },
  { name: "predict", summary: "apply a saved model to a table", load: () => import("./predict.ts") },
  { name: "model", summary: "show a model file, or convert it to or from XML", load: () => import("./model.ts") },
  { name: "setup", summary: "save a learner and its filters, with all options", load: () => import("./setup.ts") },
];
