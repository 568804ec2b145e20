import { existsSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type * as Sqlite from "@photostructure/sqlite";
import type { Address } from "../address.ts";
import { loadDriver } from "../connect/driver.ts";
import { parseTimestamp } from "../timestamp.ts";
import {
  type Access,
  CHUNK_ROWS,
  type Connection,
  type Dialect,
  dropAndRename,
  firstColumn,
  insertSql,
  RETURNS_NO_ROWS,
  type Result,
  type ResultColumn,
  type Row,
  type SqlValue,
  type ValueKind,
} from "./dialect.ts";

const BUSY_TIMEOUT_MS = 5000;

/** Integers arrive as BigInts, and those beyond 2^53 go on as their digits, as from the other drivers. */
function fromDriver(row: unknown[]): unknown[] {
  for (let index = 0; index < row.length; index++) {
    const value = row[index];
    if (typeof value === "bigint") row[index] = Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  return row;
}

/** The driver binds a number that lies less than 2^-52 above a whole one as an integer, but binds its negative exactly. */
function isMisbound(value: SqlValue): boolean {
  return typeof value === "number" && !Number.isInteger(value) && value - Math.floor(value) < Number.EPSILON;
}

/** As a float, a whole number would be spelt 1.0 in a text column. */
function toDriver(value: SqlValue): SqlValue | bigint {
  if (isMisbound(value)) throw new Error(`the driver would round the parameter ${value}; write it into the query`);
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

/** The kinds that a declared type settles, by SQLite's rules of affinity. */
function declaredKind(type: string): ValueKind | undefined {
  if (/INT/i.test(type)) return "decimal";
  if (/CHAR|CLOB|TEXT/i.test(type)) return "text";
  if (/REAL|FLOA|DOUB/i.test(type)) return "number";
  return /NUMERIC|DECIMAL/i.test(type) ? "decimal" : undefined;
}

function kindOfValue(value: unknown, type: string): ValueKind {
  if (typeof value === "number" || typeof value === "bigint") return /BOOL/i.test(type) ? "boolean" : "decimal";
  return /DATE|TIME/i.test(type) && !Number.isNaN(parseTimestamp(String(value))) ? "date" : "text";
}

/** Expressions have no type, and a DATE or BOOLEAN may hold anything: their first value decides. */
function columnsOf(statement: Sqlite.StatementSyncInstance, values: readonly SqlValue[]): ResultColumn[] {
  const columns = statement.columns().map(({ name, type }) => ({ name, type: type ?? "" }));
  if (columns.length === 0) throw new Error(RETURNS_NO_ROWS);
  const kinds = columns.map(({ type }) => declaredKind(type));
  if (kinds.includes(undefined)) {
    for (const row of statement.iterate(...values.map(toDriver))) {
      for (const [index, value] of row.entries()) {
        if (value !== null && value !== "") kinds[index] ??= kindOfValue(value, columns[index].type);
      }
      if (!kinds.includes(undefined)) break;
    }
  }
  const kindIfEmpty = (type: string): ValueKind => (/DATE|TIME/i.test(type) ? "date" : "number");
  return columns.map(({ name, type }, index) => ({ name, kind: kinds[index] ?? kindIfEmpty(type) }));
}

/**
 * The driver cuts a text at U+0000 and replaces bytes that are no UTF-8. This query gives texts beyond printable ASCII
 * as bytes, for us to decode, and so spells out real blobs itself.
 */
function withTextAsBytes(sql: string, columns: readonly ResultColumn[]): string {
  const names = columns.map((_, index) => `c${index}`);
  const cells = names.map(
    (name) => `CASE typeof(${name}) WHEN 'blob' THEN '\\x' || lower(hex(${name}))
      WHEN 'text' THEN iif(${name} GLOB '*[^ -~]*' OR instr(${name}, char(0)), CAST(${name} AS BLOB), ${name}) ELSE ${name} END`,
  );
  // With an OFFSET, SQLite computes each expression once and keeps the order of the rows.
  return `WITH mlee_rows (${names}) AS (SELECT * FROM (${sql}\n) LIMIT -1 OFFSET 0) SELECT ${cells} FROM mlee_rows`;
}

function* chunksOf(rows: Iterable<unknown[]>, columns: readonly ResultColumn[], encoding: string): Generator<Row[]> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let chunk: Row[] = [];
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const value = row[index];
      try {
        if (value instanceof Uint8Array) row[index] = decoder.decode(value);
      } catch {
        throw new Error(
          `column "${columns[index].name}" holds text that is not ${encoding}; mend it, or CAST it AS BLOB`,
        );
      }
    }
    if (chunk.push(fromDriver(row)) < CHUNK_ROWS) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

/** The driver is SQLite itself, prebuilt. A WebAssembly build cannot share the locks or the WAL of other programs. */
async function connect(address: Address, access: Access): Promise<Connection> {
  const { DatabaseSync } = loadDriver<typeof Sqlite>("@photostructure/sqlite", "SQLite");
  const path = resolve(address.database);
  const isNew = !existsSync(path);
  if (access === "read" && isNew) throw new Error("there is no such file");
  const options = { readOnly: access === "read", timeout: BUSY_TIMEOUT_MS, returnArrays: true, readBigInts: true };
  const database = new DatabaseSync(path, options);
  let chunks: Generator<Row[]> | undefined;
  // A save repeats one large statement, and the driver frees a statement only when it is collected as garbage.
  let last: { sql: string; statement: Sqlite.StatementSyncInstance } | undefined;
  async function run(sql: string, values: readonly SqlValue[] = []): Promise<readonly Row[]> {
    if (last?.sql !== sql) last = { sql, statement: database.prepare(sql) };
    return last.statement.all(...values.map(toDriver)).map(fromDriver);
  }
  return {
    run,
    insert(insert): Promise<readonly Row[]> {
      let position = 0;
      const tuples = insert.tuples.replaceAll("?", () => (isMisbound(insert.values[position++]) ? "-?" : "?"));
      const values = insert.values.map((value) => (isMisbound(value) ? -Number(value) : value));
      // A table's own ON CONFLICT clause would skip new rows or delete old ones.
      return run(insertSql({ ...insert, tuples }).replace("INSERT", "INSERT OR ABORT"), values);
    },
    async stream(sql, values): Promise<Result> {
      const columns = columnsOf(database.prepare(sql), values);
      const [encoding] = await firstColumn(run("PRAGMA encoding"));
      const statement = database.prepare(/^(?:pragma|explain)\b/i.test(sql) ? sql : withTextAsBytes(sql, columns));
      chunks = chunksOf(statement.iterate(...values.map(toDriver)), columns, encoding);
      return { columns, chunks };
    },
    async close(): Promise<void> {
      // An open statement or transaction would keep its lock until it is collected as garbage.
      chunks?.return(undefined);
      if (database.isTransaction) database.exec("ROLLBACK");
      database.close();
      if (isNew && statSync(path).size === 0) rmSync(path);
    },
  };
}

const TABLES = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'";

const IS_VIEW = "SELECT 'is a view' FROM sqlite_master WHERE type = 'view' AND name = ?1 COLLATE NOCASE";
const OBSTACLES = {
  replace: `${IS_VIEW}
    UNION ALL SELECT 'has the trigger ' || name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?1 COLLATE NOCASE
    UNION ALL SELECT 'is referred to by a foreign key of ' || name FROM sqlite_master, pragma_foreign_key_list(name)
      WHERE type = 'table' AND "table" = ?1 COLLATE NOCASE AND name <> ?1 COLLATE NOCASE`,
  append: IS_VIEW,
};

export const sqlite: Dialect = {
  title: "SQLite",
  connect,
  quoteMark: '"',
  isTooLong: () => false,
  placeholder: () => "?",
  types: { key: "INTEGER PRIMARY KEY", number: "REAL", date: "DATETIME", text: "TEXT" },
  holdsInfinity: true,
  holdsNul: false,
  dateValue: (date) => date.toISOString(),

  tableNames: (connection) => firstColumn(connection.run(`${TABLES} ORDER BY name`)),
  hasSchema: async () => false,
  findTable: async (connection, table) =>
    (await connection.run(`${TABLES} AND name = ? COLLATE NOCASE`, [table.name])).length > 0 ? table : undefined,
  primaryKey: (connection, { name }) =>
    firstColumn(connection.run("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", [name])),

  obstacles: (connection, { name }, action) => firstColumn(connection.run(OBSTACLES[action], [name])),
  // The legacy rename leaves views on a replaced table alone. Waiting is off while rows are inserted, because
  // the reader that holds the file may be the one that supplies them.
  begin: ["PRAGMA legacy_alter_table = ON", "BEGIN IMMEDIATE", "PRAGMA busy_timeout = 0"],
  commit: [`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`, "COMMIT"],
  rollsBackTables: true,
  publish: dropAndRename,
};
