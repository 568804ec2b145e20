import {
  appendRows,
  type Dataset,
  MleeError,
  parseRange,
  selectAttributes,
  sliceRows,
  withTarget,
} from "@mlee/core-data";
import { listFormats, writeC45, writeDataset } from "@mlee/formats";
import { checkOutputs } from "../files/guard.ts";
import { type DatabasePart, fileOf, partsOf } from "../files/parts.ts";
import { openData, type TableAccess } from "../files/tables.ts";
import type { Reading } from "../request/shared.ts";
import { chosenTarget } from "./columns.ts";

/** What `projectTable` takes. */
export interface ProjectRequest extends Reading {
  readonly target?: string;
}

type Tables = ReadonlyMap<DatabasePart, Dataset>;

/** The chosen attributes and the target, in the order of the file, as METAL's `cut` gave them. */
function projection(data: Dataset, range: string, request: ProjectRequest): Dataset {
  const target = chosenTarget(data, request.target);
  const chosen = parseRange(range, data);
  if (target !== undefined) chosen.push(target);
  chosen.sort((a, b) => a - b);
  return selectAttributes(withTarget(data, target), chosen);
}

/** The stem to write a C4.5 database to; undefined if `output` has the extension of another format. */
function outputStem(output: string): string | undefined {
  const name = output.toLowerCase().replace(/\.gz$/, "");
  const others = listFormats().filter((format) => format.name !== "c45");
  const stem = output.replace(/\.(names|data)$/i, "");
  const isOther = others.some(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
  return isOther && stem === output ? undefined : stem;
}

async function writeDatabase(data: Dataset, tables: Tables, stem: string, { onNote }: TableAccess): Promise<string[]> {
  // Under `discrete N`, test rows may hold labels that the training rows lack.
  const headers = Array.from(tables.values(), (table) => sliceRows(table, 0, 0));
  await writeC45(stem, { ...Object.fromEntries(tables), data: appendRows(data, ...headers) }, { keepTargetName: true });
  for (const part of ["test", "prune"] as const) {
    const older = tables.has(part) ? undefined : fileOf(stem, part);
    if (older !== undefined) onNote?.(`${older} was there before, and may not match the new ${stem}.names`);
  }
  return ["names", ...tables.keys()].map((extension) => `${stem}.${extension}`);
}

/** Copies some attributes and the target, as `mlee project` does. Returns their names, and the files that it wrote. */
export async function projectTable(
  input: string,
  output: string,
  range: string,
  job: TableAccess<ProjectRequest>,
): Promise<{ attributes: string[]; files: string[] }> {
  if (output === "-") throw new MleeError("usage", 'project writes files; "mlee convert" writes to standard output');
  const parts = partsOf(input);
  const stem = outputStem(output);
  checkOutputs([stem ?? output], [...parts.values()], stem && "c45");
  const tables = new Map<DatabasePart, Dataset>();
  for (const [part, path] of parts) {
    const table = await openData(path, job, { like: tables.get("data") });
    tables.set(part, projection(await table.read(), range, job.request));
  }
  const data = tables.get("data") as Dataset;
  const attributes = data.attributes.map(({ name }) => name);
  if (stem !== undefined) return { attributes, files: await writeDatabase(data, tables, stem, job) };
  await writeDataset(data, output, { onNote: job.onNote });
  if (tables.size > 1)
    job.onNote?.(`${output} holds the rows of the .data alone; give a stem as the output to keep the others`);
  return { attributes, files: [output] };
}
