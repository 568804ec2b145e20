export { type Advice, type AdvisedLearner, type AdviseOptions, advise, type SimilarTable } from "./advisor/advise.ts";
export { type AdvisorBase, type BaseEntry, type BaseResult, mergeBases } from "./advisor/base.ts";
export { formatBase, parseBase, shippedBase } from "./advisor/base-file.ts";
export { learnersOf } from "./advisor/candidates.ts";
export { baseFromExperiments } from "./advisor/from-experiments.ts";
export { inAdvisedOrder } from "./advisor/order.ts";
export * from "./characteristics/index.ts";
