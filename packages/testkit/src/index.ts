export { type Check, type ConformanceOptions, runChecks } from "./check.ts";
export { type ClustererCheckName, clustererChecks } from "./clusterer/checks.ts";
export { type FilterCheckName, filterChecks } from "./filter/checks.ts";
export { type LearnerCheckName, learnerChecks } from "./learner/checks.ts";
