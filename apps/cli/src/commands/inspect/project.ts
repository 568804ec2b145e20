import { countOf, listOf, quote } from "@mlee/core-data/text";
import { type ProjectRequest, projectTable } from "@mlee/jobs";
import type { Command } from "commander";
import { addInputOptions } from "../../input.ts";
import { note, printJson } from "../../output.ts";

async function project(
  input: string,
  output: string,
  range: string,
  flags: ProjectRequest & { json?: boolean },
): Promise<void> {
  const { attributes, files } = await projectTable(input, output, range, { request: flags, onNote: note });
  if (flags.json) return printJson({ attributes, files });
  note(`Kept ${countOf(attributes.length, "attribute")}: ${listOf(attributes.map(quote))}. Wrote ${listOf(files)}.`);
}

export function define(command: Command): void {
  command
    .argument("<input>", "the stem of a C4.5 database, or any other table")
    .argument("<output>", "a stem for .names, .data and .test, or a file such as out.arff")
    .argument("<attributes>", "positions from 1, names or ranges, as in 1,3,5-8; the target is always kept")
    .option("--target <name>", "the attribute to predict (default: the last)")
    .option("--json", "print the kept attributes and the written files as JSON");
  addInputOptions(command).action(project);
}
