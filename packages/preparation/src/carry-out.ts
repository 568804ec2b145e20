// Decisions as changes to the table, filters' specs and learners' specs, which a runner and a model file already know.
import {
  compact,
  type Dataset,
  dropAttributes,
  type LearnerTraits,
  missingColumn,
  type Schema,
  toWord,
  valueWord,
} from "@mlee/core-data";
import { literalPattern } from "@mlee/core-data/text";
import type { Decision, DecisionKind, Settled } from "./decision.ts";

/** From this many labels on, a column misleads trees and distances. */
export const MIN_LABELS = 30;
/** Up to here, a learner that suits labels gets those that tell something as they are. */
const MAX_KEPT_LABELS = 500;

/** The algorithms that carry out each kind of decision, by their kind and name. */
export const ALGORITHMS_USED: readonly (readonly [DecisionKind, string, string])[] = [
  ["dates", "filter", "date-parts"],
  ["text", "filter", "word-features"],
  ["labels", "filter", "encode-labels"],
  ["labels", "learner", "filtered"],
  ["logarithm", "learner", "log-target"],
];

/** What `prepare` has decided, and what carries it out. */
export interface Preparation {
  readonly decisions: readonly Decision[];
  /** The same rows, without the columns that are left out, and with spellings merged. */
  readonly data: Dataset;
  /** Specs of filters to fit in each fold, after the user's. */
  readonly filters: readonly string[];
  /** A number per row, which copies share. */
  readonly groups: Int32Array | undefined;
  /** The column by which to test forward in time. */
  readonly time: string | undefined;
  /** The measure to rank by. */
  readonly measure: string | undefined;
}

function listOption(key: string, names: readonly string[] = []): string {
  return names.length === 0 ? "" : ` ${key}=${valueWord(names)}`;
}

/**
 * The user's filters may count positions, so with them a column keeps its place and is removed afterwards. One that
 * they would work into other columns, as `pca` does, is emptied first. New rows may lack them all.
 */
export function leaveOut(
  table: Dataset,
  columns: readonly number[],
  filtered: Schema | undefined,
): { data: Dataset; removals: string[] } {
  if (filtered === undefined) return { data: dropAttributes(table, columns), removals: [] };
  const survivors = new Set(filtered.attributes.map(({ name }) => name));
  const names = columns.map((index) => table.attributes[index].name).filter((name) => survivors.has(name));
  const pattern = literalPattern(...names);
  const rows = compact(table);
  const isEmptied = (index: number): boolean => columns.includes(index) && !survivors.has(rows.attributes[index].name);
  const emptied = rows.columns.map((column, index) =>
    isEmptied(index) ? missingColumn(rows.attributes[index], rows.rowCount) : column,
  );
  const attributes = rows.attributes.map((attribute, index) =>
    columns.includes(index) ? { ...attribute, metadata: { ...attribute.metadata, optional: "true" } } : attribute,
  );
  return {
    data: { ...rows, attributes, columns: emptied },
    removals: names.length > 0 ? [`remove-by-name pattern=${toWord(pattern)}`] : [],
  };
}

export function dateFilter(numbers: readonly string[], { keep }: Settled): string {
  return `date-parts${listOption("numbers", numbers)}${listOption("except", keep)}`;
}

/** A learner as preparation sees it. */
export interface AskedLearner {
  /** As `formatSpec` writes it: under the algorithm's own name, and without a label. */
  readonly spec: string;
  readonly traits?: LearnerTraits;
}

/** The decisions that bear on an experiment with these learners: one about a wrapper needs a learner that has it. */
export function decisionsFor(learners: readonly AskedLearner[], decisions: readonly Decision[]): Decision[] {
  const wraps = (decision: Decision): boolean => learners.some((each) => wrapLearner(each, [decision]) !== each.spec);
  return decisions.filter((decision) => !["labels", "logarithm"].includes(decision.kind) || wraps(decision));
}

/** A learner's spec with what the decisions add for that learner. A spec that is wrapped already stays as it is. */
export function wrapLearner(
  { spec, traits = {} }: AskedLearner,
  decisions: readonly Decision[],
  { keep, measure }: Settled = {},
): string {
  const has = (kind: DecisionKind): boolean => decisions.some((decision) => decision.kind === kind);
  let wrapped = spec;
  if (has("labels") && !traits.ignoresInputs && !traits.encodesLabels && !/\bfilter=\(?encode-labels\b/.test(spec)) {
    const kept = traits.suitsLabels ? ` keepUpTo=${MAX_KEPT_LABELS}` : "";
    wrapped = `filtered filter=(encode-labels minLabels=${MIN_LABELS}${kept}${listOption("except", keep)}) base=(${spec})`;
  }
  if (!has("logarithm") || !traits.linear) return wrapped;
  return `log-target base=(${wrapped})${measure?.toLowerCase() === "mae" ? " loss=absolute" : ""}`;
}
