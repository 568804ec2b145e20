// For mlee's other packages, which are released together with this one. Any release may change it.
export { type Trial, trialOf } from "./report/evaluate.ts";
export { trainingOrder } from "./splits/split.ts";
