// Several threads on one fit. Each takes the next part that nobody has taken, so a slow or late one holds up no other.
import type { FitInParts } from "@mlee/core-data";
import type { Job, Outcome } from "../job.ts";

/** Parts, each with its index. */
export type Share = readonly (readonly [number, unknown])[];

export type Stage =
  /** Do the whole job, unless its fit has parts. */
  | { readonly name: "ask" }
  /** After a share that `isLast` the thread does nothing more, so it can give away the memory of its parts. */
  | { readonly name: "share"; readonly counter: Int32Array; readonly predictsTrain: boolean; readonly isLast?: true }
  /** `seconds` is the CPU time that the shares took. */
  | { readonly name: "join"; readonly parts: Share; readonly seconds: number };

export interface StagedJob extends Job {
  readonly stage?: Stage;
}

export interface StagedOutcome extends Outcome {
  /** The answer to "ask", if nothing was done. */
  readonly hasParts?: true;
  readonly share?: { readonly parts: Share; readonly seconds: number };
}

/** A number in memory that threads share, such as the index of the next part. */
export function createCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

export function* claimParts(fit: FitInParts<unknown>, counter: Int32Array): Generator<Share[number]> {
  for (let index = Atomics.add(counter, 0, 1); index < fit.count; index = Atomics.add(counter, 0, 1)) {
    yield [index, fit.fitPart(index)];
  }
}

/** A smaller array is copied as quickly as it is moved. */
const MIN_MOVED_BYTES = 2 ** 15;

/** The memory of the large arrays in plain data, if they have it to themselves. */
export function buffersOf(data: object): ArrayBuffer[] {
  const [objects, buffers] = [new Set([data]), new Set<ArrayBuffer>()];
  for (const value of objects) {
    if (!ArrayBuffer.isView(value)) {
      for (const member of Object.values(value)) if (typeof member === "object" && member !== null) objects.add(member);
    } else if (
      value.buffer instanceof ArrayBuffer &&
      value.byteLength >= Math.max(MIN_MOVED_BYTES, value.buffer.byteLength)
    ) {
      buffers.add(value.buffer);
    }
  }
  return [...buffers];
}

/** A thread that was stopped has lost the parts that it took. They are fitted here. */
export function joinParts<Model>(
  fit: FitInParts<Model>,
  parts: ReadonlyMap<number, unknown>,
): ReturnType<FitInParts<Model>["join"]> {
  return fit.join(
    Array.from({ length: fit.count }, (_, index) => (parts.has(index) ? parts.get(index) : fit.fitPart(index))),
  );
}

/** Fits the parts of a job on `threads` threads and joins them. The outcome equals that of the whole job. */
export async function runInParts(
  job: Job,
  threads: number,
  run: (job: StagedJob, thread: number) => Promise<StagedOutcome>,
): Promise<Outcome> {
  const stage = { name: "share", counter: createCounter(), predictsTrain: false } as const;
  const outcomes = await Promise.all(Array.from({ length: threads }, (_, thread) => run({ ...job, stage }, thread)));
  const wrong = outcomes.find(({ status }) => status !== "ok");
  if (wrong !== undefined) return wrong;
  const shares = outcomes.flatMap(({ share }) => share ?? []);
  const parts = shares.flatMap((share) => share.parts);
  const seconds = shares.reduce((sum, share) => sum + share.seconds, 0);
  const joined = await run({ ...job, stage: { name: "join", parts, seconds } }, 0);
  return { ...joined, output: [...outcomes, joined].map(({ output = "" }) => output).join("") };
}
