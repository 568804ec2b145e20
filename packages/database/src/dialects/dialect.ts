/** A value that is bound to a placeholder. */
export type SqlValue = number | string | null;

/** What a column of a result holds. `single` is a 32-bit float that the driver widens. */
export type ValueKind = "integer" | "number" | "single" | "boolean" | "date" | "text" | "binary";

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

export interface Connection {
  /** Runs one statement and gives all its rows. */
  run(sql: string, values?: readonly SqlValue[]): Promise<readonly Row[]>;
  /** Starts a query whose rows may not fit in memory. Nothing else can be run afterwards. */
  stream(sql: string, values: readonly SqlValue[]): Promise<Result>;
  /** Rolls back what was not committed. */
  close(): Promise<void>;
}

export type Access = "read" | "write";

export interface TableName {
  /** The connection's default if absent. */
  readonly schema?: string;
  readonly name: string;
}

/** All that differs between database systems. */
export interface Dialect {
  readonly title: string;
  /** A connection for reading cannot change the database. */
  connect(location: string, access: Access): Promise<Connection>;
  readonly quoteMark: string;
  /** Longer names are refused, because some servers would cut them short without a word. */
  isTooLong(identifier: string): boolean;
  /** Counted from 0. */
  placeholder(position: number): string;
  readonly types: { readonly key: string; readonly number: string; readonly date: string; readonly text: string };
  readonly holdsInfinity: boolean;
  dateValue(date: Date): string;

  /** The tables and views that need no schema before their name. */
  tableNames(connection: Connection): Promise<string[]>;
  hasSchema(connection: Connection, schema: string): Promise<boolean>;
  hasTable(connection: Connection, table: TableName): Promise<boolean>;
  primaryKey(connection: Connection, table: TableName): Promise<string[]>;

  readonly begin: readonly string[];
  readonly commit: readonly string[];
  /** Whether a rollback undoes CREATE TABLE. */
  readonly rollsBackTables: boolean;
  /** The statements that give a filled table its final name, all at once as others see it. */
  publish(staging: TableName, table: TableName, replaces: boolean): string[];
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

/** For systems whose transactions cover DROP and ALTER. */
export function dropAndRename(dialect: Dialect, staging: TableName, table: TableName, replaces: boolean): string[] {
  const rename = `ALTER TABLE ${qualified(dialect, staging)} RENAME TO ${quoted(dialect, table.name)}`;
  return replaces ? [`DROP TABLE ${qualified(dialect, table)}`, rename] : [rename];
}

export const RETURNS_NO_ROWS = "the query must be one that returns rows, such as SELECT";
