export { additive, elasticNet } from "./additive/additive.ts";
export { lda } from "./lda/lda.ts";
export { logistic } from "./logistic/logistic.ts";
export { mlp } from "./mlp/mlp.ts";
export { network } from "./network/network.ts";
export { rbf } from "./rbf/rbf.ts";
export { svm } from "./svm/svm.ts";
