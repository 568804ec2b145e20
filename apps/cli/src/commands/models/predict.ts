import { predictRequest, predictTable } from "@mlee/jobs";
import type { Command } from "commander";
import { addJob } from "../../setup/index.ts";

export function define(command: Command): void {
  addJob(command, predictRequest.fields, predictTable);
}
