export * from "./baselines/index.ts";
export * from "./bayes/index.ts";
export * from "./functions/index.ts";
export * from "./lazy/index.ts";
export * from "./meta/index.ts";
export * from "./regression/index.ts";
export * from "./rules/index.ts";
export * from "./trees/index.ts";
