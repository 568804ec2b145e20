import { runClusterer } from "./run.ts";

export const clusterOperations = {
  "cluster.run": runClusterer,
};
