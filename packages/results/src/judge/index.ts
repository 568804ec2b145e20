export type { Pairwise } from "./pairwise.ts";
export type { Standing } from "./standings.ts";
export { judgeExperiment, type Verdict } from "./verdict.ts";
