import {
  type Attribute,
  columnFrom,
  createDataset,
  type Dataset,
  MleeError,
  requireWholeNumber,
  type Schema,
  schemaOf,
  type Table,
} from "@mlee/core-data";
import { noteOnce, quote } from "@mlee/core-data/text";
import { type Address, addressOf, type Credentials } from "../address.ts";
import type { Result, SqlValue } from "../dialects/dialect.ts";
import { openSession } from "../session.ts";
import { type Field, type FieldCell, type FieldSettings, fieldsOf } from "./fields.ts";
import { type Selection, type Statement, statementFor } from "./selection.ts";

const DEFAULT_MAX_LABELS = 1000;
const DEFAULT_BATCH_ROWS = 4096;

/** What to load from a database, and how. */
export interface OpenDatabaseOptions extends Selection, Credentials {
  /** Bound to the query's placeholders: `$1`, `$2` in PostgreSQL and `?` elsewhere. */
  readonly parameters?: readonly SqlValue[];
  /** A text column with more different values than this is a string attribute, not a nominal one. 1000 by default. */
  readonly maxLabels?: number;
  /** Told once of each column that is renamed, or read as text or string. */
  readonly onNote?: (message: string) => void;
}

interface Source extends Statement {
  readonly address: Address;
  readonly parameters: readonly SqlValue[];
  readonly settings: FieldSettings;
}

interface Reading {
  readonly fields: readonly Field[];
  readonly chunks: Result["chunks"];
  close(): Promise<void>;
}

async function startReading({ address, sql, parameters, settings }: Source): Promise<Reading> {
  const { connection } = await openSession(address, "read");
  try {
    const { columns, chunks } = await connection.stream(sql, parameters);
    return { fields: fieldsOf(columns, settings), chunks, close: connection.close };
  } catch (error) {
    await connection.close();
    throw error;
  }
}

/** The cells of up to `size` rows at a time, by column. */
async function* cellBatches({ fields, chunks }: Reading, size: number): AsyncGenerator<FieldCell[][]> {
  let cells: FieldCell[][] = fields.map(() => []);
  let rowCount = 0;
  for await (const chunk of chunks) {
    for (const row of chunk) {
      rowCount++;
      for (let index = 0; index < fields.length; index++) cells[index].push(fields[index].cellOf(row, rowCount));
      if (rowCount % size !== 0) continue;
      yield cells;
      cells = fields.map(() => []);
    }
  }
  if (rowCount === 0 || rowCount % size !== 0) yield cells;
}

function datasetOf(relation: string, attributes: readonly Attribute[], cells: readonly FieldCell[][]): Dataset {
  const columns = attributes.map((attribute, index) => columnFrom(attribute, cells[index] ?? []));
  return createDataset({ relation, attributes, columns });
}

async function readRows(source: Source, wanted: "all" | "none"): Promise<Dataset> {
  const { inexact } = source.settings;
  const inexactBefore = inexact.size;
  const reading = await startReading(source);
  try {
    let kept: FieldCell[][] = [];
    if (wanted === "all" || reading.fields.some((field) => field.needsCells)) {
      for await (const cells of cellBatches(reading, wanted === "all" ? Infinity : DEFAULT_BATCH_ROWS)) {
        if (wanted === "all") kept = cells;
      }
    }
    const attributes = reading.fields.map((field) => field.attribute());
    if (inexact.size === inexactBefore) return datasetOf(source.relation, attributes, kept);
  } finally {
    await reading.close();
  }
  // A column has turned out to be text, and its earlier cells were read as numbers or dates.
  return readRows(source, wanted);
}

function novelty({ settings }: Source, attribute: Attribute, cells: readonly FieldCell[]): string | undefined {
  if (attribute.type === "string") return undefined;
  if (attribute.type !== "nominal") return settings.inexact.has(attribute.name) ? "a value that needs text" : undefined;
  const known = new Set<FieldCell>([...attribute.values, null]);
  const novel = cells.find((cell) => !known.has(cell));
  return novel === undefined ? undefined : quote(String(novel));
}

function requireSameStructure(source: Source, attributes: readonly Attribute[], cells: readonly FieldCell[][]): void {
  for (const [index, attribute] of attributes.entries()) {
    const novel = novelty(source, attribute, cells[index]);
    if (novel === undefined) continue;
    const problem = `column ${quote(attribute.name)} now holds ${novel}, which it did not a moment ago`;
    const remedy = "Batches need a query that gives the same rows twice; read this one whole";
    throw new MleeError("input", `${problem}. ${remedy}`, { file: source.address.shown });
  }
}

async function* readBatches(source: Source, structure: () => Promise<Schema>, size: number): AsyncGenerator<Dataset> {
  requireWholeNumber("the size of a batch", size, 1);
  const { attributes } = await structure();
  const reading = await startReading(source);
  try {
    for await (const cells of cellBatches(reading, size)) {
      requireSameStructure(source, attributes, cells);
      yield datasetOf(source.relation, attributes, cells);
    }
  } finally {
    await reading.close();
  }
}

/** Opens a query or a table for reading. The connection is read-only. */
export async function openDatabase(url: string, options: OpenDatabaseOptions = {}): Promise<Table> {
  if (options.query !== undefined && options.table !== undefined) {
    throw new MleeError("usage", "give a query or a table, not both");
  }
  const address = addressOf(url, options);
  const session = await openSession(address, "read");
  const statement = await statementFor(session, options).finally(session.connection.close);
  const { parameters = [], maxLabels = DEFAULT_MAX_LABELS, onNote } = options;
  const warn = noteOnce(onNote, address.shown);
  const settings = { source: address.shown, maxLabels, inexact: new Set<string>(), warn };
  const source = { ...statement, address, parameters, settings };
  let header: Schema | undefined;
  const structure = async (): Promise<Schema> => {
    header ??= schemaOf(await readRows(source, "none"));
    return header;
  };
  return {
    format: address.system,
    stem: statement.relation.replace(/[^\p{L}\d_-]+/gu, "_"),
    declaresTypes: false,
    structure,
    read: () => readRows(source, "all"),
    batches: (size = DEFAULT_BATCH_ROWS) => readBatches(source, structure, size),
    close: async () => {},
  };
}
