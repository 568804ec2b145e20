// For the commands that look at a table or convert it, and so need no job.
import type { ReadOptions, Table } from "@mlee/formats";
import { openData, type Reading, readingFields } from "@mlee/jobs";
import type { Command } from "commander";
import { note } from "./output.ts";
import { addFields } from "./request-flags.ts";

/** Commander names the reading flags as a request names its fields. */
export type InputFlags = Reading;

export function addInputOptions(command: Command): Command {
  return addFields(command, readingFields);
}

export function openInput(source: string, flags: InputFlags, options?: ReadOptions): Promise<Table> {
  return openData(source, { request: flags, onNote: note }, options);
}
