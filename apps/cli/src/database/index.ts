// Databases as sources and destinations. Only the check of a URL is loaded until one is used.
import type { Dataset, Table } from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import type { Credentials, SaveToDatabaseOptions } from "@mlee/database";
import { withoutPassword } from "@mlee/database";
import { type Command, Option } from "commander";
import { wholeNumber } from "../flag-values.ts";
import { note } from "../output.ts";

// Whatever prints or records an argument must pass it through `withoutPassword`, which leaves other texts alone.
export { isDatabaseUrl, withoutPassword } from "@mlee/database";

/** There is no flag for it, because other users of a machine can see a command's arguments. */
const PASSWORD_VARIABLE = "MLEE_DB_PASSWORD";

export interface DatabaseFlags {
  readonly query?: string;
  readonly table?: string;
  readonly keys?: string;
  readonly maxLabels?: number;
  readonly dbUser?: string;
  readonly intoTable?: string;
  readonly ifExists?: SaveToDatabaseOptions["ifExists"];
  readonly addKey?: boolean;
}

/** Adds the flags for loading from a database and, if the command `saves`, those for saving to one. */
export function addDatabaseOptions(command: Command, { saves = command.name().endsWith("convert") } = {}): Command {
  const options = [
    new Option("--query <sql>", "the query whose rows are loaded"),
    new Option("--table <name>", "the table to load (default: the only one)"),
    new Option("--keys <names>", "columns that order the rows (default: a table's primary key)"),
    new Option(
      "--max-labels <count>",
      "a text column with more values is a string attribute (default: 1000)",
    ).argParser(wholeNumber(0)),
    new Option("--db-user <name>", `the user, if the URL names none; the password may be in ${PASSWORD_VARIABLE}`),
  ];
  if (saves) {
    options.push(
      new Option("--into-table <name>", "the table to save to (default: --table, or else the relation's name)"),
      new Option("--if-exists <action>", "if that table exists (default: fail)").choices(["fail", "replace", "append"]),
      new Option("--add-key", "give a new table a primary key that keeps the order of the rows"),
    );
  }
  for (const option of options) command.addOption(option.helpGroup("Databases:"));
  return command;
}

function credentialsOf({ dbUser }: DatabaseFlags): Credentials {
  return { user: dbUser, password: process.env[PASSWORD_VARIABLE] };
}

export async function openDatabaseTable(url: string, flags: DatabaseFlags, onNote = note): Promise<Table> {
  const { openDatabase } = await import("@mlee/database");
  const { query, maxLabels } = flags;
  // Beside a query, --table can only mean the destination.
  const table = query === undefined ? flags.table : undefined;
  const keys = flags.keys?.split(",").map((key) => key.trim());
  return openDatabase(url, { ...credentialsOf(flags), query, table, keys, maxLabels, onNote });
}

export async function saveToDatabase(
  data: Dataset | AsyncIterable<Dataset>,
  url: string,
  flags: DatabaseFlags,
  onNote = note,
): Promise<void> {
  const database = await import("@mlee/database");
  const { intoTable: table = flags.table, ifExists, addKey } = flags;
  const saved = await database.saveToDatabase(data, url, { ...credentialsOf(flags), table, ifExists, addKey, onNote });
  onNote(`${withoutPassword(url)}: saved ${countOf(saved.rowCount, "row")} to the table ${quote(saved.table)}`);
}
