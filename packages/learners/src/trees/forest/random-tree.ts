import { weightsOf } from "@mlee/core-data";
import { countedWeights, defineBuiltIn, moderateTargets, tableCapabilities } from "../../define.ts";
import { printTree, sizeOf } from "../core/print.ts";
import { treeMethods } from "../core/tree-learner.ts";
import { RANDOM_TREE_DIFFERENCES, randomGrower, randomTreeOptions } from "./random-grower.ts";

/** One tree of a random forest, grown on all training rows. */
export const randomtree = defineBuiltIn({
  name: "randomtree",
  aliases: ["weka.classifiers.trees.RandomTree"],
  summary: "Unpruned tree whose nodes each choose among a few random attributes",
  citation: "Breiman (2001). Random forests. Machine Learning 45, 5-32.",
  differences: RANDOM_TREE_DIFFERENCES,
  options: randomTreeOptions,
  flags: { "-N": { only: ["0"] } },
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  limits: [countedWeights, moderateTargets],
  ...treeMethods,
  fit(train, options, { random, signal }) {
    const { tree } = randomGrower(train, options, signal)(weightsOf(train), random.derive("tree", options.seed));
    return { tree, size: sizeOf(tree, train) };
  },
  describe: ({ tree }, schema) => printTree("Random tree", tree, schema),
});
