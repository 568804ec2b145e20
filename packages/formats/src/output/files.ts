import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Chunks } from "../format.ts";
import type { OutputStream } from "../options.ts";
import { splitName } from "../source/file-names.ts";
import { commit, type Draft, discard, draftFor, writeError } from "./whole-file.ts";

export interface FileContent {
  readonly path: string;
  readonly chunks: Chunks;
}

async function fill({ path, chunks }: FileContent, draft: Draft): Promise<void> {
  const gzip = splitName(path).gzipped ? (await import("node:zlib")).createGzip() : undefined;
  const file = createWriteStream(draft.path, { mode: draft.mode, highWaterMark: 1 << 20 });
  const closed = new Promise<void>((resolve) => file.once("close", resolve));
  try {
    await (gzip === undefined ? pipeline(chunks, file) : pipeline(chunks, gzip, file));
  } catch (error) {
    // The file may still be opening, and could not be removed until it has closed.
    await closed;
    throw writeError(path, error);
  }
}

/** Writes the files in turn, gzipped if their names end in `.gz`. None appears until all are complete. */
export async function writeFiles(files: readonly FileContent[]): Promise<void> {
  const drafts = files.map(({ path }) => draftFor(path));
  try {
    for (const [index, file] of files.entries()) await fill(file, drafts[index]);
    for (const draft of drafts) commit(draft);
  } catch (error) {
    for (const draft of drafts) discard(draft);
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
