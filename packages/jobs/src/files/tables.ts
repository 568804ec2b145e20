// How every job reads and writes tables: files, databases, standard streams, and tables in memory.

import { matchColumns, readRecords } from "@mlee/cells";
import { type Dataset, MleeError, type Schema, schemaOf, type Table } from "@mlee/core-data";
import { countOf, quote, withoutSecrets } from "@mlee/core-data/text";
import { type Credentials, isDatabaseUrl } from "@mlee/database";
import { matchedTable, openTable, type ReadOptions, writeBatches } from "@mlee/formats";
import { withThreads } from "@mlee/runner";
import type { JobOptions } from "../job.ts";
import type { Given } from "../request/kind.ts";
import {
  type Data,
  fileFields,
  PASSWORD_VARIABLE,
  type Reading,
  type savingFields,
  type writingFields,
} from "../request/shared.ts";
import { STANDARD_STREAM } from "./guard.ts";

/** A request, and what its job was given. */
export interface TableAccess<Request = Reading> extends JobOptions {
  readonly request: Request;
}

export type Writing = Reading & Given<typeof writingFields & typeof savingFields>;

function credentialsOf({ request, password }: TableAccess): Credentials {
  return { user: request.dbUser, password: password || process.env[PASSWORD_VARIABLE] };
}

/** The options of `openTable` and `checkTable` that a request gives. */
export function readOptionsOf({ request, onNote }: TableAccess): ReadOptions {
  return {
    ...Object.fromEntries(Object.keys(fileFields).map((name) => [name, request[name as keyof Reading]])),
    onNote,
    withThreads: (work) => withThreads((request as { jobs?: number }).jobs, work),
  };
}

/** A table in memory, as a reader would give it. */
export function tableOf(data: Dataset, { stem = data.relation, declaresTypes = true } = {}): Table {
  return {
    ...{ format: "memory", stem, declaresTypes },
    structure: async () => schemaOf(data),
    read: async () => data,
    async *batches(): AsyncIterable<Dataset> {
      yield data;
    },
    close: async () => undefined,
  };
}

async function openDatabaseTable(url: string, job: TableAccess): Promise<Table> {
  const { openDatabase } = await import("./database.ts");
  const { query, table, keys, maxLabels } = job.request;
  return openDatabase(url, {
    ...credentialsOf(job),
    ...{ query, maxLabels, onNote: job.onNote },
    // Beside a query, --table can only mean the destination.
    table: query === undefined ? table : undefined,
    keys: keys?.split(",").map((key) => key.trim()),
  });
}

/** Opens a file, a C4.5 stem, "-" for standard input, an http(s) or database URL, records or a `Dataset`. */
export async function openData(data: Data, job: TableAccess, options: ReadOptions = {}): Promise<Table> {
  const { ignore } = job.request as { ignore?: readonly string[] };
  const reading = {
    ...readOptionsOf(job),
    unused: options.like === undefined ? ignore : undefined,
    ...options,
  };
  if (typeof data !== "string") {
    if (!("columns" in data)) return tableOf(readRecords(data, reading), { declaresTypes: false });
    return tableOf(options.like === undefined ? data : matchColumns(data, options.like, reading));
  }
  const given = job.tables?.get(data);
  if (given !== undefined) return given;
  if (isDatabaseUrl(data))
    return matchedTable(await openDatabaseTable(data, { ...job, onNote: reading.onNote }), reading);
  const table = await openTable(data, reading);
  // A test file may well go with training data of another kind.
  if (options.like !== undefined) return table;
  const warn = reading.onNote;
  if (job.request.query !== undefined) warn?.(`${table.stem} is no database, so --query is not applied to it`);
  if (job.request.sheet !== undefined && table.format !== "xlsx") {
    warn?.(`${table.stem} is no workbook, so --sheet is not applied to it`);
  }
  return table;
}

/** Reads further rows of a table, such as test rows, as the first were read. */
export async function readLike(data: Data, like: Schema, job: TableAccess, options?: ReadOptions): Promise<Dataset> {
  return (await openData(data, job, { ...options, like })).read();
}

/** Saves rows to a file, a database, or "-" for standard output. */
export async function saveTable(
  rows: Dataset | Iterable<Dataset> | AsyncIterable<Dataset>,
  destination: string,
  job: TableAccess<Writing>,
): Promise<void> {
  const { request, onNote, stdout = process.stdout } = job;
  const batches = "columns" in rows ? [rows] : rows;
  if (!isDatabaseUrl(destination)) {
    const options = { format: request.to, guardFormulas: request.formulaGuard, onNote };
    return writeBatches(batches, destination === STANDARD_STREAM ? stdout : destination, options);
  }
  if (request.to !== undefined) throw new MleeError("usage", "--to names a file format; a database needs none");
  const { saveToDatabase } = await import("./database.ts");
  const { intoTable: table = request.table, ifExists, addKey } = request;
  const options = { ...credentialsOf(job), table, ifExists, addKey, onNote };
  const saved = await saveToDatabase(rows as Dataset | AsyncIterable<Dataset>, destination, options);
  onNote?.(
    `${withoutSecrets(destination)}: saved ${countOf(saved.rowCount, "row")} to the table ${quote(saved.table)}`,
  );
}
