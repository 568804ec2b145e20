// The module that each thread of the pool runs.
import { createRequire } from "node:module";
import { threadId, workerData } from "node:worker_threads";
import { type Dataset, messageOf, type Registry } from "@mlee/core-data";
import { failure, type Outcome } from "./job.ts";
import { FLOODED, LOGGED_OUTPUT_LENGTH, MAX_OUTPUT_BYTES } from "./limits.ts";
import { withSpareThreads } from "./local/lend-threads.ts";
import {
  CLOCK,
  type JobMessage,
  type Reply,
  type RowsMessage,
  type StoredTable,
  type WorkerSetup,
} from "./local/message.ts";
import { buffersOf } from "./local/parts.ts";
import { runStage } from "./local/perform.ts";
import { threadNumber, threadSeconds } from "./local/thread-clock.ts";
import { importRegistry } from "./registry.ts";

/** Algorithms cache their work on a table, such as sorting it, for as long as the table is kept here. */
const TABLES_KEPT = 4;

const { modules, spare } = workerData as WorkerSetup;
const tables = new Map<number, StoredTable>();
const printed = { text: "", length: 0 };

/** What an algorithm prints belongs in the log, not among the command's results. */
function capture(chunk: unknown): boolean {
  const text = String(chunk);
  printed.length += text.length;
  if (printed.length > MAX_OUTPUT_BYTES) throw new Error(FLOODED);
  printed.text += text;
  if (printed.text.length > 4 * LOGGED_OUTPUT_LENGTH) printed.text = printed.text.slice(-LOGGED_OUTPUT_LENGTH);
  return true;
}

function captureOutput(): void {
  process.stdout.write = capture;
  process.stderr.write = capture;
  // The usual console swallows errors, so a flood through it would never end.
  const streams = { stdout: process.stdout, stderr: process.stderr, ignoreErrors: false };
  globalThis.console = new console.Console(streams);
}

function toDataset({ tableId, table, ...rows }: RowsMessage): Dataset | undefined {
  const stored = tables.get(tableId) ?? table;
  if (stored === undefined) return undefined;
  // A Map lists its keys in the order in which they were set, so the first is the least recently used.
  tables.delete(tableId);
  tables.set(tableId, stored);
  for (const id of tables.keys()) if (tables.size > TABLES_KEPT) tables.delete(id);
  return { ...stored, ...rows };
}

/** A thread that fails to start would leave its job waiting for ever, so it starts and fails each job instead. */
async function loadRegistry(): Promise<Registry | Outcome> {
  const { exit } = process;
  process.exit = (code): never => {
    throw new Error(`it exited with code ${code ?? 0}`);
  };
  try {
    return await importRegistry(modules);
  } catch (error) {
    return failure("failed", `in a worker thread, ${messageOf(error)}`);
  } finally {
    process.exit = exit;
  }
}

captureOutput();
const systemThread = threadNumber();

function work(registry: Registry | Outcome, { clock, ...message }: JobMessage): Reply {
  const [train, test] = [toDataset(message.train), toDataset(message.test)];
  if (train === undefined || test === undefined) return "send the tables";
  clock[CLOCK.systemThread] = systemThread;
  clock[CLOCK.threadId] = threadId;
  clock[CLOCK.cpuAtStart] = threadSeconds();
  clock[CLOCK.timeAtStart] = Date.now();
  Object.assign(printed, { text: "", length: 0 });
  const outcome = withSpareThreads(
    () => spare?.[0] ?? 0,
    (): Outcome => ("status" in registry ? registry : runStage({ ...message, fold: { train, test } }, registry)),
    (seconds) => (clock[CLOCK.helperSeconds] += seconds),
  );
  const output = printed.text.slice(-LOGGED_OUTPUT_LENGTH) + (outcome.output ?? "");
  return { ...(printed.length > MAX_OUTPUT_BYTES ? failure("failed", FLOODED) : outcome), output };
}

function answer(registry: Registry | Outcome, message: JobMessage): unknown {
  if (message.stage?.name !== "share" || !message.stage.isLast) return work(registry, message);
  const { move, transferableSymbol, valueSymbol }: typeof import("piscina") = createRequire(import.meta.url)("piscina");
  const reply = work(registry, message);
  return move({ [transferableSymbol]: buffersOf([reply]), [valueSymbol]: reply } as never);
}

/** The pool waits for this, and then calls it with each message. */
export default loadRegistry().then(
  (registry) =>
    (message?: JobMessage): unknown =>
      message && answer(registry, message),
);
