import {
  type Dataset,
  formatSpec,
  isMleeError,
  MleeError,
  parseRange,
  type Registry,
  selectRows,
  withTarget,
} from "@mlee/core-data";
import { listOf } from "@mlee/core-data/text";
import { configure } from "@mlee/jobs";
import type { Search } from "@mlee/neighbours";
import { type Command, Option } from "commander";
import { nonNegativeNumber, specOption, wholeNumber } from "../../flag-values.ts";
import { addInputOptions, type InputFlags, openInput } from "../../input.ts";
import { note, print, printJson } from "../../output.ts";
import { addSetupOptions, loadRegistry, type SetupFlags } from "../../setup/index.ts";
import { type Answer, answerAsJson, answerAsTable, describeWork } from "./answer.ts";

interface NeighboursFlags extends InputFlags, SetupFlags {
  readonly nearest: number;
  readonly radius?: number;
  readonly rows?: string;
  readonly distance?: string;
  readonly search: string;
  readonly skipIdentical?: boolean;
  /** false for --no-target. */
  readonly target?: string | false;
  readonly show?: string;
  readonly work?: boolean;
  readonly json?: boolean;
}

function chooseSearch(registry: Registry, flags: NeighboursFlags): Search {
  const named = configure({ setup: { registry }, onNote: note }, "search", flags.search);
  const search = flags.skipIdentical ? (named.definition({ ...named.options, skipIdentical: true }) as Search) : named;
  if (flags.distance === undefined) return search;
  if (formatSpec(search.distance, { brief: true }) !== "euclidean") {
    throw new MleeError("usage", "the distance is given both by --distance and inside --search; keep one");
  }
  return search.withDistance(configure({ setup: { registry }, onNote: note }, "distance", flags.distance));
}

function rangeOf(flag: string, ...range: Parameters<typeof parseRange>): number[] {
  try {
    return parseRange(...range);
  } catch (cause) {
    throw isMleeError(cause) ? new MleeError("usage", `${flag}: ${cause.message}`, { cause }) : cause;
  }
}

function chooseTarget(data: Dataset, target: NeighboursFlags["target"]): Dataset {
  return withTarget(data, target === false ? undefined : (target ?? data.target ?? data.attributes.length - 1));
}

function noteComparison({ index, shown }: Answer): void {
  const { attributes, target } = index.state.data;
  const names = index.distance.attributes.map((position) => attributes[position].name);
  const hint = shown.includes(target ?? -1) ? "; --no-target compares it too" : "";
  const leftOut = target === undefined ? "" : ` The target, ${attributes[target].name}, is left out${hint}.`;
  note(`Comparing ${listOf(names)} by ${formatSpec(index.search.distance, { brief: true })}.${leftOut}`);
}

async function findNeighbours(
  source: string,
  querySource: string | undefined,
  flags: NeighboursFlags,
): Promise<Answer> {
  const search = chooseSearch(await loadRegistry(flags), flags);
  const data = chooseTarget(await (await openInput(source, flags)).read(), flags.target);
  const targets = data.target === undefined ? [] : [data.target];
  const shown = flags.show === undefined ? targets : rangeOf("--show", flags.show, data);
  const index = search.fit(data);
  if (index.distance.attributes.length === 0) {
    const wayOut = "check the distance's range, or give --no-target to compare the target too";
    throw new MleeError("usage", `there is no numeric, date or nominal attribute to compare; ${wayOut}`);
  }
  const table = querySource === undefined ? data : await (await openInput(querySource, flags, { like: data })).read();
  const everyRow = Array.from({ length: table.rowCount }, (_, row) => row);
  const queryRows =
    flags.rows === undefined ? everyRow : rangeOf("--rows", flags.rows, table.rowCount, { noun: "row" });
  const queries = selectRows(table, queryRows);
  const options = { exclude: querySource === undefined ? queryRows : undefined };
  const found =
    flags.radius === undefined
      ? index.nearest(queries, flags.nearest, options)
      : index.within(queries, flags.radius, options);
  return { index, queryRows, found, shown };
}

async function neighbours(source: string, querySource: string | undefined, flags: NeighboursFlags): Promise<void> {
  const answer = await findNeighbours(source, querySource, flags);
  if (flags.json) return printJson(answerAsJson(answer));
  noteComparison(answer);
  print(answerAsTable(answer));
  if (flags.work) note(describeWork(answer));
}

export function define(command: Command): void {
  const radius = new Option("--radius <distance>", "find all rows within this distance");
  command
    .argument("<data>", "the rows to search")
    .argument("[queries]", "the rows to find neighbours for (default: each row of the data, among the others)")
    .option("-k, --nearest <count>", "how many to find; rows that tie with the last are listed too", wholeNumber(1), 1)
    .addOption(radius.argParser(nonNegativeNumber).conflicts("nearest"))
    .option("--rows <range>", "only these queries, counted from 1, as in 1-3,last")
    .addOption(specOption("distance", "--distance", 'such as manhattan or "euclidean -D -R 1-3" (default: euclidean)'))
    .addOption(
      specOption("search", "--search", "linear-search, kd-tree or ball-tree; all give the same answers").default(
        "fastest",
      ),
    )
    .option("--skip-identical", "leave out rows at distance 0")
    .option("--target <name>", "an attribute that is shown but not compared (default: the last)")
    .option("--no-target", "compare the last attribute too")
    .option("--show <range>", "the attributes to print for each neighbour (default: the target)")
    .option("--work", "say how much work the search did")
    .option("--json", "print JSON")
    .action(neighbours);
  addInputOptions(addSetupOptions(command));
}
