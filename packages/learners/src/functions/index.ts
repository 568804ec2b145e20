export { lda } from "./lda/lda.ts";
export { logistic } from "./logistic/logistic.ts";
