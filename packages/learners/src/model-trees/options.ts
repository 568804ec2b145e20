import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";

export const modelTreeOptions = {
  prune: option(z.boolean().default(true), {
    switches: { "-N": false },
    help: "replace a subtree by its root's linear model where that promises less error",
  }),
  smooth: option(z.boolean().default(true), {
    switches: { "-U": false },
    help: "blend a leaf's model with those of the nodes above it",
  }),
  leafModel: option(z.enum(["linear", "constant"]).default("linear"), {
    switches: { "-R": "constant" },
    help: "what predicts at a node; constant gives a regression tree",
  }),
  minSplit: option(z.number().min(1).default(4), { flag: "-M", help: "minimum number of rows to split a node" }),
};

export type ModelTreeOptions = OptionValues<typeof modelTreeOptions>;

export const MODEL_TREE_DIFFERENCES = [
  "The model is about as accurate as Weka's, but not the same.",
  "A test is the one that most reduces the standard deviation, of those that leave each side two rows and a tenth of the node's.",
  "Pruning compares root mean squared errors times (n + 2v) / (n - v), for n rows and the v parameters of the model or the whole subtree.",
  "Rows may be weighted. Weights are scaled to a mean of 1.",
  "A test of a nominal attribute is printed as a set of labels.",
  "The error printed for a leaf is its unsmoothed model's, as a share of the deviation of all training targets.",
];
