// How every command opens its data.

import { openTable, type ReadOptions, type Table } from "@mlee/formats";
import { type Command, Option } from "commander";
import { addDatabaseOptions, type DatabaseFlags, isDatabaseUrl, openDatabaseTable } from "../database/index.ts";
import { collect, naming, wholeNumber } from "../flag-values.ts";
import { note } from "../output.ts";

const READ_FLAGS = [
  "format",
  "encoding",
  "sheet",
  "separator",
  "enclosures",
  "decimal",
  "header",
  "skipRows",
  "keepFooter",
  "missing",
  "nominal",
  "string",
  "date",
  "numeric",
  "labels",
  "mergeSpellings",
  "dateFormat",
  "bufferRows",
] as const;

export type InputFlags = Pick<ReadOptions, (typeof READ_FLAGS)[number]> & DatabaseFlags;

/** Lets a list of columns be given in several parts. */
function joinColumns(text: string, earlier?: string): string {
  return earlier === undefined ? text : `${earlier},${text}`;
}

/**
 * Adds the flags that say how files and databases are read. They are all long, so as not to clash with a command's
 * own, unless `shortFlags` gives one a letter.
 */
export function addInputOptions(command: Command, shortFlags: Readonly<Record<string, string>> = {}): Command {
  const option = (flags: string, help: string): Option => {
    const short = shortFlags[flags.split(" ")[0]];
    return new Option(short === undefined ? flags : `${short}, ${flags}`, help);
  };
  const columns = "names, positions from 1 or ranges, as in age,3,5-last";
  const options = [
    naming("format", option("--format <name>", "the format of the data, such as arff, csv, c45 or libsvm")),
    option("--encoding <name>", "the encoding of a text file, such as windows-1250"),
    option("--sheet <name>", "the sheet of a workbook: its name, or its position from 1"),
    option("--separator <character>", 'what sets cells apart; also "tab" or "space"'),
    option("--enclosures <characters>", "the quotes that may enclose a cell"),
    option("--decimal <mark>", "the decimal mark").choices([".", ","]),
    option("--header", "the first row names the columns"),
    option("--no-header", "the first row is data"),
    option("--skip-rows <count>", "rows above the table").argParser(wholeNumber(0)),
    option("--keep-footer", "read totals and remarks below the table as rows"),
    option("--missing <text>", "what stands for a missing value, in place of ?; may be repeated").argParser(collect),
    option("--nominal <columns>", `read as labels: ${columns}`).argParser(joinColumns),
    option("--string <columns>", "read as free text").argParser(joinColumns),
    option("--date <columns>", "read as dates").argParser(joinColumns),
    option("--numeric <columns>", "read as numbers").argParser(joinColumns),
    option("--labels <columns:labels>", "the allowed labels, as in 1,2:red,green; may be repeated").argParser(collect),
    option("--merge-spellings <columns>", "read as labels, taking yes, Yes and YES for one").argParser(joinColumns),
    option("--date-format <pattern>", "how dates are spelt, as in dd/MM/yyyy"),
    option("--buffer-rows <count>", "rows looked at to guess the layout (default: 100)").argParser(wholeNumber(1)),
  ];
  for (const each of options) command.addOption(each.helpGroup("Reading files (what is not given is found out):"));
  return addDatabaseOptions(command);
}

/** The options for `openTable` and `checkTable` that the flags stand for. Notes go to standard error. */
export function readOptionsOf(flags: InputFlags): ReadOptions {
  return { ...Object.fromEntries(READ_FLAGS.map((name) => [name, flags[name]])), onNote: note };
}

/** Opens a file, a C4.5 stem, "-" for standard input, an http(s) URL or a database URL. */
export async function openInput(
  source: string,
  flags: InputFlags,
  options: Pick<ReadOptions, "like" | "maxProblems" | "onNote"> = {},
): Promise<Table> {
  if (isDatabaseUrl(source)) return openDatabaseTable(source, flags, options.onNote);
  const table = await openTable(source, { ...readOptionsOf(flags), ...options });
  // A test file may well go with training data of another kind.
  if (options.like === undefined) {
    const warn = options.onNote ?? note;
    if (flags.query !== undefined) warn(`${table.stem} is no database, so --query is not applied to it`);
    if (flags.sheet !== undefined && table.format !== "xlsx")
      warn(`${table.stem} is no workbook, so --sheet is not applied to it`);
  }
  return table;
}
