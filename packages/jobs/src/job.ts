// What all jobs do before their own work.
import { type AlgorithmKinds, parseSpec, type Registry, type Table } from "@mlee/core-data";
import type { OutputStream } from "@mlee/formats";
import { checkOutputs, unlessDatabase } from "./files/guard.ts";
import type { Fields } from "./request/field.ts";
import { type Checked, checkRequest, type RequestKind } from "./request/kind.ts";
import { loadSetup, type Setup } from "./setup/setup.ts";

/** What a job takes from its caller besides the request. None of it changes the result. */
export interface JobOptions {
  /** By default, what `loadSetup` gives for the request. */
  readonly setup?: Setup;
  readonly signal?: AbortSignal;
  /** Gets each guess and warning as one line. */
  readonly onNote?: (message: string) => void;
  /** Tables that the caller has read already, by the names that the request gives them. */
  readonly tables?: ReadonlyMap<string, Table>;
  /** For a database. By default, the variable `MLEE_DB_PASSWORD`. */
  readonly password?: string;
  /** Where the output "-" goes. By default, standard output. */
  readonly stdout?: OutputStream;
}

/** A job under way. */
export interface Job<Request> extends JobOptions {
  readonly request: Request;
  readonly setup: Setup;
  readonly onNote: (message: string) => void;
  /** The files that it reads. */
  readonly inputs?: readonly string[];
}

/** Checks the request and its outputs, and loads the algorithms. */
export async function startJob<Declared extends Fields>(
  kind: RequestKind<Declared>,
  given: unknown,
  options: JobOptions,
): Promise<Job<Checked<Declared>>> {
  const request = checkRequest(kind, given);
  const values: Record<string, unknown> = request;
  const { setup = await loadSetup(values), onNote = (): void => undefined } = options;
  const files = (use: "input" | "output"): string[] =>
    Object.entries(kind.fields).flatMap(([name, { file, isTable }]) =>
      (file === use ? [values[name]].flat() : [])
        .filter((value) => typeof value === "string")
        .filter((value) => !isTable || unlessDatabase(value)),
    );
  const inputs = [...files("input"), ...setup.files];
  checkOutputs(files("output"), inputs, values.to as string | undefined);
  return { ...options, request, setup, onNote, inputs };
}

/** The algorithm that a spec names. If the name is that of a closed program, a note says what runs in its place. */
export function configure<Kind extends keyof AlgorithmKinds>(
  { setup, onNote }: { readonly setup: { readonly registry: Registry }; readonly onNote: (message: string) => void },
  kind: Kind,
  spec: string,
): AlgorithmKinds[Kind] {
  const { algorithm, alias } = parseSpec(setup.registry, kind, spec);
  if (alias?.standsInFor !== undefined) {
    onNote(`${alias.name} runs ${algorithm.definition.name} as a stand-in for ${alias.standsInFor}`);
  }
  return algorithm;
}
