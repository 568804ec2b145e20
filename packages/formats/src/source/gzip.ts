import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import { inMebibytes, LIMITS } from "../limits.ts";
import { CHUNK_BYTES } from "./origin.ts";

export async function* gunzipped(chunks: AsyncIterable<Uint8Array>, file: string): AsyncIterable<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // A failure on either side destroys `gunzip`, and so reaches the loop below.
  pipeline(chunks, gunzip).catch(() => {});
  let expanded = 0;
  try {
    for await (const chunk of gunzip) {
      expanded += chunk.length;
      if (expanded > LIMITS.freeExpansionBytes && expanded > gunzip.bytesWritten * LIMITS.expansionRatio) {
        const size = `${inMebibytes(LIMITS.freeExpansionBytes)} and ${LIMITS.expansionRatio} times its size`;
        throw new MleeError("input", `expands to more than ${size}; if that is right, unpack it first`, { file });
      }
      yield chunk;
    }
  } catch (error) {
    if (isMleeError(error)) throw error;
    throw new MleeError("input", `the gzip data is damaged or cut short (${messageOf(error)})`, { file, cause: error });
  }
}
