import { existsSync } from "node:fs";
import { MleeError, messageOf } from "@mlee/core-data";
import type Sqlite from "better-sqlite3";
import { parseTimestamp } from "../timestamp.ts";
import {
  type Access,
  CHUNK_ROWS,
  type Connection,
  type Dialect,
  dropAndRename,
  firstColumn,
  RETURNS_NO_ROWS,
  type Result,
  type ResultColumn,
  type Row,
  type SqlValue,
  type ValueKind,
} from "./dialect.ts";
import { loadDriver } from "./driver.ts";

type Statement = Sqlite.Statement<SqlValue[], Row>;

function openFile(path: string, access: Access): Sqlite.Database {
  const Database = loadDriver<typeof Sqlite>("better-sqlite3", "SQLite");
  if (access === "read" && !existsSync(path)) throw new Error("there is no such file");
  try {
    return new Database(path, { readonly: access === "read" });
  } catch (error) {
    if (!/bindings file|NODE_MODULE_VERSION/.test(messageOf(error))) throw error;
    const remedy = "Build it with: npm rebuild better-sqlite3 (under pnpm: pnpm approve-builds)";
    throw new MleeError("usage", `better-sqlite3 is installed, but not built for this Node. ${remedy}`);
  }
}

/** The kinds that a declared type settles, by SQLite's rules of affinity. */
function declaredKind(type: string): ValueKind | undefined {
  if (/INT/i.test(type)) return "integer";
  if (/CHAR|CLOB|TEXT/i.test(type)) return "text";
  return /REAL|FLOA|DOUB|NUMERIC|DECIMAL/i.test(type) ? "number" : undefined;
}

function kindOfValue(value: unknown, type: string): ValueKind {
  if (typeof value === "number") return /BOOL/i.test(type) ? "boolean" : "number";
  if (typeof value !== "string") return "binary";
  return /DATE|TIME/i.test(type) && !Number.isNaN(parseTimestamp(value)) ? "date" : "text";
}

/** Expressions have no type, and a DATE or BOOLEAN may hold anything: their first value decides. */
function columnsOf(statement: Statement, values: readonly SqlValue[]): ResultColumn[] {
  const columns = statement.columns().map(({ name, type }) => ({ name, type: type ?? "" }));
  const kinds = columns.map(({ type }) => declaredKind(type));
  if (kinds.includes(undefined)) {
    for (const row of statement.iterate(...values)) {
      for (const [index, value] of row.entries()) {
        if (value !== null && value !== "") kinds[index] ??= kindOfValue(value, columns[index].type);
      }
      if (!kinds.includes(undefined)) break;
    }
  }
  const kindIfEmpty = (type: string): ValueKind => (/DATE|TIME/i.test(type) ? "date" : "number");
  return columns.map(({ name, type }, index) => ({ name, kind: kinds[index] ?? kindIfEmpty(type) }));
}

function* chunksOf(statement: Statement, values: readonly SqlValue[]): Generator<Row[]> {
  let chunk: Row[] = [];
  for (const row of statement.iterate(...values)) {
    if (chunk.push(row) < CHUNK_ROWS) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

async function connect(path: string, access: Access): Promise<Connection> {
  const database = openFile(path, access);
  const prepare = (sql: string): Statement => database.prepare<SqlValue[], Row>(sql);
  return {
    async run(sql, values = []): Promise<readonly Row[]> {
      const statement = prepare(sql);
      if (statement.reader) return statement.raw().all(...values);
      statement.run(...values);
      return [];
    },
    async stream(sql, values): Promise<Result> {
      const statement = prepare(sql);
      if (!statement.reader) throw new Error(RETURNS_NO_ROWS);
      return { columns: columnsOf(statement.raw(), values), chunks: chunksOf(statement, values) };
    },
    async close(): Promise<void> {
      database.close();
    },
  };
}

const TABLES = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'";

export const sqlite: Dialect = {
  title: "SQLite",
  connect,
  quoteMark: '"',
  isTooLong: () => false,
  placeholder: () => "?",
  types: { key: "INTEGER PRIMARY KEY", number: "REAL", date: "DATETIME", text: "TEXT" },
  holdsInfinity: true,
  dateValue: (date) => date.toISOString(),

  tableNames: (connection) => firstColumn(connection.run(`${TABLES} ORDER BY name`)),
  hasSchema: async () => false,
  hasTable: async (connection, { name }) =>
    (await connection.run(`${TABLES} AND name = ? COLLATE NOCASE`, [name])).length > 0,
  primaryKey: (connection, { name }) =>
    firstColumn(connection.run("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", [name])),

  // The legacy rename leaves views on a replaced table alone. Waiting is off while rows are inserted, because
  // the reader that holds the file may be the one that supplies them.
  begin: ["PRAGMA legacy_alter_table = ON", "BEGIN IMMEDIATE", "PRAGMA busy_timeout = 0"],
  commit: ["PRAGMA busy_timeout = 5000", "COMMIT"],
  rollsBackTables: true,
  publish: (staging, table, replaces) => dropAndRename(sqlite, staging, table, replaces),
};
