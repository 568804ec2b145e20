// Bytes of any size. Redis serves one command at a time, so a large value would hold up every lock renewal behind it.
import { createHash } from "node:crypto";
import type { Redis } from "ioredis";
import type { Payload, Stored } from "../wire/messages.ts";

const CHUNK_BYTES = 512 * 1024;
const MAX_INLINE_BYTES = 32 * 1024;

/** Stored bytes are gone from Redis or have changed there. Whoever has the original can store them again. */
export class MissingPayload extends Error {
  readonly hash: string;

  constructor(hash: string) {
    super("data is missing from Redis, or damaged there");
    this.hash = hash;
  }
}

export function referenceTo(bytes: Uint8Array): Stored {
  return { hash: createHash("sha256").update(bytes).digest("hex"), bytes: bytes.length };
}

export function payloadKey(prefix: string, { hash }: Stored): string {
  return `${prefix}:${hash}`;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A small payload is sent inside the message. For a large one this returns a reference, and the caller stores it. */
export function payloadOf(bytes: Uint8Array): Payload {
  return bytes.length <= MAX_INLINE_BYTES ? asBuffer(bytes).toString("base64") : referenceTo(bytes);
}

export async function storeChunks(redis: Redis, key: string, bytes: Uint8Array, lease: number): Promise<void> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const chunk = asBuffer(bytes.subarray(start, start + CHUNK_BYTES));
    await Promise.all([redis.hset(key, start / CHUNK_BYTES, chunk), redis.pexpire(key, lease)]);
  }
}

/** With a `lease`, it keeps the chunks from expiring while they are read, for a payload that nobody else renews. */
export async function readPayload(redis: Redis, prefix: string, payload: Payload, lease?: number): Promise<Uint8Array> {
  if (typeof payload === "string") return Buffer.from(payload, "base64");
  const key = payloadKey(prefix, payload);
  const chunks: Buffer[] = [];
  const hash = createHash("sha256");
  while (chunks.length * CHUNK_BYTES < payload.bytes) {
    const [chunk] = await Promise.all([redis.hgetBuffer(key, `${chunks.length}`), lease && redis.pexpire(key, lease)]);
    if (chunk === null) throw new MissingPayload(payload.hash);
    hash.update(chunk);
    chunks.push(chunk);
  }
  if (hash.digest("hex") !== payload.hash) throw new MissingPayload(payload.hash);
  return Buffer.concat(chunks);
}
