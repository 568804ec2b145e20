import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Chunks } from "../format.ts";
import type { OutputStream } from "../options.ts";
import { fileError, splitName } from "../source/file-names.ts";

export interface FileContent {
  readonly path: string;
  readonly chunks: Chunks;
}

interface Staging {
  readonly destination: string;
  /** Absent for a device or a pipe, which must be written to and not replaced. */
  readonly temporary: string | undefined;
  readonly mode: number | undefined;
}

async function stagingFor(path: string): Promise<Staging> {
  const existing = await stat(path).catch(() => undefined);
  if (existing !== undefined && !existing.isFile()) return { destination: path, temporary: undefined, mode: undefined };
  // A link stays a link, and a private file stays private.
  const destination = existing === undefined ? path : await realpath(path);
  const temporary = join(dirname(destination), `.${basename(destination).slice(0, 50)}.${randomUUID()}.tmp`);
  return { destination, temporary, mode: existing?.mode };
}

async function fill({ path, chunks }: FileContent, { destination, temporary, mode }: Staging): Promise<void> {
  const gzip = splitName(path).gzipped ? (await import("node:zlib")).createGzip() : undefined;
  const file = createWriteStream(temporary ?? destination, { mode, highWaterMark: 1 << 20 });
  const closed = new Promise<void>((resolve) => file.once("close", resolve));
  try {
    await (gzip === undefined ? pipeline(chunks, file) : pipeline(chunks, gzip, file));
  } catch (error) {
    // The file may still be opening, and could not be removed until it has closed.
    await closed;
    throw error instanceof Error && "syscall" in error ? fileError("write", path, error) : error;
  }
}

/** Writes the files in turn, gzipped if their names end in `.gz`. None appears until all are complete. */
export async function writeFiles(files: readonly FileContent[]): Promise<void> {
  const stagings = await Promise.all(files.map(({ path }) => stagingFor(path)));
  try {
    for (const [index, file] of files.entries()) await fill(file, stagings[index]);
    for (const { temporary, destination } of stagings) {
      if (temporary === undefined) continue;
      await rename(temporary, destination).catch((error) => {
        throw fileError("write", destination, error);
      });
    }
  } catch (error) {
    for (const { temporary } of stagings) if (temporary !== undefined) await rm(temporary).catch(() => {});
    throw error;
  }
}

/** Writes to a stream and leaves it open. */
export async function writeStream(chunks: Chunks, stream: OutputStream): Promise<void> {
  // The callback reports the failure; without a listener the stream would also throw it.
  const ignore = (): void => {};
  stream.on("error", ignore);
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) => stream.write(chunk, (error) => (error ? reject(error) : resolve())));
  }
  stream.off("error", ignore);
}
