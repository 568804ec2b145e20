export { adaboost } from "./adaboost.ts";
export { bagging } from "./bagging.ts";
export { cost } from "./cost.ts";
export { filtered } from "./filtered.ts";
export { glm } from "./glm.ts";
export { stacking } from "./stacking.ts";
export { tune } from "./tune.ts";
export { vote } from "./vote.ts";
