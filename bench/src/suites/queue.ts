// What a queue costs per task. The tasks do next to nothing, and the same experiment also runs without a queue.
import { join } from "node:path";
import { type Timing, timeOnce } from "../measure.ts";
import { inRepository, mlee } from "../peers.ts";
import { row } from "../report.ts";
import type { Tables } from "../tables.ts";
import { canRunQueue, cpuSeconds, liveMegabytes, peakMegabytes, probed, withServers } from "./queue-servers.ts";

export const QUEUE = "queue";
const WORKERS = 2;

export interface QueueJob {
  readonly title: string;
  readonly tasks: number;
  args(tables: Tables): Promise<string[]>;
}

function onIris(tasks: number): QueueJob {
  const learners = Array.from({ length: 10 }, (_, at) => ["-l", `majority as=m${at}`]).flat();
  const args = [inRepository("examples/iris.arff"), "--repeats", `${tasks / 100}`, ...learners];
  return { title: `${tasks / 1000} thousand small tasks, 10 to a fold`, tasks, args: async () => args };
}

/** The sizes show whether memory grows with the number of tasks. */
export const queueJobs: readonly QueueJob[] = [
  onIris(1000),
  onIris(10_000),
  onIris(30_000),
  {
    title: "leave-one-out of 10,000 rows",
    tasks: 10_000,
    async args(tables: Tables): Promise<string[]> {
      return [await tables.generated("loo.arff", { rows: 10_000, numeric: 10, classes: 2 }), "--loo", "-l", "majority"];
    },
  },
];

function errorOf(stdout: string): number {
  return JSON.parse(stdout).experiments[0].learners[0].measures.Error;
}

interface Measured {
  readonly seconds: number;
  readonly cells: readonly string[];
}

async function measure({ tasks }: QueueJob, args: readonly string[], scratch: string): Promise<Measured> {
  const liveFile = join(scratch, "live");
  const command = mlee("run", ...args, "--json");
  const run = (words: string[]): Timing & { cpu: number } => {
    const before = cpuSeconds(process.pid, "children");
    const timing = timeOnce({ command: words, result: errorOf }, scratch);
    return { ...timing, cpu: cpuSeconds(process.pid, "children") - before };
  };
  const local = run([...command, "--no-queue"]);
  return withServers(WORKERS, liveFile, async ({ url, redis, workers }) => {
    const used = (): number[] => [workers.reduce((sum, { pid }) => sum + cpuSeconds(pid), 0), cpuSeconds(redis.pid)];
    const before = used();
    const queued = run(probed([...command, "--queue", url], liveFile));
    if (queued.result !== local.result) throw new Error(`the error is ${queued.result}, but locally ${local.result}`);
    const cpu = [queued.cpu, ...used().map((seconds, at) => seconds - before[at])];
    const perTask = (seconds: number): string => ((1000 * seconds) / tasks).toFixed(2);
    const peaks = [
      queued.megabytes,
      Math.max(...workers.map(({ pid }) => peakMegabytes(pid))),
      peakMegabytes(redis.pid),
    ];
    const live = [await liveMegabytes(liveFile)];
    workers[0].kill("SIGUSR2");
    live.push(await liveMegabytes(liveFile));
    const cells = [
      `${local.seconds.toFixed(2)} s, ${Math.round(local.megabytes)} MB`,
      `${queued.seconds.toFixed(2)} s`,
      (tasks / queued.seconds).toFixed(0),
      cpu.map(perTask).join(", "),
      perTask(cpu.reduce((sum, seconds) => sum + seconds) - local.cpu),
      peaks.map(Math.round).join(", "),
      live.map((megabytes) => megabytes.toFixed(1)).join(", "),
    ];
    return { seconds: queued.seconds, cells };
  });
}

/** Prints, for each job, the figures of the run whose time on the queue is the median. */
export async function printQueueTable(
  jobs: readonly QueueJob[],
  tables: Tables,
  runs: number,
  scratch: string,
): Promise<void> {
  if (jobs.length === 0) return;
  if (!canRunQueue()) return console.log("\nThe queue is not measured: that needs Linux and redis-server.");
  const titles = [
    `${QUEUE}, ${WORKERS} workers`,
    "local: time, memory",
    "time",
    "tasks a second",
    "CPU ms a task: submitter, workers, Redis",
    "overhead: CPU ms a task",
    "peak MB: submitter, worker, Redis",
    "live MB at the end: submitter, worker",
  ];
  console.log(`\n${row(titles)}\n${row(titles.map(() => "---"))}`);
  for (const job of jobs) {
    const args = await job.args(tables);
    const measured: Measured[] = [];
    for (let run = 0; run < runs; run++) measured.push(await measure(job, args, scratch));
    console.log(row([job.title, ...measured.sort((a, b) => a.seconds - b.seconds)[runs >> 1].cells]));
  }
}
