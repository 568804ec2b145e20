// A file is written under a temporary name and then renamed, so that it appears whole or not at all.
// The packages atomically and write-file-atomic cannot stream, and on a full disk they rename a file that was cut off.
import { closeSync, openSync, realpathSync, type Stats, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import stubborn from "stubborn-fs";
import { fileError } from "../source/file-names.ts";

export interface Draft {
  readonly destination: string;
  /** The file to write. For a device or a pipe, which must not be replaced, it is the destination itself. */
  readonly path: string;
  readonly mode?: number;
}

/** Windows refuses to rename over a file that another program has open, such as a virus scanner. */
const RENAME_RETRY_MS = process.platform === "win32" ? 5000 : 0;

export function draftFor(file: string): Draft {
  const existing = stubborn.attempt.statSync(file) as Stats | undefined;
  if (existing !== undefined && !existing.isFile()) return { destination: file, path: file };
  // A link stays a link, and a private file stays private.
  const destination = existing === undefined ? file : realpathSync(file);
  const name = `.${basename(destination).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`;
  return { destination, path: join(dirname(destination), name), mode: existing?.mode };
}

export function commit({ path, destination }: Draft): void {
  try {
    if (path !== destination) stubborn.retry.renameSync({ timeout: RENAME_RETRY_MS })(path, destination);
  } catch (error) {
    throw writeError(destination, error);
  }
}

export function discard({ path, destination }: Draft): void {
  if (path !== destination) stubborn.attempt.unlinkSync(path);
}

/** Names the file in an error of the system's. Other errors come from whatever produced the content. */
export function writeError(file: string, error: unknown): unknown {
  return error instanceof Error && "syscall" in error ? fileError("write", file, error) : error;
}

/**
 * Writes a text, or bytes in pieces, so that the file appears whole or not at all. A link stays a link, and a device or
 * a pipe is written to. With `temporary`, that path is written first, and it replaces whatever `file` is.
 */
export function writeWhole(file: string, content: string | Iterable<Uint8Array>, temporary?: string): void {
  const draft = temporary === undefined ? draftFor(file) : { destination: file, path: temporary };
  try {
    const descriptor = openSync(draft.path, "w", draft.mode);
    try {
      for (const piece of typeof content === "string" ? [content] : content) writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
    commit(draft);
  } catch (error) {
    discard(draft);
    throw writeError(file, error);
  }
}
