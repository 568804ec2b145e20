// Where bytes come from, before gzip and encodings.
import { open, readdir, stat } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { MleeError } from "@mlee/core-data";
import { didYouMean } from "@mlee/core-data/text";
import type { PassOptions } from "../format.ts";
import { fileError, withoutExtension } from "./file-names.ts";

export const CHUNK_BYTES = 1 << 18;
/** Once a file has proved long: enough for threads to share. */
const LONG_CHUNK_BYTES = 1 << 20;

export interface Origin {
  readonly name: string;
  /** What the stem and the extension are taken from. */
  readonly fileName: string;
  readonly path?: string;
  readonly isDirectory?: boolean;
  readonly size?: number;
  /** What a server declares. */
  readonly charset?: string;
  chunks(pass?: PassOptions): AsyncIterable<Uint8Array>;
  sibling?(extension: string): Promise<Origin | undefined>;
  close?(): Promise<void>;
}

/** With `readsAhead`, the next chunk is read while this one is in use. On a pipe, that could wait for ever. */
async function* fileChunks(path: string, readsAhead = false, isCopied = false): AsyncIterable<Uint8Array> {
  const fail = (error: unknown): never => {
    throw fileError("read", path, error);
  };
  const file = await open(path).catch(fail);
  // One is being read, one is in use, and the decoder may hold the end of a third.
  const buffers: Buffer[] = [];
  let chunks = 0;
  const readChunk = async (): Promise<Uint8Array> => {
    const isLong = readsAhead && chunks++ >= 4;
    const buffer = buffers[chunks % 3] ?? Buffer.allocUnsafeSlow(isLong ? LONG_CHUNK_BYTES : CHUNK_BYTES);
    if (isLong && isCopied) buffers[chunks % 3] = buffer;
    const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
    return buffer.subarray(0, bytesRead);
  };
  try {
    for (let chunk = await readChunk().catch(fail); chunk.length > 0; ) {
      const next = readsAhead ? readChunk() : undefined;
      // Its failure is reported below, if the chunk is asked for.
      next?.catch(() => undefined);
      yield chunk;
      chunk = await (next ?? readChunk()).catch(fail);
    }
  } finally {
    await file.close();
  }
}

/** The first of the paths that exists, and is a file. */
async function firstFile(paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) if ((await stat(path).catch(() => undefined))?.isFile()) return path;
  return undefined;
}

async function absentFile(path: string): Promise<MleeError> {
  const neighbours = await readdir(dirname(path)).catch(() => []);
  return new MleeError("input", `no such file.${didYouMean(basename(path), neighbours)}`, { file: path });
}

export async function streamOrigin(
  stream: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
  name: string,
  fileName: string,
): Promise<Origin> {
  const { Replay } = await import("./replay.ts");
  const replay = new Replay(stream, name);
  return { name, fileName, chunks: (pass) => replay.chunks(pass), close: () => replay.close() };
}

/** A file, a directory, a named pipe, or the stem of a C4.5 database. */
export async function pathOrigin(given: string): Promise<Origin> {
  let path = given;
  let status = await stat(path).catch(() => undefined);
  if (status === undefined || status.isDirectory()) {
    path = (await firstFile([`${given}.data`, `${given}.data.gz`, `${given}.names`])) ?? given;
    status = await stat(path).catch(async (error) => {
      throw error.code === "ENOENT" ? await absentFile(given) : fileError("read", given, error);
    });
  }
  if (status.isDirectory()) {
    return { ...memoryOrigin(new Uint8Array(0), path), fileName: resolve(path), path, isDirectory: true };
  }
  if (!status.isFile()) return streamOrigin(fileChunks(path), path, path);
  async function sibling(extension: string): Promise<Origin | undefined> {
    const stem = withoutExtension(path);
    const found = await firstFile([stem + extension, `${stem}${extension}.gz`, stem + extension.toUpperCase()]);
    return found === undefined ? undefined : pathOrigin(found);
  }
  const chunks: Origin["chunks"] = (pass) => fileChunks(path, true, pass?.isCopied);
  return { name: path, fileName: path, path, size: status.size, chunks, sibling };
}

export function memoryOrigin(bytes: Uint8Array, name: string): Origin {
  async function* chunks(): AsyncIterable<Uint8Array> {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
  }
  return { name, fileName: name, size: bytes.length, chunks };
}
