import { once } from "node:events";
import type { Readable } from "node:stream";
import type Mysql from "mysql2";
import type { Address } from "../address.ts";
import { loadDriver } from "../connect/driver.ts";
import { connectMysql } from "../connect/mysql.ts";
import {
  type Access,
  CHUNK_ROWS,
  type Connection,
  type Dialect,
  firstColumn,
  type Insert,
  insertSql,
  qualified,
  RETURNS_NO_ROWS,
  type Result,
  type ResultColumn,
  type Row,
  type SqlValue,
  type TableName,
  type ValueKind,
} from "./dialect.ts";

const MAX_NAME_LENGTH = 64;
/** Strict mode turns a value that would be cut short into an error. The server's own modes could change values. */
const FOR_WRITING = "SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION'";

function kindOf({ Types }: typeof Mysql, { columnType = Types.NULL }: Mysql.FieldPacket): ValueKind {
  const isOneOf = (...types: number[]): boolean => types.includes(columnType);
  if (isOneOf(Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.YEAR, Types.DOUBLE, Types.NULL)) return "number";
  if (isOneOf(Types.LONGLONG, Types.BIT, Types.DECIMAL, Types.NEWDECIMAL)) return "decimal";
  if (isOneOf(Types.FLOAT)) return "single";
  return isOneOf(Types.DATE, Types.NEWDATE, Types.DATETIME, Types.TIMESTAMP) ? "date" : "text";
}

/** A BIT arrives as bytes. */
function withBitsAsDigits({ Types }: typeof Mysql, fields: readonly Mysql.FieldPacket[]): (row: unknown[]) => Row {
  const positions = fields.flatMap(({ columnType }, position) => (columnType === Types.BIT ? [position] : []));
  return (row) => {
    for (const position of positions) {
      const bits = row[position];
      if (Buffer.isBuffer(bits)) row[position] = String(BigInt(`0x0${bits.toString("hex")}`));
    }
    return row;
  };
}

