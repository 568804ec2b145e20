import type { Algorithm, Capabilities, Context, Dataset, Schema, StopSignal } from "@mlee/core-data";

/** The merits of the subsets of one table's attributes. Attributes are positions in the table; higher is better. */
export interface SubsetJudge {
  merit(subset: readonly number[]): number;
  /** For each of `changes`, the merit of `subset` with that one attribute added, or removed if it is a member. */
  meritsAround(subset: readonly number[], changes: readonly number[]): number[];
  /** Attributes that should join the subset at which a search has ended. */
  supplement?(subset: readonly number[]): number[];
}

/** Judges each attribute on its own. The rows that it is given have a target and a weight above 0. */
export interface AttributeEvaluator extends Algorithm<"evaluator"> {
  readonly unit: "attribute";
  /** A merit for each position in the table; higher is better. That of the target means nothing. */
  merits(data: Dataset, context: Context): Float64Array;
}

/** Judges sets of attributes. The rows that it is given have a target and a weight above 0. */
export interface SubsetEvaluator extends Algorithm<"evaluator"> {
  readonly unit: "subset";
  judge(data: Dataset, context: Context): SubsetJudge;
}

/** Stands for whichever evaluator or search suits the other one and the data. */
export interface Automatic<Kind extends string> extends Algorithm<Kind> {
  readonly unit: "either";
}

/** An evaluator with its options chosen. */
export type Evaluator = AttributeEvaluator | SubsetEvaluator | Automatic<"evaluator">;

/** An attribute's place in the table, and its merit. */
export interface RankedAttribute {
  readonly attribute: number;
  readonly merit: number;
}

/** What a search has found. */
export interface AttributeChoice {
  /** Positions in the table, without the target: best first if there is a ranking, else ascending. */
  readonly chosen: readonly number[];
  /** From searches that rank: best first, with the attributes that did not make the cut. */
  readonly ranking?: readonly RankedAttribute[];
  /** From searches for a subset: the merit of the best, before any supplement. */
  readonly merit?: number;
  /** From searches for a subset: how many were judged. */
  readonly subsetsJudged?: number;
}

/** Chooses attributes by their own merits. */
export interface AttributeSelector extends Algorithm<"selector"> {
  readonly unit: "attribute";
  search(merits: Float64Array, schema: Schema): AttributeChoice;
}

/** Searches the subsets of the attributes. */
export interface SubsetSelector extends Algorithm<"selector"> {
  readonly unit: "subset";
  search(judge: SubsetJudge, schema: Schema, signal: StopSignal): AttributeChoice;
}

/** A search with its options chosen. */
export type Selector = AttributeSelector | SubsetSelector | Automatic<"selector">;

declare module "@mlee/core-data" {
  interface AlgorithmKinds {
    evaluator: Evaluator;
    selector: Selector;
  }
}

export const ANY_TARGET: Capabilities = {
  attributes: ["numeric", "nominal", "date"],
  targets: ["nominal", "numeric", "date"],
  missing: true,
  weights: true,
};

export const CLASS_TARGET: Capabilities = { ...ANY_TARGET, targets: ["nominal"] };

/** A search sees merits, never cells. */
export const ANY_DATA: Capabilities = {
  attributes: ["numeric", "nominal", "date", "string", "relational"],
  missing: true,
  weights: true,
};
