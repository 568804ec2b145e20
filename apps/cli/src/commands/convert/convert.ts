import { listFormats } from "@mlee/formats";
import { type ConvertRequest, convertTable, readingFields, savingFields, writingFields } from "@mlee/jobs";
import type { Command } from "commander";
import { note, stdout } from "../../output.ts";
import { addFields } from "../../request-flags.ts";

const fields = { ...writingFields, ...readingFields, ...savingFields };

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
function withWekaDateFormat(flags: ConvertRequest): ConvertRequest {
  return /yy|MM|dd|HH/.test(flags.format ?? "") ? { ...flags, format: undefined, dateFormat: flags.format } : flags;
}

function formatsHelp(): string {
  const lines = listFormats().map(({ name, extensions, summary, writable }) => {
    return `  ${name.padEnd(12)}${summary}${writable ? "" : "; read only"}${extensions.length > 0 ? ` (${extensions.join(" ")})` : ""}`;
  });
  return `\nFormats, each also gzipped (.gz):\n${lines.join("\n")}`;
}

export function define(command: Command): void {
  command
    .argument("<in>", 'a file, a C4.5 stem, a folder of texts, an http(s) or database URL, or "-" for standard input')
    .argument("[out]", "a file or a database URL (default: standard output)")
    .option("--target <name>", "the attribute to predict, for formats that name one (default: the last)")
    .option("--stream", "convert in batches, in little memory (default: for files above 128 MiB)")
    .option("--no-stream", "read the whole table first")
    .addHelpText("after", formatsHelp)
    .action((source, destination, flags) =>
      convertTable(source, destination ?? "-", { request: withWekaDateFormat(flags), onNote: note, stdout }),
    );
  addFields(command, fields, WEKA_FLAGS);
}
