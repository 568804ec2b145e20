import { numbered, type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";

const LEAF_MODELS = ["majority", "bayes", "adaptive"] as const;
const CRITERIA = ["gini", "entropy"] as const;

export const hoeffdingOptions = {
  leafModel: option(z.enum(LEAF_MODELS).default("adaptive"), {
    flag: "-L",
    translate: numbered(LEAF_MODELS),
    help: "what predicts at a leaf: its commonest class, naive Bayes, or whichever has been right more often there",
  }),
  criterion: option(z.enum(CRITERIA).default("entropy"), {
    flag: "-S",
    translate: numbered(CRITERIA),
    help: "the impurity that a test should lower",
  }),
  delta: option(z.number().gt(0).lt(1).default(1e-7), {
    flag: "-E",
    help: "allowed chance of choosing the wrong test",
  }),
  tie: option(z.number().min(0).default(0.05), {
    flag: "-H",
    help: "tie threshold: split by the best test once the Hoeffding bound is below this",
  }),
  minBranchShare: option(z.number().min(0).max(0.5).default(0.01), {
    flag: "-M",
    help: "share of a leaf's weight that two branches of a test must each exceed",
  }),
  gracePeriod: option(z.number().gt(0).default(200), {
    flag: "-G",
    help: "weight of rows that a leaf receives between attempts to split it",
  }),
  bayesAfter: option(z.number().min(0).default(0), {
    flag: "-N",
    help: "weight of rows that a leaf must receive before naive Bayes may predict there",
  }),
  thresholds: option(z.int().min(1).default(10), { help: "evenly spaced thresholds tried for a numeric attribute" }),
  maxMegabytes: option(z.number().gt(0).default(128), {
    help: "memory for the tree; beyond it the least promising leaves stop growing",
  }),
  shuffle: option(z.boolean().default(false), {
    help: "take the rows of each batch in random order, as the method assumes; for tables that are sorted, say by class",
  }),
  printLeaves: option(z.boolean().default(false), {
    switches: { "-P": true },
    help: "print each leaf's class weights and statistics",
  }),
};

export type HoeffdingOptions = OptionValues<typeof hoeffdingOptions>;
