// Small algorithms with every kind of option, for testing the contracts and specs.
import { z } from "zod";
import { algorithmListOption, algorithmOption, createRegistry, defineLearner, option } from "../src/index.ts";

export const ANY_DATA = {
  attributes: ["numeric", "nominal"],
  targets: ["nominal", "numeric"],
  missing: true,
  weights: true,
};

/** A learner that does nothing but what `parts` says. */
export const learner = (name, parts = {}) =>
  defineLearner({
    name,
    summary: `the ${name} of the tests`,
    capabilities: ANY_DATA,
    fit: () => null,
    predict: (_, rows) => new Float64Array(rows.rowCount),
    ...parts,
  });

export const tree = learner("tree", {
  aliases: [
    {
      name: "weka.classifiers.trees.J48",
      defaults: () => ({ minLeaf: 2 }),
      flags: { "-Q": { only: ["1"] }, "-J": { only: [] } },
    },
  ],
  options: {
    confidence: option(z.number().gt(0).lt(1).default(0.25), { flag: "-C", help: "" }),
    minLeaf: option(z.int().min(1).default(1), { flag: "-M", help: "" }),
    pruning: option(z.enum(["none", "error", "holdout"]).default("error"), {
      flag: "-S",
      translate: (text) => ({ 0: "none", 1: "error" })[text],
      switches: { "-U": "none", "-R": "holdout" },
      help: "",
    }),
    laplace: option(z.boolean().default(false), { switches: { "-A": true }, help: "" }),
    title: option(z.string().optional(), { flag: "-T", help: "" }),
    words: option(z.array(z.string().min(1)).default([]), { help: "" }),
    costs: option(z.array(z.number()).default([1]), { help: "" }),
  },
});

export const boost = learner("boost", {
  aliases: ["weka.classifiers.meta.AdaBoostM1"],
  options: {
    size: option(z.int().min(1).max(100).default(10), { flag: "-I", help: "" }),
    base: algorithmOption("learner", { flag: "-W", default: () => tree(), help: "" }),
  },
});

export const vote = learner("vote", { options: { member: algorithmListOption("learner", { flag: "-B", help: "" }) } });
export const plain = learner("plain");
export const registry = createRegistry([tree, boost, vote, plain]);
