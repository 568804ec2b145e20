import type { Algorithm, Dataset, RunOptions } from "@mlee/core-data";

/** What rules are ranked by. */
export type RuleMetric = "confidence" | "lift" | "leverage" | "conviction";

/** "Rows with the premise tend to have the consequence." Each item is a text `attribute=label`. */
export interface AssociationRule {
  readonly premise: readonly string[];
  readonly consequence: readonly string[];
  /** The rows that have both sides. */
  readonly count: number;
  readonly premiseCount: number;
  readonly consequenceCount: number;
  /** `count` as a share of all rows. */
  readonly support: number;
  /** `count` as a share of `premiseCount`. */
  readonly confidence: number;
  /** The support, over what it would be if the sides were independent. */
  readonly lift: number;
  /** The support, less what it would be if the sides were independent. */
  readonly leverage: number;
  /** The exceptions that independent sides would have, over one more than those that there are. */
  readonly conviction: number;
}

/** Items that occur together, and in how many rows. */
export interface FrequentItemSet {
  readonly items: readonly string[];
  readonly count: number;
}

/** What a search has found, as plain data. */
export interface Associations {
  /** The rows that were searched. */
  readonly rowCount: number;
  readonly metric: RuleMetric;
  readonly minMetric: number;
  /** The support at which the search ended. */
  readonly minSupport: number;
  /** The same, in rows. */
  readonly minCount: number;
  /** How many supports were tried. */
  readonly cycles: number;
  /** How many frequent sets there are of one item, of two, and so on. For class rules the class is not counted as an item. */
  readonly itemSetCounts: readonly number[];
  /** Only if they were asked for: small sets first. */
  readonly itemSets?: readonly FrequentItemSet[];
  /** Best first. */
  readonly rules: readonly AssociationRule[];
}

/** A rule miner with its options chosen. */
export interface Associator extends Algorithm<"associator"> {
  mine(data: Dataset, options?: RunOptions): Associations;
}

declare module "@mlee/core-data" {
  interface AlgorithmKinds {
    associator: Associator;
  }
}
