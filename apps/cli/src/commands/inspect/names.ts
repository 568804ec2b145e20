import { namesMeasures } from "@mlee/core-data";
import { chosenTarget } from "@mlee/jobs";
import type { Command } from "commander";
import { addInputOptions, type InputFlags, openInput } from "../../input.ts";
import { print, printJson } from "../../output.ts";
import { chosenSource } from "./sources.ts";

interface NamesFlags extends InputFlags {
  readonly file?: string;
  readonly target?: string;
  readonly json?: boolean;
}

async function names(argument: string | undefined, flags: NamesFlags): Promise<void> {
  const table = await openInput(chosenSource(argument, flags.file), flags);
  const schema = await table.structure().finally(() => table.close());
  const measures = namesMeasures({ ...schema, target: chosenTarget(schema, flags.target) });
  if (flags.json) return printJson(measures);
  const lines = Object.entries(measures).map(([name, value]) => `${name}: ${value}`);
  print(lines.join("\n"));
}

export function define(command: Command): void {
  command
    .argument("[data]", "a .names file, a C4.5 stem or any other table")
    .option("-f, --file <data>", "the same as the argument")
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--json", "print JSON");
  addInputOptions(command).action(names);
}
