// The tables of an experiment, and the words that give them to `mlee run`.
import { parse } from "node:path";
import type { Dataset } from "@mlee/core-data";
import type { ExperimentRequest } from "@mlee/runner";
import { z } from "zod";
import { readSource } from "../../files/sources.ts";
import type { JobContext } from "../../operation.ts";
import { repeated } from "../../shell.ts";
import { evaluationInput } from "../../workspace/commands.ts";

export const dataSetRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("file"), path: z.string().min(1), target: z.string().optional() }),
  /** The table of the Data page, with its steps. */
  z.object({ kind: z.literal("open") }),
]);

export interface DataSet {
  readonly table: Dataset;
  readonly request: Pick<ExperimentRequest, "stem" | "source" | "declaresTypes" | "target" | "filters">;
  /** Commands that make its file. */
  readonly before: readonly (readonly string[])[];
  readonly location: string;
  /** How to read it, and its target and what it ignores. */
  readonly flags: readonly string[];
}

function openTable({ workspace, setup }: JobContext): DataSet {
  const { source } = workspace();
  const { before, data, task, table, filters } = evaluationInput(workspace(), setup);
  const [location, ...reading] = data;
  // The files are named as the command would name them, so that either can go on with the other's work.
  const isAsOpened = location === source.location && source.madeBy === undefined;
  const stem = isAsOpened ? source.name : parse(location).name;
  // The query of a URL may be a secret.
  const request = { stem, source: location.replace(/^(https?:[^?#]*).*/is, "$1"), filters };
  return { table, request, before, location, flags: [...reading, ...task] };
}

export async function readDataSet(given: z.output<typeof dataSetRequest>, context: JobContext): Promise<DataSet> {
  if (given.kind === "open") return openTable(context);
  const { folder, note } = context;
  const { data, stem, declaresTypes, location } = await readSource(folder, folder.locate(given.path), {
    onNote: (message) => note(`${given.path}: ${message}`),
  });
  const target = given.target || undefined;
  const flags = target === undefined ? [] : ["--target", target];
  return { table: data, request: { stem, source: location, declaresTypes, target }, before: [], location, flags };
}

/** A command's flags hold for all of its tables, so those that differ in theirs get a command each. */
export function runCommands(sets: readonly DataSet[], shared: readonly string[]): (readonly string[])[] {
  const groups = new Map<string, { locations: string[]; words: string[] }>();
  for (const { location, flags, request } of sets) {
    const words = [...flags, ...repeated("-p", request.filters ?? [])];
    const key = JSON.stringify(words);
    groups.set(key, { locations: [...(groups.get(key)?.locations ?? []), location], words });
  }
  const runs = [...groups.values()].map(({ locations, words }) => ["run", ...locations, ...words, ...shared]);
  return [...sets.flatMap(({ before }) => before), ...runs];
}

const SWITCHES = new Set(["--header", "--no-header", "--keep-footer", "--no-config"]);

/** Each flag with its value, which may itself start with dashes, as in `--missing --`. */
export function flagPairs(words: readonly string[]): [flag: string, value?: string][] {
  const pairs: [string, string?][] = [];
  for (let at = 0; at < words.length; at++)
    pairs.push(SWITCHES.has(words[at]) ? [words[at]] : [words[at], words[++at]]);
  return pairs;
}
