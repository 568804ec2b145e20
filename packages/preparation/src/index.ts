export { ALGORITHMS_USED, type AskedLearner, decisionsFor, type Preparation, wrapLearner } from "./carry-out.ts";
export { DECISION_KINDS, type Decision, type DecisionKind, formatDecision, type Settled } from "./decision.ts";
export { ordersRows } from "./find/dates.ts";
export { MAX_CODED_CLASSES } from "./find/target.ts";
export { prepare } from "./prepare.ts";
export { labelCounts, storedShare } from "./sample.ts";
