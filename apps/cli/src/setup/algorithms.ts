// An entry of the bundle: all built-in algorithms. They reach the registry as a plugin's do, in each thread.
export * from "@mlee/associations";
export * from "@mlee/clusterers";
export * from "@mlee/filters";
export * from "@mlee/generators";
export * from "@mlee/learners";
export * from "@mlee/neighbours";
export * from "@mlee/selection";
// These take the place of the package's exports of the same names.
export {
  addClusterByKMeans as addCluster,
  clusterMembershipByEm as clusterMembership,
} from "../commands/cluster/with-clusterers.ts";
export {
  selectedForC45 as selected,
  selectWithTreeAlias as select,
  singleAttributeByOneR as singleAttribute,
  treeUseByC45 as treeUse,
} from "../commands/select/with-learners.ts";
