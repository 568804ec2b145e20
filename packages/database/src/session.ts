import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import type { Address } from "./address.ts";
import type { Access, Connection, Dialect, Result, Row, TableName } from "./dialects/dialect.ts";
import { mysql } from "./dialects/mysql.ts";
import { postgresql } from "./dialects/postgresql.ts";
import { sqlite } from "./dialects/sqlite.ts";

const DIALECTS = { sqlite, postgresql, mysql };

/** The column that numbers saved rows. Weka's saver gives it the same name. */
export const KEY_COLUMN = "auto_generated_id";

/** A connection whose failures are all MleeErrors. */
export interface Session {
  readonly address: Address;
  readonly dialect: Dialect;
  readonly connection: Connection;
}

/** The driver's error is not kept as the cause: its fields can hold the password. */
function explained(error: unknown, address: Address, prefix = ""): MleeError {
  if (isMleeError(error)) return error;
  // A host with several addresses fails with one error for each, and no message of its own.
  const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
  return new MleeError("input", prefix + reason, { file: address.shown });
}

export async function openSession(address: Address, access: Access): Promise<Session> {
  const dialect = DIALECTS[address.system];
  const fail = (error: unknown): never => {
    throw explained(error, address);
  };
  async function* guarded(chunks: Result["chunks"]): AsyncGenerator<readonly Row[]> {
    try {
      yield* chunks;
    } catch (error) {
      fail(error);
    }
  }
  const bare = await dialect.connect(address, access).catch((error) => {
    throw explained(error, address, "cannot open the database: ");
  });
  const connection: Connection = {
    run: (sql, values) => bare.run(sql, values).catch(fail),
    insert: (insert) => bare.insert(insert).catch(fail),
    async stream(sql, values): Promise<Result> {
      const { columns, chunks } = await bare.stream(sql, values).catch(fail);
      return { columns, chunks: guarded(chunks) };
    },
    close: () => bare.close().catch(fail),
  };
  return { address, dialect, connection };
}

/** `sales.orders` is the table `orders` if there is a schema `sales`; otherwise the dot is part of the name. */
export async function tableNameOf({ dialect, connection }: Session, typed: string): Promise<TableName> {
  const dot = typed.indexOf(".");
  const schema = typed.slice(0, dot);
  if (dot > 0 && (await dialect.hasSchema(connection, schema))) return { schema, name: typed.slice(dot + 1) };
  return { name: typed };
}
