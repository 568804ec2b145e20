import type { Address } from "../address.ts";

/** A value that is bound to a placeholder. */
export type SqlValue = number | string | null;

/**
 * What a column of a result holds. Every `number` fits a double, but a `decimal` may not. `single` is a 32-bit float
 * that the driver widens.
 */
export type ValueKind = "number" | "decimal" | "single" | "boolean" | "date" | "text";

export interface ResultColumn {
  readonly name: string;
  readonly kind: ValueKind;
}

export type Row = readonly unknown[];

export interface Result {
  readonly columns: readonly ResultColumn[];
  /** Fetched as they are asked for. */
  readonly chunks: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
}

/** How many rows are fetched at a time. */
export const CHUNK_ROWS = 2000;

/** `INSERT INTO table (columns) VALUES tuples`, with the names quoted. */
export interface Insert {
  readonly table: string;
  readonly columns: string;
  readonly tuples: string;
  readonly values: readonly SqlValue[];
  /** Whether to give the rows back as the table stores them. */
  readonly returns: boolean;
}

export interface Connection {
  /** Runs one statement and gives all its rows. */
  run(sql: string, values?: readonly SqlValue[]): Promise<readonly Row[]>;
  insert(insert: Insert): Promise<readonly Row[]>;
  /** Starts a query whose rows may not fit in memory. Nothing else can be run afterwards. */
  stream(sql: string, values: readonly SqlValue[]): Promise<Result>;
  /** Rolls back what was not committed. */
  close(): Promise<void>;
}

export type Access = "read" | "write";

export type Change = "replace" | "append";

export interface TableName {
  /** The connection's default if absent. */
  readonly schema?: string;
  readonly name: string;
}

/** All that differs between database systems. */
export interface Dialect {
  readonly title: string;
  /** A connection for reading cannot change the database. */
  connect(address: Address, access: Access): Promise<Connection>;
  readonly quoteMark: string;
  /** Longer names are refused, because some servers would cut them short without a word. */
  isTooLong(identifier: string): boolean;
  /** Counted from 0. */
  placeholder(position: number): string;
  readonly types: { readonly key: string; readonly number: string; readonly date: string; readonly text: string };
  readonly holdsInfinity: boolean;
  /** Whether a text may hold the character U+0000. */
  readonly holdsNul: boolean;
  dateValue(date: Date): string;

  /** The tables and views that need no schema before their name. */
  tableNames(connection: Connection): Promise<string[]>;
  hasSchema(connection: Connection, schema: string): Promise<boolean>;
  /** The table or view that a name refers to, if there is one. */
  findTable(connection: Connection, table: TableName): Promise<TableName | undefined>;
  primaryKey(connection: Connection, table: TableName): Promise<string[]>;

  /** Why a table cannot be replaced without harm to others, or appended to in one transaction. Each follows "it". */
  obstacles(connection: Connection, table: TableName, action: Change): Promise<string[]>;
  readonly begin: readonly string[];
  readonly commit: readonly string[];
  /** Whether a rollback undoes CREATE TABLE. */
  readonly rollsBackTables: boolean;
  /** Gives a filled table its final name, all at once as others see it. */
  publish(connection: Connection, staging: TableName, table: TableName, replaces: boolean): Promise<void>;
}

export function quoted({ quoteMark }: Pick<Dialect, "quoteMark">, identifier: string): string {
  return quoteMark + identifier.replaceAll(quoteMark, quoteMark + quoteMark) + quoteMark;
}

export function qualified(dialect: Pick<Dialect, "quoteMark">, { schema, name }: TableName): string {
  return schema === undefined ? quoted(dialect, name) : `${quoted(dialect, schema)}.${quoted(dialect, name)}`;
}

export async function firstColumn(rows: Promise<readonly Row[]>): Promise<string[]> {
  return (await rows).map((row) => String(row[0]));
}

export function insertSql({ table, columns, tuples, returns }: Insert): string {
  return `INSERT INTO ${table} (${columns}) VALUES ${tuples}${returns ? ` RETURNING ${columns}` : ""}`;
}

/** `publish` for systems whose transactions cover DROP and ALTER. */
export async function dropAndRename(
  this: Dialect,
  connection: Connection,
  staging: TableName,
  table: TableName,
  replaces: boolean,
): Promise<void> {
  if (replaces) await connection.run(`DROP TABLE ${qualified(this, table)}`);
  await connection.run(`ALTER TABLE ${qualified(this, staging)} RENAME TO ${quoted(this, table.name)}`);
}

export const RETURNS_NO_ROWS = "the query must be one that returns rows, such as SELECT";
