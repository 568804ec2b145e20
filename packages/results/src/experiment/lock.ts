// One process at a time writes an experiment's files. Each contender puts a claim in the folder STEM_SEED.lock and
// then looks for others; two that meet both step back. So nobody ever has to remove the claim of a live process.

import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MleeError, messageOf } from "@mlee/core-data";
import { processFields } from "./process-fields.ts";

/** A text, or bytes in pieces. */
type Content = string | Iterable<Uint8Array>;

export interface Lock {
  /** Writes a file so that it appears whole or not at all. */
  write(file: string, content: Content): void;
  release(): void;
}

export interface LockOptions {
  readonly signal?: AbortSignal;
  /** Called once, if another process holds the lock. */
  readonly onNote?: (message: string) => void;
}

const CLAIM = /^(\d+)-(\w*)-\d+@(.*)\.claim$/;
const HEARTBEAT_MS = 10_000;
/** Whether a process on another machine lives, or another thread of this one, can be told only from its heartbeat. */
const SILENCE_OF_THE_DEAD_MS = 120_000;

/** Where /proc says it: when the process started, which tells it from a later one with its number, or "dead". */
function birthOf(pid: number): string {
  const fields = processFields(pid);
  return fields[0] === "Z" ? "dead" : (fields[19] ?? "");
}

/** Whether a process of this machine is running. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return birthOf(pid) !== "dead";
}

function ownerOf(folder: string, name: string, ourHost: string): string | undefined {
  const [, pid, birth, host] = CLAIM.exec(name) ?? [];
  if (pid === undefined) return undefined;
  const lastBeat = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const beats = Date.now() - lastBeat < SILENCE_OF_THE_DEAD_MS;
  const runs = (): boolean => isRunning(Number(pid)) && [birth, ""].includes(birthOf(Number(pid)));
  const lives = host === ourHost ? runs() && (beats || Number(pid) !== process.pid) : beats;
  return lives ? `process ${pid} on ${host}` : undefined;
}

/** False if the last holder removed the folder just now. */
function putClaim(folder: string, claim: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(claim, "");
    return true;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "ENOENT" && (cause as NodeJS.ErrnoException).syscall === "open")
      return false;
    throw cannotWrite(folder, cause);
  }
}

export function cannotWrite(file: string, cause: unknown): MleeError {
  const advice = "Make room or mend the folder, and run the same command again: what was finished is kept.";
  return new MleeError("input", `cannot be written (${messageOf(cause).split(",")[0]}). ${advice}`, { file, cause });
}

function writeContent(file: string, content: Content): void {
  if (typeof content === "string") {
    writeFileSync(file, content);
    return;
  }
  const descriptor = openSync(file, "w");
  try {
    for (const piece of content) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

function hold(folder: string, claim: string): Lock {
  // In the lock's folder, so that the next holder clears away what a killed process leaves.
  const draft = `${claim}.draft`;
  const beat = (): void => utimesSync(claim, new Date(), new Date());
  const heartbeat = setInterval(() => attempt(beat), HEARTBEAT_MS).unref();
  return {
    write(file: string, content: Content): void {
      try {
        writeContent(draft, content);
        renameSync(draft, file);
      } catch (cause) {
        throw cannotWrite(file, cause);
      }
    },
    release(): void {
      clearInterval(heartbeat);
      for (const file of [draft, claim]) rmSync(file, { force: true });
      attempt(() => rmdirSync(folder));
    },
  };
}

/** For tidying that may fail with no harm, as when another contender is using the folder. */
function attempt(action: () => void): void {
  try {
    action();
  } catch {}
}

/** Waits until no other live process holds the experiment. */
export async function acquireLock(prefix: string, { signal, onNote }: LockOptions = {}): Promise<Lock> {
  const folder = `${prefix}.lock`;
  const host = hostname().replace(/[^\w.-]/g, "_");
  // Not a count of the claims, since each thread of a process would keep its own.
  const serial = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  const ours = `${process.pid}-${birthOf(process.pid)}-${serial}@${host}.claim`;
  const claim = join(folder, ours);
  for (let tries = 0; ; tries++) {
    if (putClaim(folder, claim)) {
      const others = readdirSync(folder).filter((name) => name !== ours);
      const owner = others.map((name) => ownerOf(folder, name, host)).find(Boolean);
      if (owner === undefined) {
        for (const name of others) rmSync(join(folder, name), { force: true });
        return hold(folder, claim);
      }
      rmSync(claim);
      if (tries === 1) onNote?.(`${prefix} is in use by ${owner}; waiting for it to end.`);
    }
    await sleep(50 + 200 * Math.random(), undefined, { signal });
  }
}
