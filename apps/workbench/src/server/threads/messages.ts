import type { Workspace } from "@mlee/jobs/steps";
import type { JobProgress, Problem } from "../../shared/state.ts";
import type { WorkbenchSetup } from "../contract.ts";
import type { JobOutput } from "../operation.ts";

export interface ThreadSetup {
  readonly root: string;
  readonly setup: WorkbenchSetup;
}

/** Something large. A thread holds on to the last that it was sent, so it is sent once for many tasks. */
export interface Held<Value> {
  readonly id: number;
  readonly value: Value;
}

export interface Task {
  readonly name: string;
  readonly input: unknown;
  readonly scratch?: string;
  readonly graceMs?: number;
  readonly workspace?: Held<Workspace>;
  readonly kept?: Held<unknown>;
}

/** In a task as it is sent, what the thread already holds is left out. */
export type ToThread = ({ readonly type: "task" } & Task) | { readonly type: "stop" };

export type Report =
  { readonly type: "progress"; readonly progress: JobProgress } | { readonly type: "note"; readonly message: string };

export interface Done extends Omit<JobOutput<unknown>, "view" | "commands"> {
  /** What the page gets. It is encoded in the thread, to spare the server's. */
  readonly encoded: string;
}

export type FromThread =
  Report | ({ readonly type: "done" } & Done) | { readonly type: "failed"; readonly problem: Problem };
