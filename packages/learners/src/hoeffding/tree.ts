// What a Hoeffding tree keeps. Successive states share the nodes that a batch did not reach.

import { largestOf, sumOf } from "@mlee/core-data/math";

export interface Fork {
  readonly kind: "fork";
  /** The position in the data set of the attribute tested. */
  readonly attribute: number;
  /** The highest number that takes the first of two branches; undefined for a branch per label. */
  readonly threshold: number | undefined;
  /** The position of its first child, which the others follow. */
  readonly first: number;
  /** The branch for a missing value: that which was heaviest when the test was chosen. */
  readonly usual: number;
}

/** What a growing leaf has learnt from its own rows. */
export interface Evidence {
  /** Per attribute and class; see `Layout`. */
  readonly statistics: Float64Array;
  /** Per class, 1 if one of those rows had it. */
  readonly seen: Uint8Array;
  weight: number;
  /** `weight` at the last attempt to split. */
  triedAt: number;
  /** The weight of the rows that naive Bayes got right, less that of those that the commonest class did. */
  bayesLead: number;
}

export interface Leaf {
  readonly kind: "leaf";
  /** They start from the parent's estimate of what would have come this way. */
  readonly classWeights: Float64Array;
  /** An inactive leaf only counts classes, to save memory. */
  readonly active: boolean;
  /** undefined until an active leaf gets a row. */
  evidence: Evidence | undefined;
}

export type HoeffdingNode = Fork | Leaf;

export interface HoeffdingState {
  /** The root is first, and parents precede children. */
  readonly nodes: readonly HoeffdingNode[];
  readonly activeLeaves: number;
  readonly rowCount: number;
}

export function createLeaf(classWeights: Float64Array, active = true): Leaf {
  return { kind: "leaf", classWeights, active, evidence: undefined };
}

/** The position of the leaf for the row whose values start at `offset`. */
export function leafPosition(nodes: readonly HoeffdingNode[], values: Float64Array, offset: number): number {
  let position = 0;
  for (let node = nodes[0]; node.kind === "fork"; node = nodes[position]) {
    const value = values[offset + node.attribute];
    if (Number.isNaN(value)) position = node.first + node.usual;
    else position = node.first + (node.threshold === undefined ? value : Number(value > node.threshold));
  }
  return position;
}

/** The weight that the commonest class gets wrong: the most that growing the leaf could gain. */
export function wrongWeight({ classWeights }: Leaf): number {
  return sumOf(classWeights) - classWeights[largestOf(classWeights)];
}
