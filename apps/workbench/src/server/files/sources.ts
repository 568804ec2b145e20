// Opens what the page names: a path, an http(s) URL or a database URL.
import type { Dataset, Schema } from "@mlee/core-data";
import { withoutSecrets } from "@mlee/core-data/text";
import { filesNamedIn, isDatabaseUrl } from "@mlee/database";
import { openTable, type Table } from "@mlee/formats";
import { z } from "zod";
import { Refusal } from "../problem.ts";
import type { Folder } from "./folder.ts";

/** The CLI's flags for reading, under the same names. */
export const readFlags = z
  .object({
    format: z.string(),
    encoding: z.string(),
    sheet: z.string(),
    separator: z.string(),
    enclosures: z.string(),
    decimal: z.enum([".", ","]),
    header: z.boolean(),
    skipRows: z.int().min(0),
    keepFooter: z.literal(true),
    missing: z.array(z.string()),
    nominal: z.string(),
    string: z.string(),
    date: z.string(),
    numeric: z.string(),
    labels: z.array(z.string()),
    mergeSpellings: z.string(),
    dateFormat: z.string(),
    bufferRows: z.int().min(1),
    query: z.string(),
    table: z.string(),
    keys: z.string(),
    maxLabels: z.int().min(0),
    dbUser: z.string(),
  })
  .partial();

export type ReadFlags = z.infer<typeof readFlags>;

export interface OpenedSource {
  readonly data: Dataset;
  readonly stem: string;
  readonly declaresTypes: boolean;
  /** How a command names it. It holds no password. */
  readonly location: string;
  /** The flags that read it in the same way. */
  readonly flags: readonly string[];
}

export interface SourceOptions {
  readonly flags?: ReadFlags;
  /** The training data, if this is a test table. */
  readonly like?: Schema;
  readonly password?: string;
  readonly onNote?: (message: string) => void;
}

const SQLITE_SCHEME = /^(?:jdbc:)?sqlite3?:(?:\/\/)?/i;

function flagWords(flags: ReadFlags): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === "boolean") return value ? `--${flag}` : `--no-${flag}`;
    return [value ?? []].flat().flatMap((each) => [`--${flag}`, String(each)]);
  });
}

function confinedDatabase(url: string, folder: Folder): string {
  if (SQLITE_SCHEME.test(url) || !/^[a-z][a-z\d+.-]+:/i.test(url)) {
    return `sqlite:${folder.forReading(url.replace(SQLITE_SCHEME, ""))}`;
  }
  for (const path of filesNamedIn(url)) {
    // The path is read as it was typed, and after a link `..` may lead anywhere.
    if (path.includes(".."))
      throw new Refusal("forbidden", `a setting must name a file under ${folder.root}, without ..`);
    folder.forReading(path);
  }
  return url;
}

async function open(location: string, { flags = {}, like, password, onNote }: SourceOptions): Promise<Table> {
  if (!isDatabaseUrl(location)) return openTable(location, { ...flags, like, onNote });
  const { openDatabase } = await import("@mlee/database");
  const { query, table, maxLabels, dbUser: user } = flags;
  return openDatabase(location, {
    ...{ user, password: password || process.env.MLEE_DB_PASSWORD },
    ...{ query, table: query === undefined ? table : undefined, maxLabels, onNote },
    keys: flags.keys?.split(",").map((key) => key.trim()),
  });
}

/** Reads a table as the CLI would, but no file outside the folder. */
export async function readSource(folder: Folder, given: string, options: SourceOptions = {}): Promise<OpenedSource> {
  const isWeb = /^https?:\/\//i.test(given);
  const location = isWeb ? given : isDatabaseUrl(given) ? confinedDatabase(given, folder) : folder.forReading(given);
  const table = await open(location, options);
  const { stem, declaresTypes } = table;
  const flags = flagWords(options.flags ?? {});
  return { data: await table.read(), stem, declaresTypes, location: withoutSecrets(location), flags };
}
