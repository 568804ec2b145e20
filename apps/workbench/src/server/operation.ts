// All that a page asks of the server is an operation. Its input is checked, and it runs in a worker thread.
import type { Registry } from "@mlee/core-data";
import type { Setup } from "@mlee/jobs";
import type { Workspace } from "@mlee/jobs/steps";
import type { z } from "zod";
import type { JobProgress, ShownCommand } from "../shared/state.ts";
import type { WorkbenchSetup } from "./contract.ts";
import type { Folder } from "./files/folder.ts";

export interface OperationContext {
  readonly registry: Registry;
  readonly setup: WorkbenchSetup & Setup;
  /** Every path from the page must pass through it. */
  readonly folder: Folder;
  /** Stop aborts it. A thread that does not end soon after is terminated. */
  readonly signal: AbortSignal;
  /** That of the open table; undefined if there is none. */
  readonly tableVersion: number | undefined;
  /** The open table with its history. Throws if there is none. */
  workspace(): Workspace;
  /** What was kept by the job that the call names as its `result`. */
  kept<Kept>(): Kept;
  /** Whether the call names one. */
  readonly hasResult: boolean;
}

/** It serves as the `JobOptions` of a job of @mlee/jobs. */
export interface JobContext extends OperationContext {
  /** The path for a temporary folder, which the job may make. It is removed however the job ends. */
  readonly scratch: string;
  progress(progress: JobProgress): void;
  /** A line that the command would print on standard error. */
  onNote(message: string): void;
}

export interface JobOutput<View> {
  /** Goes to the page. Typed arrays, NaN and undefined arrive as they are. */
  readonly view: View;
  readonly headline?: string;
  readonly commands?: readonly ShownCommand[];
  /** Plain data that stays on the server, for later operations on this result. */
  readonly kept?: unknown;
  /** An HTML document, which the page may put in a frame. It is served in a sandbox, with no scripts. */
  readonly document?: string;
  /** Becomes the open table, as one step of undo. Only from a job of the page `data`. */
  readonly workspace?: Workspace;
}

/** Short work, whose answer goes straight back. */
export interface Query<Input extends z.ZodType = z.ZodType, Answer = unknown> {
  readonly type: "query";
  readonly input: Input;
  run(input: z.output<Input>, context: OperationContext): Answer | Promise<Answer>;
}

/** Work with progress and Stop, whose result stays in a page's history. */
export interface Job<Input extends z.ZodType = z.ZodType, View = unknown> {
  readonly type: "job";
  /** The jobs of the page `data` run one at a time. */
  readonly page: string;
  readonly input: Input;
  /** How long it has to end by itself after Stop, if it needs longer than usual. */
  readonly graceMs?: number;
  /** Whether it names its own data, so that its result is not one of the open table. */
  readonly hasOwnData?: boolean;
  title(input: z.output<Input>): string;
  run(input: z.output<Input>, context: JobContext): JobOutput<View> | Promise<JobOutput<View>>;
}

export function defineQuery<Input extends z.ZodType, Answer>(
  query: Omit<Query<Input, Answer>, "type">,
): Query<Input, Answer> {
  return { type: "query", ...query };
}

export function defineJob<Input extends z.ZodType, View>(job: Omit<Job<Input, View>, "type">): Job<Input, View> {
  return { type: "job", ...job };
}
