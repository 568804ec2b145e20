// Times whole processes of mlee and its peers side by side, and prints Markdown tables. docs/performance.md has the flags.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "@mlee/core-data";
import type { Job, Peer, Suite } from "./job.ts";
import { DEFAULT_RUNS, SECONDS_FOR_ONE_RUN, timeInTurns } from "./measure.ts";
import { inCheckout, isInstalled, providePeers } from "./peers.ts";
import { cell, row, tableHead, tableRows } from "./report.ts";
import { associating } from "./suites/associating.ts";
import { clustering } from "./suites/clustering.ts";
import { defaultRun } from "./suites/default-run.ts";
import { catalogue, core } from "./suites/learning.ts";
import { printQueueTable, QUEUE, queueJobs } from "./suites/queue.ts";
import { reading } from "./suites/reading.ts";
import { scaling } from "./suites/scaling.ts";
import { searching } from "./suites/searching.ts";
import { targets } from "./suites/targets.ts";
import { tools } from "./suites/tools.ts";
import { Tables } from "./tables.ts";

const SUITES = [targets, defaultRun, core, catalogue, scaling, reading, searching, clustering, associating, tools];

const { values: flags } = parseArgs({
  args: process.argv.slice(2).filter((word) => word !== "--"),
  options: {
    only: { type: "string", multiple: true },
    skip: { type: "string", multiple: true },
    data: { type: "string", multiple: true, default: [] },
    against: { type: "string" },
    runs: { type: "string" },
    shrink: { type: "string", default: "1" },
    all: { type: "boolean" },
    list: { type: "boolean" },
  },
});
const runs = flags.runs === undefined ? undefined : Number(flags.runs);
const shrink = Number(flags.shrink);

function isWanted(suiteName: string, { title }: Pick<Job, "title">): boolean {
  // A comma in a title has a space or a digit after it; any other separates names.
  const matches = (list: string): boolean =>
    list.split(/,(?![ \d])/).some((words) => words === suiteName || title.includes(words));
  return (flags.only?.some(matches) ?? true) && !flags.skip?.some(matches);
}

async function runJob(suite: Suite, job: Job, tables: Tables, scratch: string): Promise<string> {
  const { mlee, peers = [] } = await job.contenders(tables);
  const entered: readonly Peer[] =
    flags.against === undefined
      ? peers.filter(({ slow }) => flags.all || !slow)
      : [{ name: "the other checkout", target: 1, ...inCheckout(flags.against, mlee) }];
  const present = entered.filter(isInstalled);
  const [ours, ...theirs] = timeInTurns([mlee, ...present], runs, scratch);
  if (present.length > 1) console.error(present.map(({ name }, at) => `  ${name}: ${cell(theirs[at])}`).join("\n"));
  const outcomes = entered.map((peer) => ({ ...peer, timing: theirs[present.indexOf(peer)] }));
  return tableRows(suite, job, ours, outcomes);
}

async function runSuites(scratch: string): Promise<void> {
  const tables = new Tables(flags.data, scratch, shrink);
  const repeats = runs ?? `${DEFAULT_RUNS}, or of 1 for a side that takes over ${SECONDS_FOR_ONE_RUN} s,`;
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(`${machine}; medians of ${repeats} runs.`);
  if (flags.against === undefined) console.log(providePeers());
  if (shrink > 1) console.log(`The tables have 1/${shrink} of the rows that the titles say.`);
  for (const suite of chosen) {
    console.log(`\n${tableHead(suite)}`);
    for (const job of suite.jobs) {
      // One failure must not cost the figures of the jobs after it.
      const failed = (error: unknown): string => {
        console.error(messageOf(error));
        process.exitCode = 1;
        return row([job.title, "failed", "", "", "", ""]);
      };
      console.log(await runJob(suite, job, tables, scratch).catch(failed));
    }
  }
  if (flags.against === undefined) await printQueueTable(chosenForQueue, tables, runs ?? 1, scratch);
  if (tables.standIns.size > 0)
    console.log(
      `\nGenerated stand-ins were used for ${[...tables.standIns].join(", ")}; --data names a folder of the real tables.`,
    );
}

const chosen = SUITES.map((suite) => ({
  ...suite,
  jobs: suite.jobs.filter((job) => isWanted(suite.name, job)),
})).filter(({ jobs }) => jobs.length > 0);
const chosenForQueue = queueJobs.filter((job) => isWanted(QUEUE, job));
const areCounts = [runs ?? 1, shrink].every((count) => Number.isInteger(count) && count >= 1);
if (chosen.length + chosenForQueue.length === 0 || !areCounts) {
  console.error("--runs and --shrink take a whole number, and --only a suite or a part of a title; --list shows them.");
  process.exit(2);
}
if (flags.list) {
  for (const { name, jobs } of [...chosen, { name: QUEUE, jobs: chosenForQueue }])
    for (const { title } of jobs) console.log(`${name}: ${title}`);
} else {
  const scratch = mkdtempSync(join(tmpdir(), "mlee-bench-"));
  await runSuites(scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
}
