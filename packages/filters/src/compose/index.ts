export { chain, identity } from "./chain.ts";
export { addCluster, clusterMembership } from "./clusters.ts";
export { addPredictions } from "./predictions.ts";
