import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import { laterSwitch } from "../define.ts";
import { lossProblem, powerOption } from "../numeric/number-losses.ts";

/** With more training rows than this, some can be spared for early stopping. */
export const MANY_ROWS = 10_000;

const share = z.number().gt(0).max(1).optional();
const names = z.array(z.string()).optional();

/** Most have no fixed default: settings.ts chooses those that are not given. */
export const gbmOptions = {
  rounds: option(z.int().min(1).optional(), {
    help: "maximum number of boosting rounds; each adds a tree, or one per class if there are more than two",
  }),
  maxLeaves: option(z.int().min(2).optional(), { help: "maximum number of leaves in a tree" }),
  maxDepth: option(z.int().min(0).default(0), { help: "maximum depth of a tree; 0 for no limit" }),
  learningRate: option(share, { help: "share of each tree's step that is taken" }),
  minLeaf: option(z.int().min(1).optional(), { help: "minimum number of rows in a leaf, whatever their weights" }),
  ridge: option(z.number().min(0).optional(), { help: "penalty on the squared values of the leaves" }),
  bins: option(z.int().min(2).max(255).default(255), {
    help: "maximum number of bins per attribute, besides one for missing values",
  }),
  trim: option(z.number().min(0).max(0.5).default(0.2), {
    help: "on large tables of classes, grow each tree without the rows whose influence is below this share of the mean; 0 keeps all",
  }),
  earlyStopping: option(z.enum(["cv", "auto", "on", "off"]).default("cv"), {
    help: `cv averages the models of inner folds, up to their lowest loss, and suits the other options to the table; on holds out rows once, and auto does so above ${MANY_ROWS} rows`,
  }),
  folds: option(z.int().min(2).optional(), { help: "early stopping holds out 1 / folds of the rows" }),
  patience: option(z.int().min(1).optional(), { help: "rounds without a lower held-out loss before stopping" }),
  rowShare: option(share, { help: "share of the rows, drawn at random, on which each tree grows" }),
  columnShare: option(share, { help: "share of the attributes, drawn at random, that each node may test" }),
  randomThresholds: laterSwitch("try one random threshold for each attribute, in place of all"),
  labels: option(z.enum(["subsets", "statistics", "both"]).optional(), {
    help: "test a nominal attribute by subsets of its labels, or by their smoothed mean target",
  }),
  loss: option(z.enum(["squared", "absolute", "huber", "quantile", "poisson", "tweedie"]).optional(), {
    help: "what is minimised for a numeric target; squared if not given",
  }),
  quantile: option(z.number().gt(0).lt(1).optional(), { help: "for the loss quantile; 0.5 if not given" }),
  power: powerOption,
  increasing: option(names, { help: "numeric attributes whose rise never lowers the prediction" }),
  decreasing: option(names, { help: "numeric attributes whose rise never raises the prediction" }),
  positiveClass: option(z.string().optional(), {
    help: "of two classes, the one whose probability increasing and decreasing are about",
  }),
};

export type GbmOptions = OptionValues<typeof gbmOptions>;

export function gbmProblem(options: GbmOptions): string | undefined {
  const { increasing = [], decreasing = [], loss } = options;
  const both = increasing.find((name) => decreasing.includes(name));
  if (both !== undefined) return `${both} cannot be both increasing and decreasing`;
  // Their leaves take quantiles, whose order the search for a test does not know.
  if (increasing.length + decreasing.length > 0 && ["absolute", "huber", "quantile"].includes(loss ?? "")) {
    return `increasing and decreasing cannot go with loss=${loss}`;
  }
  return lossProblem(options);
}
