import type { Dataset, Schema } from "@mlee/core-data";
import { shellWord } from "@mlee/core-data/text";

/** The kinds of decision, in the order in which they are stated. */
export const DECISION_KINDS = [
  "formula",
  "codes",
  "empty",
  "identifier",
  "leak",
  "spellings",
  "dates",
  "text",
  "labels",
  "logarithm",
  "copies",
  "time",
  "imbalance",
  "size",
] as const;

/** What was found. docs/preparation.md of the mlee repository says what is done for each. */
export type DecisionKind = (typeof DECISION_KINDS)[number];

/** One thing that preparation has found and does. It is plain data. */
export interface Decision {
  readonly kind: DecisionKind;
  readonly columns: readonly string[];
  /** What was found and done, in one line. */
  readonly text: string;
  /** The words of the flag that reverses it. For a formula they leave its columns out, and are none if no other is left. */
  readonly flag: readonly string[];
}

/** What the user has already settled. Preparation handles the rest. */
export interface Settled {
  /** Turns all off, but for the choice between classes and numbers, without which nothing can be learnt. */
  readonly raw?: boolean;
  /** Kinds of decision not to take. */
  readonly skip?: readonly DecisionKind[];
  /** Names of columns that the learners are to get as they were read. */
  readonly keep?: readonly string[];
  /** True if the target's type was only guessed from its cells, and no task is given. */
  readonly guessesTask?: boolean;
  /** The measure to rank by. */
  readonly measure?: string;
  /** True if a way of splitting is given, so that the order of the rows decides nothing. */
  readonly splits?: boolean;
  /** True if the user says which rows belong together, or the splits cannot respect groups. */
  readonly groups?: boolean;
  /** If the user has filters: the columns that they leave of a table. It is asked only where that matters. */
  readonly filtered?: (data: Dataset) => Schema;
}

/** A decision and its flag in one line. */
export function formatDecision({ kind, text, flag }: Decision): string {
  if (flag.length === 0) return text;
  return `${text} (${kind === "formula" ? "to leave out" : "to undo"}: ${flag.map(shellWord).join(" ")})`;
}

/** Names as a flag's list of columns reads them. */
export function columnList(names: readonly string[]): string {
  if (names.length === 1) return names[0];
  const isPlain = (name: string): boolean => !/[,"']|^\s|\s$|^(?:#?\d+|first|last)$/i.test(name);
  return names.map((name) => (isPlain(name) ? name : name.includes('"') ? `'${name}'` : `"${name}"`)).join(",");
}
