import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";

/** With more training rows than this, some can be spared for early stopping. */
export const MANY_ROWS = 10_000;

export const gbmOptions = {
  rounds: option(z.int().min(1).default(100), {
    help: "maximum number of boosting rounds; each adds a tree, or one per class if there are more than two",
  }),
  maxLeaves: option(z.int().min(2).default(31), { help: "maximum number of leaves in a tree" }),
  maxDepth: option(z.int().min(0).default(0), { help: "maximum depth of a tree; 0 for no limit" }),
  learningRate: option(z.number().gt(0).max(1).default(0.1), { help: "share of each tree's step that is taken" }),
  minLeaf: option(z.int().min(1).default(20), { help: "minimum number of rows in a leaf, whatever their weights" }),
  ridge: option(z.number().min(0).default(0), { help: "penalty on the squared values of the leaves" }),
  bins: option(z.int().min(2).max(255).default(255), {
    help: "maximum number of bins per attribute, besides one for missing values",
  }),
  trim: option(z.number().min(0).max(0.5).default(0.2), {
    help: "on large tables of classes, grow each tree without the rows whose influence is below this share of the mean; 0 keeps all",
  }),
  earlyStopping: option(z.enum(["auto", "on", "off"]).default("auto"), {
    help: `hold out rows, and keep the rounds up to their lowest loss; auto does so above ${MANY_ROWS} rows`,
  }),
  folds: option(z.int().min(2).default(10), { help: "early stopping holds out 1 / folds of the rows" }),
  patience: option(z.int().min(1).default(10), { help: "rounds without a lower held-out loss before stopping" }),
};

export type GbmOptions = OptionValues<typeof gbmOptions>;
