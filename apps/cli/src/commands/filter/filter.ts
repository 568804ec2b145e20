import { filterRequest, filterTable } from "@mlee/jobs";
import type { Command } from "commander";
import { addJob } from "../../setup/index.ts";

export function define(command: Command): void {
  addJob(command, filterRequest.fields, filterTable);
}
