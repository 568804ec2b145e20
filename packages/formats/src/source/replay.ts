import { type FileHandle, mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isMleeError, MleeError } from "@mlee/core-data";
import type { PassOptions } from "../format.ts";
import { fileError } from "./file-names.ts";

const MEMORY_BYTES = 16 * 2 ** 20;
const SPOOL_CHUNK_BYTES = 1 << 18;

type Stream = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** Lets a stream be read more than once. Its start is kept in memory, and the rest in a temporary file. */
export class Replay {
  private readonly source: AsyncIterator<Uint8Array | string> | Iterator<Uint8Array | string>;
  private readonly name: string;
  private kept: Uint8Array[] = [];
  private keptBytes = 0;
  private spool: { file: FileHandle; folder: string } | undefined;
  private spooledBytes = 0;
  private spent = false;
  /** A pass that was given up may still wait for a chunk, which the next pass must not miss. */
  private pulling: Promise<unknown> | undefined;

  constructor(stream: Stream, name: string) {
    this.source = Symbol.asyncIterator in stream ? stream[Symbol.asyncIterator]() : stream[Symbol.iterator]();
    this.name = name;
  }

  async *chunks({ last = false }: PassOptions = {}): AsyncIterable<Uint8Array> {
    if (this.spent) throw new MleeError("usage", "the rows of a stream can be read only once", { file: this.name });
    this.spent = last;
    let index = 0;
    let position = 0;
    for (;;) {
      if (index < this.kept.length) {
        yield this.kept[index++];
      } else if (this.spool !== undefined && position < this.spooledBytes) {
        const length = Math.min(SPOOL_CHUNK_BYTES, this.spooledBytes - position);
        const { buffer, bytesRead } = await this.spool.file.read(Buffer.allocUnsafe(length), 0, length, position);
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      } else if (this.pulling !== undefined) {
        await this.pulling;
      } else if (last) {
        const chunk = await this.next();
        if (chunk === undefined) return;
        yield chunk;
      } else {
        this.pulling = this.keepNext();
        if (!(await this.pulling)) return;
      }
    }
  }

  async close(): Promise<void> {
    const { spool } = this;
    this.spent = true;
    this.kept = [];
    this.spool = undefined;
    // Not awaited: a source that is waiting for input answers only once it gets some.
    Promise.resolve(this.source.return?.()).catch(() => {});
    await spool?.file.close();
    if (spool !== undefined) await rm(spool.folder, { recursive: true, force: true });
  }

  private async next(): Promise<Uint8Array | undefined> {
    try {
      const { done, value } = await this.source.next();
      // A copy, since the source may fill the same buffer again.
      return done ? undefined : Buffer.from(value);
    } catch (error) {
      throw isMleeError(error) ? error : fileError("read", this.name, error);
    }
  }

  private async keepNext(): Promise<boolean> {
    const chunk = await this.next();
    if (chunk !== undefined && this.keptBytes < MEMORY_BYTES) {
      this.kept.push(chunk);
      this.keptBytes += chunk.length;
    } else if (chunk !== undefined) {
      await this.spill(chunk).catch((error) => {
        throw fileError("write", tmpdir(), error);
      });
    }
    this.pulling = undefined;
    return chunk !== undefined;
  }

  private async spill(chunk: Uint8Array): Promise<void> {
    if (this.spool === undefined) {
      const folder = await mkdtemp(join(tmpdir(), "mlee-"));
      this.spool = { file: await open(join(folder, "spool"), "a+"), folder };
      // Where an open file can be removed, not even a crash leaves it behind.
      await rm(folder, { recursive: true }).catch(() => {});
    }
    await this.spool.file.appendFile(chunk);
    this.spooledBytes += chunk.length;
  }
}