async function* chunksOf(rows: Readable, convert: (row: unknown[]) => Row): AsyncGenerator<Row[]> {
  let chunk: Row[] = [];
  for await (const row of rows) {
    if (chunk.push(convert(row)) < CHUNK_ROWS) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

/** MySQL has no RETURNING, so a temporary table with the same columns shows what they make of the values. */
async function insertWithTrial(run: Connection["run"], insert: Insert): Promise<readonly Row[]> {
  await run(insertSql(insert), insert.values);
  await run(`CREATE TEMPORARY TABLE mlee_trial SELECT ${insert.columns} FROM ${insert.table} LIMIT 0`);
  await run(insertSql({ ...insert, table: "mlee_trial" }), insert.values);
  // The placeholder asks for the binary protocol, which gives all digits of a FLOAT.
  const stored = await run("SELECT * FROM mlee_trial WHERE ?", [1]);
  await run("DROP TEMPORARY TABLE mlee_trial");
  return stored;
}

async function connect(address: Address, access: Access): Promise<Connection> {
  const driver = loadDriver<typeof Mysql>("mysql2", "MySQL or MariaDB");
  const client = await connectMysql(driver, address, {
    charset: "utf8mb4",
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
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
  async function run(sql: string, values: readonly SqlValue[] = []): Promise<readonly Row[]> {
    // execute() binds on the server; query() would paste the values into the text.
    const [result, fields] = await (values.length === 0 ? promised.query(sql) : promised.execute(sql, [...values]));
    return Array.isArray(result) ? (result as unknown[][]).map(withBitsAsDigits(driver, fields)) : [];
  }
  let hasReturning: boolean | undefined;
  return {
    run,
    async insert(insert): Promise<readonly Row[]> {
      hasReturning ??= /^(?!10\.[0-4]\.)\d\d\..*MariaDB/.test(String(await run("SELECT VERSION()")));
      if (insert.returns && !hasReturning) return insertWithTrial(run, { ...insert, returns: false });
      return run(insertSql(insert), insert.values);
    },
    async stream(sql, values): Promise<Result> {
      rows = client.execute(sql, [...values]).stream({ highWaterMark: CHUNK_ROWS });
      let columns: ResultColumn[] | undefined;
      rows.once("fields", (fields: Mysql.FieldPacket[] | undefined) => {
        columns = fields?.map((field) => ({ name: field.name, kind: kindOf(driver, field) }));
        for (const [position, field] of fields?.entries() ?? []) {
          // The driver throws on a name such as __proto__, although rows that are arrays make no use of names.
          field.name = `column${position}`;
          // It would make objects of these, and drop a geometry's reference system.
          const isParsed = field.columnType === driver.Types.GEOMETRY || field.columnType === driver.Types.VECTOR;
          if (isParsed) field.columnType = driver.Types.BLOB;
        }
      });
      const [fields] = await once(rows, "fields");
      // Until the rows are iterated, an error must wait in the stream rather than end the process.
      rows.on("error", () => {});
      if (columns === undefined) throw new Error(RETURNS_NO_ROWS);
      return { columns, chunks: chunksOf(rows, withBitsAsDigits(driver, fields)) };
    },
    async close(): Promise<void> {
      // A polite end would first wait for all the rows that were not wanted.
      if (rows !== undefined && !rows.readableEnded) client.destroy();
      else await promised.end().catch(() => client.destroy());
    },
  };
}

/** MySQL commits at every change of a table's definition, but one RENAME of several tables is atomic. */
async function publish(connection: Connection, staging: TableName, table: TableName, replaces: boolean): Promise<void> {
  const [fresh, final] = [qualified(mysql, staging), qualified(mysql, table)];
  const old = qualified(mysql, { ...staging, name: `${staging.name}_old` });
  await connection.run(`RENAME TABLE ${replaces ? `${final} TO ${old}, ` : ""}${fresh} TO ${final}`);
  if (!replaces) return;
  // A foreign key that this user cannot see follows the old table and keeps it from being dropped.
  await connection.run(`DROP TABLE ${old}`).catch(async (error) => {
    await connection.run(`RENAME TABLE ${final} TO ${fresh}, ${old} TO ${final}`);
    throw error;
  });
}

const TABLES = "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY table_name";
const IS_TABLE = "table_schema = COALESCE(?, DATABASE()) AND table_name = ?";
const HAS_TABLE = `SELECT 1 FROM information_schema.tables WHERE ${IS_TABLE}`;
const PRIMARY_KEY = `SELECT column_name FROM information_schema.statistics
  WHERE ${IS_TABLE} AND index_name = 'PRIMARY' ORDER BY seq_in_index`;

const TRIGGERS =
  "information_schema.triggers WHERE event_object_schema = COALESCE(?, DATABASE()) AND event_object_table = ?";
const IS_VIEW = `SELECT 'is a view' FROM information_schema.tables WHERE ${IS_TABLE} AND table_type = 'VIEW'`;
const NO_ROLLBACK =
  "information_schema.tables JOIN information_schema.engines USING (engine) WHERE transactions <> 'YES'";
/** Each takes the schema and the name. */
const OBSTACLES = {
  replace: [
    IS_VIEW,
    `SELECT CONCAT('has the trigger ', trigger_name) FROM ${TRIGGERS}`,
    `SELECT CONCAT('is referred to by a foreign key of ', table_name) FROM information_schema.key_column_usage
      WHERE referenced_table_schema = COALESCE(?, DATABASE()) AND referenced_table_name = ?
      AND (table_schema, table_name) <> (referenced_table_schema, referenced_table_name)`,
  ],
  append: [
    IS_VIEW,
    `SELECT CONCAT('has the engine ', engine, ', which cannot roll back (ALTER TABLE ... ENGINE=InnoDB converts it)')
      FROM ${NO_ROLLBACK} AND ${IS_TABLE}`,
    // A trigger can reach a table through routines and other triggers, so the code of all is searched.
    `SELECT CONCAT('has a trigger that may write to ', table_name, ', whose engine cannot roll back') FROM ${NO_ROLLBACK}
      AND table_schema NOT IN ('mysql', 'information_schema', 'performance_schema', 'sys')
      AND EXISTS (SELECT 1 FROM ${TRIGGERS} AND event_manipulation = 'INSERT')
      AND EXISTS (SELECT 1 FROM (
        SELECT action_statement AS code FROM information_schema.triggers WHERE trigger_schema <> 'sys' UNION ALL
        SELECT routine_definition FROM information_schema.routines WHERE routine_schema NOT IN ('mysql', 'sys')
      ) AS programs WHERE code REGEXP CONCAT('(?i)\\\\b\\\\Q', table_name, '\\\\E\\\\b'))`,
  ],
};

export const mysql: Dialect = {
  title: "MySQL",
  connect,
  quoteMark: "`",
  isTooLong: (identifier) => identifier.length > MAX_NAME_LENGTH,
  placeholder: () => "?",
  types: {
    key: "BIGINT AUTO_INCREMENT PRIMARY KEY",
    number: "DOUBLE",
    date: "DATETIME(3)",
    text: "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin",
  },
  holdsInfinity: false,
  holdsNul: true,
  dateValue: (date) => date.toISOString().replace("T", " ").replace("Z", ""),

  tableNames: (connection) => firstColumn(connection.run(TABLES)),
  hasSchema: async (connection, schema) =>
    (await connection.run("SELECT 1 FROM information_schema.schemata WHERE schema_name = ?", [schema])).length > 0,
  findTable: async (connection, table) =>
    (await connection.run(HAS_TABLE, [table.schema ?? null, table.name])).length > 0 ? table : undefined,
  primaryKey: (connection, { schema, name }) => firstColumn(connection.run(PRIMARY_KEY, [schema ?? null, name])),

  async obstacles(connection, { schema, name }, action): Promise<string[]> {
    const found = OBSTACLES[action].map((sql) => firstColumn(connection.run(sql, [schema ?? null, name])));
    return (await Promise.all(found)).flat();
  },
  // Unlike BEGIN, this still holds after CREATE TABLE.
  begin: ["SET autocommit = 0"],
  commit: ["COMMIT"],
  rollsBackTables: false,
  publish,
};
