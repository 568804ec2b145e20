export { type Check, type CheckOptions, runChecks } from "./check.ts";
export { type ClustererCheckName, clustererChecks } from "./clusterer/checks.ts";
export { type FilterCheckName, filterChecks } from "./filter/checks.ts";
export { type LearnerCheckName, learnerChecks } from "./learner/checks.ts";
