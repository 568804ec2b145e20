// @mlee/selection and @mlee/filters take learners and clusterers only as options. Here, where all are at hand, those
// options get defaults.
import { em, kmeans } from "@mlee/clusterers";
import type { Algorithm, Alias, Definition, Option } from "@mlee/core-data";
import { defineAlgorithm } from "@mlee/core-data";
import { addCluster, clusterMembership } from "@mlee/filters";
import { c45, oner } from "@mlee/learners";
import { ranker, select, selected, singleAttribute, treeUse } from "@mlee/selection";

interface Additions {
  /** By the name of an option. */
  readonly defaults?: Readonly<Record<string, () => Algorithm>>;
  readonly aliases?: readonly Alias[];
}

/** The same definition, with defaults and aliases that its own package cannot give it. */
function extended(original: Definition, { defaults = {}, aliases = [] }: Additions): Definition {
  const { kind, name, summary, citation, differences, flags } = original;
  const options = { ...original.options };
  for (const [option, fallback] of Object.entries(defaults))
    options[option] = { ...options[option], default: fallback } as Option;
  const declaration = {
    name,
    summary,
    citation,
    differences,
    flags,
    options,
    aliases: [...original.aliases, ...aliases],
    capabilities: (values: Readonly<Record<string, unknown>>) => original(values).capabilities,
  };
  return defineAlgorithm(kind, declaration, (algorithm, values) => ({ ...original(values), ...algorithm }));
}

/** `add-cluster`, with k-means by default. */
export const addClusterByKMeans = extended(addCluster, { defaults: { clusterer: kmeans } });
/** `cluster-membership`, with EM by default. */
export const clusterMembershipByEm = extended(clusterMembership, { defaults: { clusterer: em } });
/** `single-attribute`, with OneR by default. */
export const singleAttributeByOneR = extended(singleAttribute, { defaults: { learner: oner } });
/** `tree-use`, with C4.5 by default. */
export const treeUseByC45 = extended(treeUse, { defaults: { learner: c45 } });
/** `selected`, with C4.5 by default. */
export const selectedForC45 = extended(selected, { defaults: { base: c45 } });
/** `select`, with an alias for METAL's fselC50T. */
export const selectWithTreeAlias = extended(select, {
  aliases: [
    {
      name: "fselC50T",
      standsInFor: "METAL's fselC50T, which keeps the attributes that a tree of the closed program C5.0 tests",
      defaults: () => ({ evaluator: treeUseByC45(), search: ranker({ threshold: 0 }) }),
    },
  ],
});
