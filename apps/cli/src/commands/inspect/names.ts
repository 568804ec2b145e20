import { namesMeasures } from "@mlee/core-data";
import { chosenTarget, type Reading } from "@mlee/jobs";
import type { Command } from "commander";
import { addInputOptions, addSource, openInput } from "../../input.ts";
import { print, printJson } from "../../output.ts";

async function names(source: string, flags: Reading & { target?: string; json?: boolean }): Promise<void> {
  const table = await openInput(source, flags);
  const schema = await table.structure().finally(() => table.close());
  const measures = namesMeasures({ ...schema, target: chosenTarget(schema, flags.target) });
  if (flags.json) return printJson(measures);
  const lines = Object.entries(measures).map(([name, value]) => `${name}: ${value}`);
  print(lines.join("\n"));
}

export function define(command: Command): void {
  addSource(command, names, "a .names file, a C4.5 stem or any other table").option("--json", "print JSON");
  addInputOptions(command);
}
