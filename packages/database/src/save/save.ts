import { randomBytes } from "node:crypto";
import { type Dataset, MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { addressOf, type Credentials } from "../address.ts";
import { qualified, type TableName } from "../dialects/dialect.ts";
import { openSession, type Session, tableNameOf } from "../session.ts";
import { createStatement, requireStorable, requireUsableName } from "./definition.ts";
import { insertRows } from "./insert.ts";

/** Where and how rows are saved. */
export interface SaveToDatabaseOptions extends Credentials {
  /** The data set's relation by default. */
  readonly table?: string;
  /** What to do when the table is there already. `fail` by default. */
  readonly ifExists?: "fail" | "replace" | "append";
  /** Gives a new table a primary key that numbers the rows. Loading orders by it and leaves it out. */
  readonly addKey?: boolean;
  /** Told of what the table cannot hold. */
  readonly onNote?: (message: string) => void;
}

/** What was saved. */
export interface SaveReport {
  readonly table: string;
  readonly rowCount: number;
}

type Batches = Iterable<Dataset> | AsyncIterable<Dataset>;

interface Destination {
  readonly typed: string;
  readonly table: TableName;
  /** A new table is filled under this name, so that the old one stands, and can be read, until the last row is in. */
  readonly staging: TableName | undefined;
  readonly exists: boolean;
  /** Tells whether a later batch has the attributes of the first. */
  readonly layout: string;
}

function layoutOf({ attributes }: Dataset): string {
  return JSON.stringify(attributes.map(({ name, type }) => [name, type]));
}

async function runAll({ connection }: Session, statements: readonly string[]): Promise<void> {
  for (const sql of statements) await connection.run(sql);
}

async function prepare(session: Session, first: Dataset, options: SaveToDatabaseOptions): Promise<Destination> {
  const { address, dialect, connection } = session;
  const { table: typed = first.relation, ifExists = "fail", addKey = false } = options;
  const named = await tableNameOf(session, typed);
  requireUsableName(dialect, named.name);
  requireStorable(dialect, first.attributes);
  await runAll(session, dialect.begin);
  const found = await dialect.findTable(connection, named);
  const table = found ?? named;
  const destination = { typed, table, exists: found !== undefined, layout: layoutOf(first) };
  if (found !== undefined) {
    if (ifExists !== "replace" && ifExists !== "append") {
      const remedy = "Choose another name, or give --if-exists replace or --if-exists append";
      throw new MleeError("usage", `the table ${quote(typed)} exists already. ${remedy}`, { file: address.shown });
    }
    const obstacles = [...new Set(await dialect.obstacles(connection, table, ifExists))];
    if (obstacles.length > 0) {
      const problem = `cannot ${ifExists === "append" ? "append to" : "replace"} ${quote(typed)}: it ${listOf(obstacles)}`;
      throw new MleeError("input", `${problem}. Nothing was changed`, { file: address.shown });
    }
    if (ifExists === "append") return { ...destination, staging: undefined };
  }
  const staging = { ...table, name: `mlee_${randomBytes(8).toString("hex")}` };
  await connection.run(createStatement(dialect, staging, first.attributes, addKey));
  return { ...destination, staging };
}

async function discard(session: Session, staging: TableName | undefined): Promise<void> {
  if (staging === undefined || session.dialect.rollsBackTables) return;
  const statements = ["ROLLBACK", `DROP TABLE IF EXISTS ${qualified(session.dialect, staging)}`];
  // If this fails too, the connection is gone, and the first failure is the one to report.
  await runAll(session, statements).catch(() => {});
}

async function saveBatches(session: Session, batches: Batches, options: SaveToDatabaseOptions): Promise<SaveReport> {
  let destination: Destination | undefined;
  let rowCount = 0;
  let isWeighted = false;
  try {
    for await (const batch of batches) {
      destination ??= await prepare(session, batch, options);
      if (layoutOf(batch) !== destination.layout) {
        throw new MleeError("usage", `the batch after row ${rowCount} does not have the attributes of the first`);
      }
      const { staging, table } = destination;
      await insertRows({ session, table: staging ?? table, isAppend: !staging, data: batch, rowsBefore: rowCount });
      rowCount += batch.rowCount;
      isWeighted ||= batch.weights !== undefined || batch.attributes.some(({ weight = 1 }) => weight !== 1);
    }
    if (destination === undefined)
      throw new MleeError("usage", "there is nothing to save: expected at least one batch");
    const { typed, table, staging, exists } = destination;
    if (staging !== undefined) await session.dialect.publish(session.connection, staging, table, exists);
    await runAll(session, session.dialect.commit);
    if (isWeighted) options.onNote?.(`${session.address.shown}: a SQL table holds no weights, so they are left out`);
    return { table: typed, rowCount };
  } catch (error) {
    await discard(session, destination?.staging);
    throw error;
  }
}

/** Saves a data set, or batches of one, to a table. Either all rows are saved or the database stays as it was. */
export async function saveToDatabase(
  data: Dataset | Batches,
  url: string,
  options: SaveToDatabaseOptions = {},
): Promise<SaveReport> {
  const session = await openSession(addressOf(url, options), "write");
  return saveBatches(session, "columns" in data ? [data] : data, options).finally(session.connection.close);
}
