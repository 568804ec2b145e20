// @mlee/filters takes clusterers only as options. Here, where both packages are at hand, those options get defaults.
import { em, kmeans } from "@mlee/clusterers";
import { addCluster, clusterMembership } from "@mlee/filters";
import { extended } from "../select/with-learners.ts";

export const addClusterByKMeans = extended(addCluster, { defaults: { clusterer: kmeans } });
export const clusterMembershipByEm = extended(clusterMembership, { defaults: { clusterer: em } });
