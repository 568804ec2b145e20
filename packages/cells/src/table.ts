// Settling the columns of a table together, and recording how they were read.
import type { ColumnReading, TableReading } from "@mlee/core-data";
import { type Inference, inferReading } from "./column.ts";
import type { Reading } from "./fit.ts";
import { gatheredLabels } from "./labels.ts";
import type { ColumnRule } from "./rules.ts";
import { sizesOf } from "./sizes.ts";
import { MANY_TEXTS, type Tally } from "./tally.ts";

/** What a pass over the rows has seen of a column. */
export interface SurveyedColumn {
  readonly rule: ColumnRule;
  readonly tally: Tally;
  /** Whether it held nothing but plain numbers, of which the tally has only the sizes. */
  readonly isPlain: boolean;
}

interface Attempt {
  readonly reading: Reading;
  /** Passes on the notes and problems, once the reading is final. */
  readonly messages: readonly (() => void)[];
}

function attempt({ rule, tally, isPlain }: SurveyedColumn, inference: Inference): Attempt {
  const messages: (() => void)[] = [];
  if (isPlain) {
    return { reading: { attribute: { name: rule.name, type: "numeric" }, record: { sizes: tally.sizes } }, messages };
  }
  const reading = inferReading(tally, rule, {
    ...inference,
    note: (message) => messages.push(() => inference.note(message)),
    problems: { report: (...problem) => messages.push(() => inference.problems.report(...problem)) },
  });
  return { reading, messages };
}

/** The value that all have, of those that have one. */
function agreed<Value>(values: readonly (Value | undefined)[]): Value | undefined {
  const distinct = new Set(values.filter((value) => value !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function withoutAbsent<Members extends object>(members: Members): Members {
  return Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined)) as Members;
}

/**
 * A reading for each column, and the record of them all. A column that does not show its decimal mark or its order of
 * day and month takes that of the others; if it stays in doubt, it is reported as a problem.
 */
export function settleColumns(
  columns: readonly SurveyedColumn[],
  inference: Inference,
): { readings: Reading[]; record: TableReading } {
  const { options, file, problems } = inference;
  const first = columns.map((column) => attempt(column, inference));
  const witnesses = first.filter((_, at) => !columns[at].rule.isUnused || options.like === undefined);
  const shown = agreed(witnesses.map(({ reading }) => reading.record?.decimal));
  const dayOrder = agreed(witnesses.map(({ reading }) => (reading.showsOrder ? reading.record?.dateOrder : undefined)));
  const habits = { ...inference, decimal: inference.decimal ?? shown, dayOrder };
  const readings = columns.map((column, at): Reading => {
    const { rule, tally } = column;
    const { doubt, record, showsOrder, attribute } = first[at].reading;
    const isOpen =
      attribute.type === "date"
        ? !showsOrder && dayOrder !== undefined && record?.dateOrder !== undefined
        : attribute.type === "numeric" && habits.decimal !== inference.decimal && record?.decimal === undefined;
    const { reading, messages } = doubt !== undefined || isOpen ? attempt(column, habits) : first[at];
    if (rule.isUnused) {
      if (reading.doubt === undefined) return reading;
      return tally.absorbed > 0
        ? { attribute: { name: rule.name, type: "string" } }
        : gatheredLabels(rule.name, tally.texts);
    }
    if (reading.doubt !== undefined) problems.report(file, undefined, reading.doubt);
    else for (const tell of messages) tell();
    return reading;
  });
  const decimal = options.decimal ?? habits.decimal;
  const records = readings.map(({ record }, at): [string, ColumnReading] => {
    const { name, record: trained } = columns[at].rule;
    const own = record?.decimal === decimal ? undefined : record?.decimal;
    return [name, trained ?? withoutAbsent({ ...record, decimal: own })];
  });
  const { missing, separator, enclosures, encoding, skipRows } = options as Omit<TableReading, "columns">;
  const header = inference.hasHeader === false ? false : undefined;
  const given = { decimal, header, missing, separator, enclosures, encoding, skipRows };
  return { readings, record: withoutAbsent({ columns: Object.fromEntries(records), ...given }) };
}

/**
 * For a pass that keeps no rows: once a column has many texts, those that fit its type so far are only counted. The
 * first of each shape is kept, since it may show something new, such as another currency.
 */
export function boundTally(tally: Tally, rule: ColumnRule, inference: Inference): void {
  if (tally.absorbs !== undefined || tally.texts.length <= Math.max(MANY_TEXTS, 2 * tally.triedAt)) return;
  const { attribute, parse, doubt, record, showsOrder } = attempt({ rule, tally, isPlain: false }, inference).reading;
  // Labels are part of the structure, and must all be kept, but once each.
  tally.listsAll = false;
  tally.triedAt = tally.texts.length;
  if (attribute.type === "nominal" || parse === undefined) {
    tally.absorbs = () => parse === undefined;
    return;
  }
  // A later text may settle what is still open.
  if (doubt !== undefined || (record?.dateOrder !== undefined && !showsOrder)) return;
  const shapes = new Set<string>();
  tally.absorbs = (text) => {
    const value = parse(text);
    if (Number.isNaN(value)) return false;
    if (attribute.type === "date") return true;
    tally.sizes = sizesOf([value], tally.sizes);
    return shapes.size === shapes.add(text.replace(/\d+/g, "0")).size;
  };
}
