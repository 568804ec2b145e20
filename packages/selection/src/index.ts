export type { AttributeChoice, Evaluator, RankedAttribute, Selector, SubsetJudge } from "./contract.ts";
export { singleAttribute, wrapper } from "./evaluators/by-learner.ts";
export { cfs } from "./evaluators/cfs.ts";
export { correlation } from "./evaluators/correlation.ts";
export { chiSquared, gainRatio, infoGain, symmetricalUncertainty } from "./evaluators/counting.ts";
export { relieff } from "./evaluators/relieff.ts";
export { treeUse } from "./evaluators/tree-use.ts";
export {
  automaticEvaluator,
  automaticSearch,
  chooseAttributes,
  type Selection,
  type SelectionMethod,
} from "./method.ts";
export {
  type AttributeRecord,
  chooseAttributesPerFold,
  type PerFoldOptions,
  type PerFoldSelection,
} from "./per-fold.ts";
export { bestFirst } from "./searches/best-first.ts";
export { greedy } from "./searches/greedy.ts";
export { ranker } from "./searches/ranker.ts";
export { select, selected } from "./select.ts";
export type { MeanAndDeviation } from "./statistics/spread.ts";
