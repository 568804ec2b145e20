import { briefSpec, MleeError, rangeOfOption, rowNumbers, selectRows, withTarget } from "@mlee/core-data";
import type { NeighbourIndex, Neighbours, Search } from "@mlee/neighbours";
import { withThreads } from "@mlee/runner";
import { z } from "zod";
import { openData, readLike } from "../files/tables.ts";
import { configure, type Job, type JobOptions, startJob } from "../job.ts";
import { defaulted, optional, text, toggle } from "../request/field.ts";
import type { Checked, Given } from "../request/kind.ts";
import { data, dataField, jobsField, readingFields, setupFields } from "../request/shared.ts";
import { chosenTarget } from "./columns.ts";

const fields = {
  data: dataField("<data>", "the rows to search"),
  queries: optional(
    "[queries]",
    data,
    "the rows to find neighbours for (default: each row of the data, among the others)",
  ),
  nearest: defaulted(
    "-k, --nearest <count>",
    z.int().min(1),
    1,
    "how many to find; rows that tie with the last are listed too",
  ),
  radius: optional("--radius <distance>", z.number().min(0), "find all rows within this distance", {
    excludes: ["nearest"],
  }),
  rows: optional("--rows <range>", text, "only these queries, counted from 1, as in 1-3,last"),
  distance: optional("--distance <spec>", text, 'such as manhattan or "euclidean -D -R 1-3" (default: euclidean)', {
    names: "distance",
  }),
  search: defaulted(
    "--search <spec>",
    text,
    "fastest",
    "linear-search, kd-tree or ball-tree; all give the same answers",
    { names: "search" },
  ),
  skipIdentical: optional("--skip-identical", toggle, "leave out rows at distance 0"),
  target: optional(
    "--target <name>",
    z.union([text, z.literal(false)]),
    "an attribute that is shown but not compared (default: the last)",
    { negated: "compare the last attribute too" },
  ),
  show: optional("--show <range>", text, "the attributes to print for each neighbour (default: the target)"),
  jobs: jobsField,
  ...setupFields,
  ...readingFields,
};

/** Finds the rows that are nearest to others. */
export const neighboursRequest = { kind: "neighbours", command: "neighbours", fields };

/** The neighbours of each query. */
export interface NeighboursResult {
  readonly index: NeighbourIndex;
  /** Each query's row in its own table, from 0. */
  readonly queryRows: readonly number[];
  readonly found: Neighbours;
  /** The attributes to print for each neighbour. */
  readonly shown: readonly number[];
}

function chooseSearch(job: Job<Checked<typeof fields>>): Search {
  const { skipIdentical, distance } = job.request;
  const named = configure(job, "search", job.request.search);
  const search = skipIdentical ? (named.definition({ ...named.options, skipIdentical }) as Search) : named;
  if (distance === undefined) return search;
  if (briefSpec(search.distance) !== "euclidean") {
    throw new MleeError("usage", "the distance is given both by --distance and inside --search; keep one");
  }
  return search.withDistance(configure(job, "distance", distance));
}

/** Finds the rows that are nearest to others, as `mlee neighbours` does. */
export async function findNeighbours(
  request: Given<typeof fields>,
  options: JobOptions = {},
): Promise<NeighboursResult> {
  const job = await startJob(neighboursRequest, request, options);
  const { queries, nearest, radius, rows, target, show, jobs } = job.request;
  const search = chooseSearch(job);
  const read = await (await openData(job.request.data, job)).read();
  const table = withTarget(read, chosenTarget(read, target));
  const targets = table.target === undefined ? [] : [table.target];
  const shown = show === undefined ? targets : rangeOfOption("--show", show, table);
  const index = withThreads(jobs, () => search.fit(table));
  if (index.distance.attributes.length === 0) {
    const wayOut = "check the distance's range, or give --no-target to compare the target too";
    throw new MleeError("usage", `there is no numeric, date or nominal attribute to compare; ${wayOut}`);
  }
  const asked = queries === undefined ? table : await readLike(queries, table, job);
  const queryRows =
    rows === undefined
      ? [...rowNumbers(0, asked.rowCount)]
      : rangeOfOption("--rows", rows, asked.rowCount, { noun: "row" });
  const chosen = selectRows(asked, queryRows);
  const exclude = queries === undefined ? queryRows : undefined;
  const found = withThreads(jobs, () =>
    radius === undefined ? index.nearest(chosen, nearest, { exclude }) : index.within(chosen, radius, { exclude }),
  );
  return { index, queryRows, found, shown };
}
