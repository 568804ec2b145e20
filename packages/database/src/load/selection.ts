import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { qualified, quoted } from "../dialects/dialect.ts";
import { type Session, tableNameOf } from "../session.ts";

/** Which rows to load. With neither a query nor a table, the database must have just one table. */
export interface Selection {
  /** One statement that returns rows. */
  readonly query?: string;
  /** A table or view, loaded whole. */
  readonly table?: string;
  /** Columns by which the rows are ordered. For a table, its primary key by default. */
  readonly keys?: readonly string[];
}

export interface Statement {
  readonly sql: string;
  /** Names the data set. */
  readonly relation: string;
}

function orderBy({ dialect }: Session, keys: readonly string[]): string {
  // SQLite would take an unknown name for a text, unless a table's name stands before it.
  return keys.length === 0 ? "" : ` ORDER BY ${keys.map((key) => `selected.${quoted(dialect, key)}`).join(", ")}`;
}

function tablesPhrase(names: readonly string[]): string {
  return names.length === 0 ? "The database has no tables." : `The tables are ${listOf(names.map(quote), "and", 20)}.`;
}

async function onlyTable({ address, dialect, connection }: Session): Promise<string> {
  const names = await dialect.tableNames(connection);
  if (names.length === 1) return names[0];
  const message = `say what to load, with --table NAME or --query SQL. ${tablesPhrase(names)}`;
  throw new MleeError("usage", message, { file: address.shown });
}

async function wholeTable(session: Session, typed: string, keys: Selection["keys"]): Promise<Statement> {
  const { address, dialect, connection } = session;
  const table = await tableNameOf(session, typed);
  if ((await dialect.findTable(connection, table)) === undefined) {
    const names = await dialect.tableNames(connection);
    const hint = didYouMean(typed, names) || ` ${tablesPhrase(names)}`;
    throw new MleeError("usage", `there is no table ${quote(typed)}.${hint}`, { file: address.shown });
  }
  // Folds depend on the order of the rows, which a server is otherwise free to change.
  const order = orderBy(session, keys ?? (await dialect.primaryKey(connection, table)));
  return { sql: `SELECT * FROM ${qualified(dialect, table)} AS selected${order}`, relation: table.name };
}

export async function statementFor(session: Session, { query, table, keys }: Selection): Promise<Statement> {
  if (query === undefined) return wholeTable(session, table ?? (await onlyTable(session)), keys);
  const text = query.trim().replace(/;(?:\s*--[^\n']*)*$/, "");
  // The line break ends a comment on the query's last line.
  const sql = keys?.length ? `SELECT * FROM (${text}\n) AS selected${orderBy(session, keys)}` : text;
  const firstTable = /\bfrom\s+(?:[\w"`]+\.)?["`]?([\p{L}\d_]+)/iu.exec(text)?.[1];
  return { sql, relation: firstTable ?? session.address.name };
}
