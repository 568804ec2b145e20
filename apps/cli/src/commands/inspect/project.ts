import {
  appendRows,
  type Dataset,
  MleeError,
  parseRange,
  selectAttributes,
  sliceRows,
  withTarget,
} from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import { listFormats, writeC45, writeDataset } from "@mlee/formats";
import { checkOutputs } from "@mlee/jobs";
import type { Command } from "commander";
import { addInputOptions, type InputFlags, openInput } from "../../input.ts";
import { note, printJson } from "../../output.ts";
import { chosenTarget, type DatabasePart, fileOf, partsOf } from "./sources.ts";

interface ProjectFlags extends InputFlags {
  readonly target?: string;
  readonly json?: boolean;
}

type Tables = ReadonlyMap<DatabasePart, Dataset>;

/** The chosen attributes and the target, in the order of the file, as METAL's `cut` gave them. */
function projection(data: Dataset, range: string, flags: ProjectFlags): Dataset {
  const target = chosenTarget(data, flags.target);
  const chosen = parseRange(range, data);
  if (target !== undefined) chosen.push(target);
  chosen.sort((a, b) => a - b);
  return selectAttributes(withTarget(data, target), chosen);
}

async function projectParts(
  parts: ReadonlyMap<DatabasePart, string>,
  range: string,
  flags: ProjectFlags,
): Promise<Tables> {
  const tables = new Map<DatabasePart, Dataset>();
  for (const [part, path] of parts) {
    const table = await openInput(path, flags, { like: tables.get("data") });
    tables.set(part, projection(await table.read(), range, flags));
  }
  return tables;
}

/** The stem to write a C4.5 database to; undefined if `output` has the extension of another format. */
function outputStem(output: string): string | undefined {
  const name = output.toLowerCase().replace(/\.gz$/, "");
  const others = listFormats().filter((format) => format.name !== "c45");
  const stem = output.replace(/\.(names|data)$/i, "");
  const isOther = others.some(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  return isOther && stem === output ? undefined : stem;
}

async function writeDatabase(data: Dataset, tables: Tables, stem: string): Promise<string[]> {
  // Under `discrete N`, test rows may hold labels that the training rows lack.
  const headers = Array.from(tables.values(), (table) => sliceRows(table, 0, 0));
  await writeC45(stem, { ...Object.fromEntries(tables), data: appendRows(data, ...headers) }, { keepTargetName: true });
  for (const part of ["test", "prune"] as const) {
    const older = tables.has(part) ? undefined : fileOf(stem, part);
    if (older !== undefined) note(`${older} was there before, and may not match the new ${stem}.names`);
  }
  return ["names", ...tables.keys()].map((extension) => `${stem}.${extension}`);
}

async function writeTable(data: Dataset, tables: Tables, path: string): Promise<string[]> {
  await writeDataset(data, path, { onNote: note });
  if (tables.size > 1) note(`${path} holds the rows of the .data alone; give a stem as the output to keep the others`);
  return [path];
}

async function project(input: string, output: string, range: string, flags: ProjectFlags): Promise<void> {
  if (output === "-") throw new MleeError("usage", 'project writes files; "mlee convert" writes to standard output');
  const parts = partsOf(input);
  const stem = outputStem(output);
  checkOutputs([stem ?? output], [...parts.values()], stem && "c45");
  const tables = await projectParts(parts, range, flags);
  const data = tables.get("data") as Dataset;
  const files = await (stem === undefined ? writeTable(data, tables, output) : writeDatabase(data, tables, stem));
  const attributes = data.attributes.map(({ name }) => name);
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
