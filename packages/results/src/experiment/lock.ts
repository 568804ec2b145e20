// One process at a time writes an experiment's files. The folder STEM_SEED.lock holds proper-lockfile's lock, the name
// of its owner, and the file that is being written.
import { mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isMleeError, MleeError } from "@mlee/core-data";
import { writeWhole } from "@mlee/formats";
import { cannotWrite, readIfPresent } from "./files.ts";
import { isRunning, startTimeOf } from "./processes.ts";

export interface Lock {
  /** Writes a text, or bytes in pieces, so that the file appears whole or not at all. */
  write(file: string, content: string | Iterable<Uint8Array>): void;
  release(): void;
}

export interface LockOptions {
  readonly signal?: AbortSignal;
  /** Called once, if another process holds the lock. */
  readonly onNote?: (message: string) => void;
}

const HELD = "held";
const RENEW_MS = 10_000;
const REMOTE_STALE_MS = 120_000;
const OWNER = /^(process (\d+) on (.*))\n(\d*)$/;

/**
 * After how long without renewal a lock may be taken over. A long synchronous fit renews nothing, so a running process
 * of this machine keeps its lock, and a dead one loses it soon. Other machines and threads can only be timed out.
 */
function staleAfter(owner: RegExpExecArray | null): number {
  if (owner === null) return 0;
  if (owner[3] !== hostname()) return REMOTE_STALE_MS;
  const pid = Number(owner[2]);
  if (!isRunning(pid) || startTimeOf(pid) !== owner[4]) return 0;
  return pid === process.pid ? REMOTE_STALE_MS : Infinity;
}

async function loadLibrary(): Promise<typeof import("proper-lockfile")> {
  const [{ default: library }, { default: exitHooks }] = await Promise.all([
    import("proper-lockfile"),
    import("signal-exit"),
  ]);
  // Its signal handlers could end the process before a run has saved its state.
  exitHooks.unload();
  // Node ignores this signal only until a handler is removed. A file that is too large must stay an ordinary error.
  process.on("SIGXFSZ", () => undefined);
  return library;
}

let loading: ReturnType<typeof loadLibrary> | undefined;

/** Waits until no other live process holds the experiment. */
export async function acquireLock(prefix: string, { signal, onNote }: LockOptions = {}): Promise<Lock> {
  loading ??= loadLibrary();
  const { lockSync } = await loading;
  const folder = `${prefix}.lock`;
  const ownerFile = join(folder, "owner");
  let isLost = false;
  const onCompromised = (): void => {
    isLost = true;
  };
  const options = { lockfilePath: join(folder, HELD), realpath: false, update: RENEW_MS, onCompromised };
  let unlock: (() => void) | undefined;
  const lock: Lock = {
    write(file, content): void {
      if (isLost) throw new MleeError("input", "another run has taken over these results", { file: prefix });
      try {
        writeWhole(file, content, join(folder, "draft"));
      } catch (error) {
        throw isMleeError(error) ? cannotWrite(file, error.cause) : error;
      }
    },
    release(): void {
      if (isLost) return;
      try {
        for (const name of readdirSync(folder)) if (name !== HELD) rmSync(join(folder, name), { force: true });
        unlock?.();
        rmdirSync(folder);
      } catch {
        // The folder is gone, or the next run is already using it.
      }
    },
  };

  for (let hasNoted = false; ; await sleep(50 + 200 * Math.random(), undefined, { signal })) {
    let owner: RegExpExecArray | null = null;
    try {
      mkdirSync(folder, { recursive: true });
      owner = OWNER.exec(readIfPresent(ownerFile) ?? "");
      unlock = lockSync(folder, { ...options, stale: staleAfter(owner) });
      writeFileSync(ownerFile, `process ${process.pid} on ${hostname()}\n${startTimeOf(process.pid)}`);
      return lock;
    } catch (error) {
      if (unlock !== undefined) lock.release();
      const { code, path } = error as NodeJS.ErrnoException;
      // The last owner may have removed the folder just now.
      if (code !== "ELOCKED" && !(code === "ENOENT" && path === options.lockfilePath)) throw cannotWrite(folder, error);
    }
    if (hasNoted || owner === null || staleAfter(owner) === 0) continue;
    onNote?.(`${prefix} is in use by ${owner[1]}; waiting for it to end.`);
    hasNoted = true;
  }
}
