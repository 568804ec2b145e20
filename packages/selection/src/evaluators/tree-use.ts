import { algorithmOption, type Learner, MleeError } from "@mlee/core-data";
import { learnerCapabilities } from "./by-learner.ts";
import { defineAttributeEvaluator } from "./define.ts";

/** How near to the root a decision tree first tests each attribute. */
export const treeUse = defineAttributeEvaluator({
  name: "tree-use",
  summary: "1 for the attribute at a decision tree's root, 1/2 for those just below, and so on; 0 if it is not tested",
  citation: "Cardie (1993). Using decision trees to improve case-based learning. ICML, 25-32.",
  options: { learner: algorithmOption<Learner>("learner", { help: "the tree learner" }) },
  capabilities: learnerCapabilities,
  merits(data, { learner }, context): Float64Array {
    const nodes = learner.fit(data, context).diagram();
    if (nodes === undefined) {
      const problem = `the model of ${learner.definition.name} is not one tree`;
      throw new MleeError("usage", `tree-use: ${problem}; choose a learner such as c45 or cart`);
    }
    const depths: number[] = [];
    const merits = new Map<string, number>();
    for (const { parent } of nodes) {
      depths.push(parent === undefined ? 1 : depths[parent] + 1);
      if (parent === undefined) continue;
      const tested = nodes[parent].label;
      merits.set(tested, Math.max(merits.get(tested) ?? 0, 1 / depths[parent]));
    }
    return Float64Array.from(data.attributes, ({ name }) => merits.get(name) ?? 0);
  },
});
