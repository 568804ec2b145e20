export { canopy } from "./canopy/canopy.ts";
export { cobweb } from "./cobweb/cobweb.ts";
export { em } from "./em/em.ts";
export type { ClassesToClusters } from "./evaluation/classes.ts";
export { crossValidatedLogLikelihood } from "./evaluation/cross-validate.ts";
export {
  type ClusterEvaluation,
  type ClusterEvaluationOptions,
  evaluateClusters,
  type Silhouette,
} from "./evaluation/evaluate.ts";
export { formatClusterEvaluation } from "./evaluation/format.ts";
export { farthestFirst } from "./farthest-first.ts";
export { filteredClusterer } from "./filtered.ts";
export { hierarchical } from "./hierarchical/hierarchical.ts";
export { kmeans } from "./kmeans/kmeans.ts";
