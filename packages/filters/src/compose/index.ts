export { chain, identity } from "./chain.ts";
export { addPredictions } from "./predictions.ts";
