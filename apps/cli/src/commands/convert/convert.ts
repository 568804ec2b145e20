import { type Dataset, withTarget } from "@mlee/core-data";
import { listFormats } from "@mlee/formats";
import { checkOutputs, type Given, readingFields, saveTable, savingFields, writingFields } from "@mlee/jobs";
import type { Command } from "commander";
import { openInput } from "../../input.ts";
import { note, stdout } from "../../output.ts";
import { addFields } from "../../request-flags.ts";
import { batchesOf, isLargeFile } from "./streaming.ts";

const fields = { ...writingFields, ...readingFields, ...savingFields };

interface ConvertFlags extends Given<typeof fields> {
  readonly target?: string;
  readonly stream?: boolean;
}

/** The letters of Weka's CSVLoader. */
const WEKA_FLAGS = {
  header: "-H",
  nominal: "-N",
  labels: "-L",
  string: "-S",
  date: "-D",
  numeric: "-R",
  missing: "-M",
  separator: "-F",
  enclosures: "-E",
  bufferRows: "-B",
};

/** Weka's `-format` gives a date pattern, which no format's name resembles. */
function withWekaDateFormat(flags: ConvertFlags): ConvertFlags {
  return /yy|MM|dd|HH/.test(flags.format ?? "") ? { ...flags, format: undefined, dateFormat: flags.format } : flags;
}

function formatsHelp(): string {
  const lines = listFormats().map(({ name, extensions, summary, writable }) => {
    return `  ${name.padEnd(12)}${summary}${writable ? "" : "; read only"}${extensions.length > 0 ? ` (${extensions.join(" ")})` : ""}`;
  });
  return `\nFormats, each also gzipped (.gz):\n${lines.join("\n")}`;
}

async function convert(source: string, destination: string, flags: ConvertFlags): Promise<void> {
  checkOutputs([destination], [source], flags.to);
  const table = await openInput(source, withWekaDateFormat(flags));
  const targeted = (data: Dataset): Dataset => (flags.target === undefined ? data : withTarget(data, flags.target));
  const streams = flags.stream ?? isLargeFile(source);
  const rows = streams ? batchesOf(table, targeted) : targeted(await table.read());
  return saveTable(rows, destination, { request: flags, onNote: note, stdout });
}

export function define(command: Command): void {
  command
    .argument("<in>", 'a file, a C4.5 stem, a folder of texts, an http(s) or database URL, or "-" for standard input')
    .argument("[out]", "a file or a database URL (default: standard output)")
    .option("--target <name>", "the attribute to predict, for formats that name one (default: the last)")
    .option("--stream", "convert in batches, in little memory (default: for files above 128 MiB)")
    .option("--no-stream", "read the whole table first")
    .addHelpText("after", formatsHelp)
    .action((source, destination, flags) => convert(source, destination ?? "-", flags));
  addFields(command, fields, WEKA_FLAGS);
}
