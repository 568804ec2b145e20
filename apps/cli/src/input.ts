// For the commands that look at a table or convert it, and so need no job.
import { MleeError } from "@mlee/core-data";
import type { Table } from "@mlee/formats";
import { openData, type Reading, readingFields } from "@mlee/jobs";
import type { Command } from "commander";
import { note } from "./output.ts";
import { addFields } from "./request-flags.ts";

/** Commander names the reading flags as a request names its fields, so they are a `Reading`. */
export function addInputOptions(command: Command): Command {
  return addFields(command, readingFields);
}

export function openInput(source: string, flags: Reading): Promise<Table> {
  return openData(source, { request: flags, onNote: note });
}

/** For a command that takes its table as an argument or after METAL's `-f`. `action` gets it either way. */
export function addSource<Flags>(
  command: Command,
  action: (source: string, flags: Flags) => Promise<void>,
  help = 'a file, a C4.5 stem, a URL, or "-" for standard input',
): Command {
  return command
    .argument("[data]", help)
    .option("-f, --file <data>", "the same as the argument")
    .option("--target <name>", "the attribute to predict (default: the last)")
    .action((argument, flags) => {
      const source = argument ?? flags.file;
      if (source === undefined) throw new MleeError("usage", "give the data: a file, or the stem of a C4.5 database");
      if (argument === undefined || flags.file === undefined) return action(source, flags);
      throw new MleeError("usage", "give the data once, either as an argument or after -f");
    });
}
