// Calls to the server, typed by its list of operations.
import { parse } from "devalue";
import type { z } from "zod";
import type { JobOutput } from "../../server/operation.ts";
import type { operations } from "../../server/operations/index.ts";
import type { JobResult, Problem } from "../../shared/state.ts";

type Operations = typeof operations;
type NamesOf<Type> = {
  [Name in keyof Operations]: Operations[Name]["type"] extends Type ? Name : never;
}[keyof Operations];
type Returned<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]["run"]>>;

export type QueryName = NamesOf<"query">;
export type JobName = NamesOf<"job">;
export type InputOf<Name extends keyof Operations> = z.input<Operations[Name]["input"]>;
export type AnswerOf<Name extends QueryName> = Returned<Name>;
export type ViewOf<Name extends JobName> = Returned<Name> extends JobOutput<infer View> ? View : never;

export interface CallOptions {
  /** The job whose kept data the operation works on. */
  readonly result?: number;
  /** For a job: the one that must end first. */
  readonly after?: number;
  readonly signal?: AbortSignal;
}

const token = new URLSearchParams(location.search).get("token") ?? "";

export class ServerError extends Error implements Problem {
  readonly code: string;

  constructor({ code, message }: Problem) {
    super(message);
    this.code = code;
  }
}

export function problemOf(error: unknown): Problem {
  return { code: error instanceof ServerError ? error.code : "fault", message: (error as Error).message };
}

export async function request<Answer>(
  method: string,
  path: string,
  body?: BodyInit,
  signal?: AbortSignal,
): Promise<Answer> {
  const headers = { Authorization: `Bearer ${token}` };
  const response = await fetch(`/api/${path}`, { method, body, headers, signal }).catch(() => {
    throw new ServerError({ code: "unreachable", message: "the workbench does not answer; is mlee ui still running?" });
  });
  if (!response.ok) throw new ServerError(await response.json());
  return parse(await response.text());
}

export function query<Name extends QueryName>(
  name: Name,
  input: InputOf<Name>,
  { result, signal }: CallOptions = {},
): Promise<AnswerOf<Name>> {
  return request("POST", `queries/${name}`, JSON.stringify({ input, result }), signal);
}

/** Gives the job's id. Its progress and its end arrive with the server's state. */
export function startJob<Name extends JobName>(
  name: Name,
  input: InputOf<Name>,
  { result, after }: CallOptions = {},
): Promise<number> {
  return request("POST", `jobs/${name}`, JSON.stringify({ input, result, after }));
}

/** The view and the commands of a job that is done. */
export function resultOf<View>(id: number, signal: AbortSignal): Promise<JobResult<View>> {
  return request("GET", `results/${id}`, undefined, signal);
}

/** For a call whose effect shows in the state. If it fails, the state is as it was, which shows too. */
function tell(method: string, path: string): void {
  request(method, path).catch(() => undefined);
}

export const stopJob = (id: number): void => tell("POST", `results/${id}/stop`);
export const forgetJob = (id: number): void => tell("DELETE", `results/${id}`);
export const undo = (): void => tell("POST", "undo");
export const redo = (): void => tell("POST", "redo");

/** The `src` of a frame that shows a job's `document`. */
export function documentAddress(id: number): string {
  return `/api/results/${id}/document?token=${encodeURIComponent(token)}`;
}

/** Copies files into one new folder on the server, and gives their paths. */
export async function upload(files: readonly File[]): Promise<string[]> {
  const paths: string[] = [];
  for (const file of files) {
    const settings = new URLSearchParams({ name: file.name, ...(paths.length > 0 && { beside: paths[0] }) });
    paths.push(await request("PUT", `dropped?${settings}`, file));
  }
  return paths;
}
