// From a table as it was read, and what the user has asked for, to the table that the learners get.

import { matchColumns } from "@mlee/cells";
import {
  type Dataset,
  dropAttributes,
  type Filter,
  inputsOf,
  labelledRows,
  type Registry,
  type Schema,
  selectAttributes,
  shuffleRows,
  sliceRows,
  targetIndex,
  unlessMleeError,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { fitChain } from "@mlee/pipeline";
import {
  ALGORITHMS_USED,
  type DecisionKind,
  formatDecision,
  type Preparation,
  prepare,
  type Settled,
} from "@mlee/preparation";
import { noteEmptyColumns, requireLearnableTarget } from "./data-checks.ts";
import { attributesNamed, type PrepareOptions, targetedData } from "./prepare-data.ts";

/** What a user can say about preparation. */
export interface PreparationOptions extends PrepareOptions {
  /** Turns preparation off. */
  readonly raw?: boolean;
  /** Kinds of decision not to take. */
  readonly skipSteps?: readonly DecisionKind[];
  /** Attributes that preparation is to leave as they are: names or ranges. */
  readonly keepColumns?: readonly string[];
}

/** What else bears on preparation. */
export interface Circumstances extends Pick<Settled, "measure" | "splits" | "groups"> {
  /** A decision is not taken if this lacks its algorithms. */
  readonly registry?: Registry;
  /** The user's filters; undefined stands for one that cannot be tried out here, such as a program. */
  readonly filters?: readonly (Filter | undefined)[];
}

/** A preparation, and what its wrappers need. */
export interface PreparedTable extends Preparation {
  readonly settled: Settled;
}

const TRIAL_ROWS = 300;

/** The columns that filters leave, as a few rows show. Of filters that cannot be tried, nothing is taken for granted. */
function columnsAfter(filters: readonly (Filter | undefined)[], data: Dataset): Schema {
  if (!filters.every((filter) => filter !== undefined)) return selectAttributes(data, [targetIndex(data)]);
  const rows = shuffleRows(labelledRows(data));
  const sample = sliceRows(rows, 0, Math.min(TRIAL_ROWS, rows.rowCount));
  // If the filters refuse these rows and more do not help, each fold reports it.
  return unlessMleeError(() => fitChain(filters, sample).output) ?? data;
}

/** The table without its inputs of free text, which a note names. */
export function withoutText(data: Dataset, onNote: PrepareOptions["onNote"]): Dataset {
  const texts = inputsOf(data).filter((index) => data.attributes[index].type === "string");
  if (texts.length === 0) return data;
  const names = listOf(texts.map((index) => quote(data.attributes[index].name)));
  onNote?.(`left out ${names}: free text, which no filter (-p) turns into numbers`);
  return dropAttributes(data, texts);
}

/** Chooses the target and the task, and prepares the table unless `raw` is set. */
export function prepareTable(
  table: Dataset,
  options: PreparationOptions,
  { registry, filters = [], ...given }: Circumstances = {},
): PreparedTable {
  const { raw, skipSteps = [], keepColumns = [], declaresTypes = true, keepText, onNote } = options;
  const targeted = targetedData(table, options);
  requireLearnableTarget(targeted, (options.target ?? table.target) !== undefined, onNote);
  if (onNote !== undefined) noteEmptyColumns(targeted, onNote);
  const isSettled = ([, kind, name]: (typeof ALGORITHMS_USED)[number]): boolean =>
    registry?.has(kind, name) === false || filters.some((filter) => filter?.definition.name === name);
  const settled: Settled = {
    ...given,
    raw,
    skip: [
      ...skipSteps,
      ...(keepText ? ["text" as const] : []),
      ...(raw ? [] : ALGORITHMS_USED.filter(isSettled).map(([kind]) => kind)),
    ],
    keep: keepColumns
      .flatMap((text) => attributesNamed("--keep-column", text, table))
      .map((at) => table.attributes[at].name),
    guessesTask: !declaresTypes && options.task === undefined,
    filtered: filters.length === 0 ? undefined : (data) => columnsAfter(filters, data),
  };
  const prepared = prepare(targeted, settled);
  const isTextUsed = keepText || filters.length > 0 || prepared.decisions.some(({ kind }) => kind === "text");
  return { ...prepared, settled, data: isTextUsed ? prepared.data : withoutText(prepared.data, onNote) };
}

/** A table with its target and task chosen and nothing else prepared, for jobs that fit no pipeline. */
export function prepareData(table: Dataset, options: PrepareOptions = {}): Dataset {
  const { data, decisions } = prepareTable(table, { ...options, raw: true });
  for (const decision of decisions) options.onNote?.(formatDecision(decision));
  return data;
}

/** Further rows of a table that was prepared, with the spellings that were merged there merged here too. */
export function withMergedSpellings(rows: Dataset, { data, decisions }: Preparation): Dataset {
  const merged = decisions.find(({ kind }) => kind === "spellings");
  return merged === undefined ? rows : matchColumns(rows, selectAttributes(data, merged.columns));
}
