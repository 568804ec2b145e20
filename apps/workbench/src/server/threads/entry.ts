// The module that each of the workbench's threads runs.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { MleeError } from "@mlee/core-data";
import type { Workspace } from "@mlee/jobs/steps";
import { importRegistry } from "@mlee/runner";
import { stringify } from "devalue";
import type { JobResult } from "../../shared/state.ts";
import { Folder } from "../files/folder.ts";
import type { Job, JobContext, Query } from "../operation.ts";
import { operations } from "../operations/index.ts";
import { problemOf } from "../problem.ts";
import type { Done, FromThread, Held, Task, ThreadSetup, ToThread } from "./messages.ts";

/** Progress is passed on no more often than this, unless its words change. */
const PROGRESS_MS = 100;

const port = parentPort as MessagePort;
const { root, setup } = workerData as ThreadSetup;
const registry = await importRegistry(setup.modules);
const folder = new Folder(root);
let workspace: Held<Workspace> | undefined;
let kept: Held<unknown> | undefined;
let control = new AbortController();
/** Sends the latest progress that came too soon, since no more may follow for long. */
let lateProgress: NodeJS.Timeout | undefined;

function send(message: FromThread): void {
  if (message.type !== "note") clearTimeout(lateProgress);
  port.postMessage(message);
}

function contextFor(task: Task, signal: AbortSignal): JobContext {
  if (task.workspace !== undefined && task.workspace.id !== workspace?.id) workspace = task.workspace;
  if (task.kept !== undefined && task.kept.id !== kept?.id) kept = task.kept;
  let lastProgress = { at: -Infinity, text: undefined as string | undefined };
  return {
    registry,
    setup: { ...setup, registry },
    folder,
    signal,
    scratch: task.scratch ?? "",
    tableVersion: task.workspace?.id,
    hasResult: task.kept !== undefined,
    workspace(): Workspace {
      if (task.workspace !== undefined && workspace !== undefined) return workspace.value;
      throw new MleeError("usage", "no table is open; open one on the Data page");
    },
    kept<Kept>(): Kept {
      if (task.kept !== undefined && kept?.value !== undefined) return kept.value as Kept;
      throw new MleeError("usage", `${task.name} needs a result to work on`);
    },
    onNote: (message) => send({ type: "note", message }),
    progress(progress): void {
      const pass = (): void => {
        lastProgress = { at: performance.now(), text: progress.text };
        send({ type: "progress", progress });
      };
      clearTimeout(lateProgress);
      const wait = lastProgress.at + PROGRESS_MS - performance.now();
      if (progress.text === lastProgress.text && wait > 0) lateProgress = setTimeout(pass, wait);
      else pass();
    },
  };
}

async function perform(task: Task): Promise<Done> {
  control = new AbortController();
  const context = contextFor(task, control.signal);
  const operation: Query | Job = operations[task.name as keyof typeof operations];
  if (operation.type === "query") return { encoded: stringify(await operation.run(task.input, context)) };
  const { view, commands = [], ...rest } = await operation.run(task.input, context);
  return { encoded: stringify({ view, commands } satisfies JobResult), ...rest };
}

port.on("message", (message: ToThread) => {
  if (message.type === "stop") control.abort();
  else {
    perform(message)
      .then((done) => send({ type: "done", ...done }))
      .catch((error) => send({ type: "failed", problem: problemOf(error) }));
  }
});
