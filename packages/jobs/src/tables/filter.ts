import { type Dataset, MleeError, type Table, toNominal, toNumeric, withTarget } from "@mlee/core-data";
import { isDatabaseUrl } from "@mlee/database";
import { type FittedChain, fitChain } from "@mlee/pipeline";
import { z } from "zod";
import { STANDARD_STREAM } from "../files/guard.ts";
import { openData, saveTable } from "../files/tables.ts";
import { configure, type JobOptions, startJob } from "../job.ts";
import { defaulted, optional, required, text, texts } from "../request/field.ts";
import type { Asked, Checked, Given } from "../request/kind.ts";
import {
  data,
  dataField,
  readingFields,
  seedField,
  setupFields,
  taskFields,
  writingFields,
} from "../request/shared.ts";
import { chosenTarget } from "./columns.ts";

const fields = {
  data: dataField(
    "<in>",
    'the table to fit on: a file, a C4.5 stem, a folder of texts, a URL, or "-" for standard input',
  ),
  target: optional(
    "-c, --target <name>",
    z.union([text, z.literal(false)]),
    "a name, or a position from 1 (default: the data's own, else the last)",
    { negated: "treat all attributes alike" },
  ),
  task: taskFields.task,
  filters: required("-F, --filter <spec>", texts, 'a filter (repeatable; applied in order); "mlee list" shows them', {
    names: "filter",
  }),
  output: defaulted("-o, --output <out>", text, STANDARD_STREAM, 'a file, a database URL, or "-" for standard output', {
    file: "output",
    isTable: true,
  }),
  secondInput: optional(
    "-r, --second-input <in>",
    data,
    "a second table, transformed by what was learnt from the first",
    { file: "input" },
  ),
  secondOutput: optional("-s, --second-output <out>", text, "where the second table's result goes", {
    file: "output",
    isTable: true,
  }),
  seed: seedField("for filters that draw at random", "--seed <number>"),
  ...writingFields,
  ...setupFields,
  ...readingFields,
};

/** Transforms a table, and a second one in the same way. */
export const filterRequest = { kind: "filter", command: "filter", fields };
/** What `filterTable` takes. */
export type FilterRequest = Given<typeof fields>;

function checkPlaces({ data, output, secondInput, secondOutput }: Checked<typeof fields>): void {
  const problem =
    ((secondInput === undefined) !== (secondOutput === undefined) &&
      "-r and -s go together: -r names a second table, and -s where its result goes") ||
    (output === STANDARD_STREAM &&
      secondOutput === output &&
      "only one result can go to standard output; give -o or -s a file") ||
    (data === STANDARD_STREAM &&
      secondInput === data &&
      "only one table can come from standard input; give the other as a file") ||
    (isDatabaseUrl(output) &&
      isDatabaseUrl(secondOutput ?? "") &&
      "only one result can go to a database; give -o or -s a file");
  if (problem) throw new MleeError("usage", problem);
}

/** The table with the target that is asked for: else its own, else the last attribute. */
export function withChosenTarget(table: Dataset, { target, task }: Pick<FilterRequest, "target" | "task">): Dataset {
  const position = chosenTarget(table, target);
  const chosen = withTarget(table, position);
  if (task === undefined) return chosen;
  if (position === undefined) throw new MleeError("usage", "--task says what the target holds, but there is none");
  return task === "classification" ? toNominal(chosen, position) : toNumeric(chosen, position);
}

/** Fits filters on a table and writes what they make of it, and of a second one, as `mlee filter` does. */
export async function filterTable(given: Asked<FilterRequest>, options: JobOptions = {}): Promise<void> {
  const job = await startJob(filterRequest, given, options);
  const { request, signal } = job;
  checkPlaces(request);
  const filters = request.filters.map((spec) => configure(job, "filter", spec));
  // The labels that --task makes of a column are known only when all of it has been read.
  const streams = request.task === undefined && filters.every((filter) => filter.streams);
  let chain: FittedChain | undefined;
  async function* filtered(table: Table): AsyncIterable<Dataset> {
    for await (const batch of streams ? table.batches() : [await table.read()]) {
      if (chain === undefined) {
        chain = fitChain(filters, withChosenTarget(batch, request), { seed: request.seed, signal });
        yield chain.output;
      } else yield chain.filters.reduce((rows, fitted) => fitted.apply(rows), batch);
    }
  }
  await saveTable(filtered(await openData(request.data, job)), request.output, job);
  if (request.secondInput === undefined || request.secondOutput === undefined) return;
  // Without a target, its labels are matched like those of any column.
  const like = chain?.filters[0] && { ...chain.filters[0].schema, target: undefined };
  const second = await openData(request.secondInput, job, { like });
  await saveTable(filtered(second), request.secondOutput, job);
}
