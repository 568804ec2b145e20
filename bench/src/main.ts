// Times whole processes of mlee, Weka and Python side by side, and prints Markdown tables.
//   pnpm bench [--only WORDS,...] [--runs N] [--data FOLDER]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Job, SIDES, type Side, type Suite } from "./job.ts";
import { timeInTurns } from "./measure.ts";
import { type Pair, pairRow, pairsHead } from "./pair.ts";
import { inRepository, missingSides } from "./peers.ts";
import { type Outcome, tableHead, tableRow } from "./report.ts";
import { associating } from "./suites/associating.ts";
import { clustering } from "./suites/clustering.ts";
import { catalogue, core } from "./suites/learning.ts";
import { printQueueTable, QUEUE, queueJobs } from "./suites/queue.ts";
import { reading } from "./suites/reading.ts";
import { SCALING, scaling } from "./suites/scaling.ts";
import { searching } from "./suites/searching.ts";
import { tools } from "./suites/tools.ts";
import { Tables } from "./tables.ts";

const SUITES: readonly Suite[] = [core, reading, searching, clustering, associating, tools, catalogue];

const text = { type: "string" } as const;
const { values: flags } = parseArgs({
  args: process.argv.slice(2).filter((word) => word !== "--"),
  options: { only: text, runs: text, data: text },
});
const runs = Number(flags.runs ?? 3);

function isWanted(suiteName: string, { title }: Pick<Job, "title">): boolean {
  return flags.only?.split(",").some((words) => words === suiteName || title.includes(words)) ?? true;
}

async function runJob(job: Job, tables: Tables, missing: readonly Side[], scratch: string): Promise<Outcome> {
  const contenders = await job.contenders(tables);
  const entered = SIDES.filter((side) => contenders[side] !== undefined);
  const present = entered.filter((side) => !missing.includes(side));
  const timings = timeInTurns(
    present.flatMap((side) => contenders[side] ?? []),
    runs,
    scratch,
  );
  return Object.fromEntries(entered.map((side) => [side, timings[present.indexOf(side)] ?? "missing"]));
}

async function runSuites(suites: readonly Suite[], pairs: readonly Pair[], scratch: string): Promise<void> {
  const tables = new Tables(flags.data ?? inRepository("../shared/data"), scratch);
  const missing = missingSides();
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}; medians of ${runs} runs.`,
  );
  for (const side of missing) console.log(`${side} is missing; docs/performance.md says how to install it.`);
  for (const suite of suites) {
    console.log(`\n${tableHead(suite)}`);
    for (const job of suite.jobs) console.log(tableRow(job, await runJob(job, tables, missing, scratch)));
  }
  if (pairs.length > 0) console.log(`\n${pairsHead(SCALING)}`);
  for (const pair of pairs) console.log(pairRow(pair, timeInTurns(await pair.contenders(tables), runs, scratch)));
  await printQueueTable(chosenForQueue, tables, runs, scratch);
  if (tables.standIns.size > 0)
    console.log(
      `\nGenerated stand-ins were used for ${[...tables.standIns].join(", ")}; --data names a folder of the real tables.`,
    );
}

const chosen = SUITES.map((suite) => ({
  ...suite,
  jobs: suite.jobs.filter((job) => isWanted(suite.name, job)),
})).filter(({ jobs }) => jobs.length > 0);
const chosenPairs = scaling.filter((pair) => isWanted(SCALING, pair));
const chosenForQueue = queueJobs.filter((job) => isWanted(QUEUE, job));
if (chosen.length + chosenPairs.length + chosenForQueue.length === 0 || !(Number.isInteger(runs) && runs >= 1)) {
  console.error(
    `--runs takes a whole number, and --only words of a job's title or a suite: ${[...SUITES.map(({ name }) => name), SCALING, QUEUE].join(", ")}.`,
  );
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "mlee-bench-"));
await runSuites(chosen, chosenPairs, scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
