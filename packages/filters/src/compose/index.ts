export { chain, identity } from "./chain.ts";
export { partition } from "./partition.ts";
export { addPredictions } from "./predictions.ts";
