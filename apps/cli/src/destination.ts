// Where a command's table goes: a file, a database or standard output.
import { type Dataset, MleeError } from "@mlee/core-data";
import { writeBatches } from "@mlee/formats";
import { Option } from "commander";
import { type DatabaseFlags, isDatabaseUrl, saveToDatabase } from "./database/index.ts";
import { STANDARD_STREAM } from "./files.ts";
import { naming } from "./flag-values.ts";
import { note } from "./output.ts";

export interface DestinationFlags extends DatabaseFlags {
  readonly to?: string;
  readonly formulaGuard?: boolean;
}

export function formatOption(): Option {
  const help = "the format to write (default: that of the extension; arff for standard output)";
  return naming("writable-format", new Option("--to <format>", help));
}

export function formulaGuardOption(): Option {
  return new Option("--no-formula-guard", "in CSV, put no apostrophe before text that a spreadsheet would run");
}

export function refuseFormatForDatabases(destinations: readonly string[], { to }: DestinationFlags): void {
  if (to !== undefined && destinations.every(isDatabaseUrl)) {
    throw new MleeError("usage", "--to names a file format; a database needs none");
  }
}

export function saveTable(
  rows: Dataset | AsyncIterable<Dataset>,
  destination: string,
  flags: DestinationFlags,
): Promise<void> {
  if (isDatabaseUrl(destination)) return saveToDatabase(rows, destination, flags);
  return writeTable("columns" in rows ? [rows] : rows, destination, flags);
}

/** For a command that has no flags for saving to a database. */
export function writeTable(
  batches: Iterable<Dataset> | AsyncIterable<Dataset>,
  destination: string,
  { to, formulaGuard }: DestinationFlags,
): Promise<void> {
  if (isDatabaseUrl(destination)) {
    throw new MleeError(
      "usage",
      "expected a file to write; to fill a database, pipe the rows into: mlee convert - URL",
    );
  }
  const options = { format: to, guardFormulas: formulaGuard, onNote: note };
  return writeBatches(batches, destination === STANDARD_STREAM ? process.stdout : destination, options);
}
