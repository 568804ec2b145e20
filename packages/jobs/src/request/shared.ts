// The fields that several kinds of request have.
import type { Dataset } from "@mlee/core-data";
import { DECISION_KINDS, type DecisionKind } from "@mlee/preparation";
import { z } from "zod";
import { defaulted, type Field, grouped, optional, required, text, texts, toggle } from "./field.ts";
import type { Given } from "./kind.ts";

/** A table: a path or URL, an object per row, or a `Dataset`. */
export type Data = string | readonly object[] | Dataset;

function isData(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((row) => typeof row === "object" && row !== null);
  return typeof value === "string" || (typeof value === "object" && value !== null && "columns" in value);
}

export const data: z.ZodType<Data, Data> = z.custom<Data>(isData).describe("a path, a list of records or a Dataset");
export const shareOfRows = z
  .number()
  .gt(0)
  .lt(1)
  .describe("the share of the rows to test, above 0 and below 1, such as 0.3");

export function dataField(flag: string, help: string): Field<typeof data> {
  return required(flag, data, help, { file: "input" });
}

export function seedField(help: string, flag = "-s, --seed <number>"): Field<z.ZodType<number, number | undefined>> {
  return defaulted(flag, z.int(), 1, help);
}

export const jobsField = optional(
  "-j, --jobs <n>",
  z.int().min(1),
  "threads that share the work (default: one per core)",
  { local: true },
);

export function filtersField(
  help: string,
  flag = "-p, --filter <spec>",
): ReturnType<typeof optional<readonly string[]>> {
  return optional(flag, texts, help, { names: "filter" });
}

const columns = { joins: true };

/** How a file is read. The names are those of the options of `readDataset`. */
export const fileFields = grouped("Reading files (what is not given is found out)", {
  format: optional("--format <name>", text, "the format of the data, such as arff, csv, c45 or libsvm", {
    names: "format",
  }),
  encoding: optional("--encoding <name>", text, "the encoding of a text file, such as windows-1250"),
  sheet: optional("--sheet <name>", text, "the sheet of a workbook: its name, or its position from 1"),
  separator: optional("--separator <character>", text, 'what sets cells apart; also "tab" or "space"'),
  enclosures: optional("--enclosures <characters>", text, "the quotes that may enclose a cell"),
  decimal: optional("--decimal <mark>", z.enum([".", ","]), "the decimal mark"),
  header: optional("--header", toggle, "the first row names the columns", { negated: "the first row is data" }),
  skipRows: optional("--skip-rows <count>", z.int().min(0), "rows above the table"),
  keepFooter: optional("--keep-footer", toggle, "read totals and remarks below the table as rows"),
  missing: optional("--missing <text>", texts, "what stands for a missing value, in place of ?; may be repeated"),
  nominal: optional(
    "--nominal <columns>",
    text,
    "read as labels: names, positions from 1 or ranges, as in age,3,5-last",
    columns,
  ),
  string: optional("--string <columns>", text, "read as free text", columns),
  date: optional("--date <columns>", text, "read as dates", columns),
  numeric: optional("--numeric <columns>", text, "read as numbers", columns),
  labels: optional("--labels <columns:labels>", texts, "the allowed labels, as in 1,2:red,green; may be repeated"),
  mergeSpellings: optional(
    "--merge-spellings <columns>",
    text,
    "read as labels, taking yes, Yes and YES for one",
    columns,
  ),
  dateFormat: optional("--date-format <pattern>", text, "how dates are spelt, as in dd/MM/yyyy"),
  dateOrder: optional(
    "--date-order <order>",
    z.enum(["dmy", "mdy"]),
    "whether the day or the month comes first in 03/04/2024",
  ),
  bufferRows: optional("--buffer-rows <count>", z.int().min(1), "rows looked at to guess the layout (default: 100)"),
});

/** There is no field for the password, because other users of a machine can see a command's arguments. */
export const PASSWORD_VARIABLE = "MLEE_DB_PASSWORD";

/** How a file or a database is read. */
export const readingFields = {
  ...fileFields,
  ...grouped("Databases", {
    query: optional("--query <sql>", text, "the query whose rows are loaded"),
    table: optional("--table <name>", text, "the table to load (default: the only one)"),
    keys: optional("--keys <names>", text, "columns that order the rows (default: a table's primary key)"),
    maxLabels: optional(
      "--max-labels <count>",
      z.int().min(0),
      "a text column with more values is a string attribute (default: 1000)",
    ),
    dbUser: optional(
      "--db-user <name>",
      text,
      `the user, if the URL names none; the password may be in ${PASSWORD_VARIABLE}`,
    ),
  }),
};

/** The values of `readingFields`. */
export type Reading = Given<typeof readingFields>;

/** How a table is written to a file. */
export const writingFields = {
  to: optional(
    "--to <format>",
    text,
    "the format to write (default: that of the extension; arff for standard output)",
    { names: "writable-format" },
  ),
  formulaGuard: defaulted(
    "--no-formula-guard",
    toggle,
    true,
    "in CSV, put no apostrophe before text that a spreadsheet would run",
  ),
};

/** How a table is saved to a database. */
export const savingFields = grouped("Databases", {
  intoTable: optional(
    "--into-table <name>",
    text,
    "the table to save to (default: --table, or else the relation's name)",
  ),
  ifExists: optional(
    "--if-exists <action>",
    z.enum(["fail", "replace", "append"]),
    "if that table exists (default: fail)",
  ),
  addKey: optional("--add-key", toggle, "give a new table a primary key that keeps the order of the rows"),
});

/** Where further algorithms and settings come from. */
export const setupFields = {
  plugins: optional("--plugin <name>", texts, "load algorithms from an npm package or a local file (repeatable)", {
    file: "input",
  }),
  config: optional(
    "--config <file>",
    z.union([text, z.literal(false)]),
    "settings; by default mlee.config.json or .js in the current folder",
    { negated: "read no config file", file: "input" },
  ),
};

/** Where interface programs are looked for. */
export const scriptsField = optional("--scripts <dir>", texts, "a folder of interface programs (repeatable)");

/** What is predicted, and from which columns. */
export const taskFields = {
  target: optional("--target <name>", text, "the attribute to predict (default: the last)"),
  ignore: optional(
    "--ignore <names>",
    texts,
    "attributes to leave out, as names or ranges such as id,3-5 (repeatable)",
  ),
  task: optional("--task <task>", z.enum(["classification", "regression"]), "by default the target's type decides"),
};

const kinds: z.ZodType<readonly DecisionKind[], readonly DecisionKind[]> = z.array(z.enum(DECISION_KINDS));

/** How much of preparation is wanted. */
export const preparationFields = grouped("Preparation", {
  raw: optional("--raw", toggle, "give the learners the table as it was read"),
  keepColumns: optional("--keep-column <names>", texts, "neither leave out nor change these attributes (repeatable)"),
  skipSteps: optional(
    "--skip-step <kind>",
    kinds,
    `take no decision of this kind: ${DECISION_KINDS.join(", ")} (repeatable)`,
  ),
});
