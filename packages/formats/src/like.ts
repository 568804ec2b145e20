// Reading new rows as the training data was read.

import { isMatched, matchColumns, verbatimAttribute, verbatimColumns } from "@mlee/cells";
import type { Attribute } from "@mlee/core-data";
import { compact, type Dataset, type Schema, schemaOf, type Table } from "@mlee/core-data";
import { noteOnce } from "@mlee/core-data/text";
import { readAll, rebatched } from "./batches.ts";
import type { Head, ReadContext, TableReader } from "./format.ts";
import type { ReadOptions } from "./options.ts";

export const DEFAULT_BATCH_ROWS = 4096;

/** Adds the options that laid out the training file, as far as this file has the same layout. */
export function withRecordedLayout(options: ReadOptions, head: Head): ReadOptions {
  const { attributes = [], reading } = options.like ?? {};
  if (reading === undefined || (reading.skipRows ?? reading.separator ?? reading.enclosures) === undefined)
    return options;
  const lines = head.text.split(/\r\n?|\n/);
  const hasNames = (line = ""): boolean =>
    attributes.filter(({ name }) => line.includes(name)).length >= attributes.length / 2;
  const skips = hasNames(lines[reading.skipRows ?? 0]) && !hasNames(lines[0]);
  const { skipRows = skips ? reading.skipRows : undefined, enclosures = reading.enclosures } = options;
  const character = reading.separator?.replace(/^(?:tab|\\t)$/, "\t").replace(/^space$/, " ");
  const separates = character !== undefined && lines[skipRows ?? 0]?.includes(character);
  const separator = options.separator ?? (separates ? reading.separator : undefined);
  return { ...options, skipRows, enclosures, separator };
}

/**
 * Applies `like` and `verbatim` to a table that arrives with types. One whose types are inferred has had both.
 * With `isHeld`, the structure and the batches come from one read.
 */
export function matchingReader(
  reader: TableReader,
  { options, note }: Pick<ReadContext, "options" | "note">,
  isHeld = false,
): Required<TableReader> {
  const { like, verbatim } = options;
  const copiesIn = ({ attributes }: Schema): { positions: number[]; copies: Attribute[] } => {
    const names = attributes.map(({ name }) => name);
    const positions = verbatimColumns(names, options);
    return { positions, copies: positions.map((at) => verbatimAttribute(attributes[at])) };
  };
  function matched(data: Dataset): Dataset {
    if (data.reading !== undefined || (like ?? verbatim) === undefined) return data;
    const source = compact(data);
    const typed = like === undefined ? source : matchColumns(source, like, { ...options, onNote: note });
    const { positions, copies } = copiesIn(data);
    const columns = [...typed.columns, ...positions.map((at) => source.columns[at])];
    return copies.length === 0 ? typed : { ...typed, attributes: [...typed.attributes, ...copies], columns };
  }
  let whole: Promise<Dataset> | undefined;
  const readOnce = (): Promise<Dataset> => (whole ??= readAll(reader).then(matched));
  /** A spelling is settled from the whole column, so a table that has any to settle is read in one piece. */
  const needsAllRows = (schema: Schema): boolean =>
    like !== undefined && schema.reading === undefined && !isMatched(schema, like);
  return {
    read: () => whole ?? readAll(reader).then(matched),
    async structure(): Promise<Schema> {
      const schema = isHeld ? undefined : await reader.structure();
      if (schema === undefined || needsAllRows(schema)) return schemaOf(await readOnce());
      if (schema.reading !== undefined) return schema;
      return { ...schema, attributes: [...schema.attributes, ...copiesIn(schema).copies] };
    },
    async *batches(size): AsyncIterable<Dataset> {
      const isWhole = isHeld || (like !== undefined && needsAllRows(await reader.structure()));
      if (isWhole) yield* rebatched([await readOnce()], () => size);
      else for await (const batch of reader.batches(size)) yield matched(batch);
    },
  };
}

/** A table from elsewhere, such as a database, under the options `like` and `verbatim`. */
export function matchedTable(table: Table, options: ReadOptions): Table {
  const reader = matchingReader(table, { options, note: noteOnce(options.onNote, table.stem) });
  return { ...table, ...reader, batches: (size = DEFAULT_BATCH_ROWS) => reader.batches(size) };
}
