import { once } from "node:events";
import type { Readable } from "node:stream";
import type Mysql from "mysql2";
import {
  type Access,
  CHUNK_ROWS,
  type Connection,
  type Dialect,
  firstColumn,
  qualified,
  RETURNS_NO_ROWS,
  type Result,
  type ResultColumn,
  type Row,
  type TableName,
  type ValueKind,
} from "./dialect.ts";
import { loadDriver } from "./driver.ts";

const LONGEST_NAME = 64;
const BINARY_CHARSET = 63;
/** Strict mode turns a value that would be cut short into an error. */
const FOR_WRITING = "SET SESSION sql_mode = CONCAT_WS(',', NULLIF(@@sql_mode, ''), 'STRICT_ALL_TABLES')";

function kindOf({ Types }: typeof Mysql, { columnType = Types.NULL, characterSet }: Mysql.FieldPacket): ValueKind {
  const isOneOf = (...types: number[]): boolean => types.includes(columnType);
  if (isOneOf(Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.LONGLONG, Types.YEAR, Types.BIT))
    return "integer";
  if (isOneOf(Types.DOUBLE, Types.DECIMAL, Types.NEWDECIMAL, Types.NULL)) return "number";
  if (isOneOf(Types.FLOAT)) return "single";
  if (isOneOf(Types.DATE, Types.NEWDATE, Types.DATETIME, Types.TIMESTAMP)) return "date";
  return characterSet === BINARY_CHARSET && !isOneOf(Types.TIME, Types.JSON) ? "binary" : "text";
}

async function* chunksOf(rows: Readable): AsyncGenerator<Row[]> {
  let chunk: Row[] = [];
  for await (const row of rows) {
    if (chunk.push(row) < CHUNK_ROWS) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

async function connect(uri: string, access: Access): Promise<Connection> {
  const driver = loadDriver<typeof Mysql>("mysql2", "MySQL or MariaDB");
  const client = driver.createConnection({
    uri,
    charset: "utf8mb4",
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    flags: ["-LOCAL_FILES"],
    maxPreparedStatements: 16,
  });
  const promised = client.promise();
  let rows: Readable | undefined;
  // The driver reports a lost connection here, not to the stream that is waiting for rows.
  client.on("error", (error) => rows?.destroy(error));
  try {
    await promised.query("SET time_zone = '+00:00'");
    await promised.query(access === "read" ? "SET SESSION TRANSACTION READ ONLY" : FOR_WRITING);
  } catch (error) {
    client.destroy();
    throw error;
  }
  return {
    async run(sql, values = []): Promise<readonly Row[]> {
      // execute() binds on the server; query() would paste the values into the text.
      const [result] = await (values.length === 0 ? promised.query(sql) : promised.execute(sql, [...values]));
      return Array.isArray(result) ? (result as Row[]) : [];
    },
    async stream(sql, values): Promise<Result> {
      rows = client.execute(sql, [...values]).stream({ highWaterMark: CHUNK_ROWS });
      let columns: ResultColumn[] | undefined;
      rows.once("fields", (fields: Mysql.FieldPacket[] | undefined) => {
        columns = fields?.map((field) => ({ name: field.name, kind: kindOf(driver, field) }));
        // The driver throws on a name such as __proto__, although rows that are arrays make no use of names.
        for (const [position, field] of fields?.entries() ?? []) field.name = `column${position}`;
      });
      await once(rows, "fields");
      // Until the rows are iterated, an error must wait in the stream rather than end the process.
      rows.on("error", () => {});
      if (columns === undefined) throw new Error(RETURNS_NO_ROWS);
      return { columns, chunks: chunksOf(rows) };
    },
    async close(): Promise<void> {
      // A polite end would first wait for all the rows that were not wanted.
      if (rows !== undefined && !rows.readableEnded) client.destroy();
      else await promised.end().catch(() => client.destroy());
    },
  };
}

/** MySQL commits at every change of a table's definition, but one RENAME of several tables is atomic. */
function publish(staging: TableName, table: TableName, replaces: boolean): string[] {
  const arrival = `${qualified(mysql, staging)} TO ${qualified(mysql, table)}`;
  if (!replaces) return [`RENAME TABLE ${arrival}`];
  const replaced = qualified(mysql, { ...staging, name: `${staging.name}_old` });
  return [`RENAME TABLE ${qualified(mysql, table)} TO ${replaced}, ${arrival}`, `DROP TABLE ${replaced}`];
}

const TABLES = "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY table_name";
const IS_TABLE = "table_schema = COALESCE(?, DATABASE()) AND table_name = ?";
const HAS_TABLE = `SELECT 1 FROM information_schema.tables WHERE ${IS_TABLE}`;
const PRIMARY_KEY = `SELECT column_name FROM information_schema.statistics
  WHERE ${IS_TABLE} AND index_name = 'PRIMARY' ORDER BY seq_in_index`;

export const mysql: Dialect = {
  title: "MySQL",
  connect,
  quoteMark: "`",
  isTooLong: (identifier) => identifier.length > LONGEST_NAME,
  placeholder: () => "?",
  types: {
    key: "BIGINT AUTO_INCREMENT PRIMARY KEY",
    number: "DOUBLE",
    date: "DATETIME(3)",
    text: "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin",
  },
  holdsInfinity: false,
  dateValue: (date) => date.toISOString().replace("T", " ").replace("Z", ""),

  tableNames: (connection) => firstColumn(connection.run(TABLES)),
  hasSchema: async (connection, schema) =>
    (await connection.run("SELECT 1 FROM information_schema.schemata WHERE schema_name = ?", [schema])).length > 0,
  hasTable: async (connection, { schema, name }) =>
    (await connection.run(HAS_TABLE, [schema ?? null, name])).length > 0,
  primaryKey: (connection, { schema, name }) => firstColumn(connection.run(PRIMARY_KEY, [schema ?? null, name])),

  // Unlike BEGIN, this still holds after CREATE TABLE.
  begin: ["SET autocommit = 0"],
  commit: ["COMMIT"],
  rollsBackTables: false,
  publish,
};
