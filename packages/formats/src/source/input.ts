import { existsSync } from "node:fs";
import { normalizeEncoding } from "@exodus/bytes/encoding-lite.js";
import { MleeError } from "@mlee/core-data";
import { noteOnce } from "@mlee/core-data/text";
import type { Input, PassOptions } from "../format.ts";
import { inMebibytes, LIMITS } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { startsWith } from "../sniff.ts";
import { asUtf8, decodeText, encodingNamed, encodingOf, wholeLength } from "./encoding.ts";
import { splitName } from "./file-names.ts";
import { memoryOrigin, type Origin, pathOrigin, streamOrigin } from "./origin.ts";

const HEAD_BYTES = 1 << 16;
const ZIP_SIGNATURE = "PK\x03\x04";

/** A path, the stem of a C4.5 database, "-" for standard input, an http(s) URL, bytes, or a stream of bytes. */
export type Source = string | Uint8Array | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>;

async function originOf(source: Source, name = "data"): Promise<Origin> {
  if (source instanceof Uint8Array) return memoryOrigin(source, name);
  if (typeof source !== "string") return streamOrigin(source, name, name);
  if (source === "-") return streamOrigin(process.stdin, "standard input", "stdin");
  return /^https?:\/\//i.test(source) ? (await import("./url.ts")).urlOrigin(source) : pathOrigin(source);
}

/** At least `wanted` bytes from the start, if there are so many. */
export async function gather(chunks: AsyncIterable<Uint8Array>, wanted: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length >= wanted) break;
  }
  return Buffer.concat(parts, Math.min(length, wanted));
}

async function inputOf(origin: Origin, options: ReadOptions): Promise<Input> {
  const { name, path, isDirectory = false } = origin;
  const start = await gather(origin.chunks(), HEAD_BYTES);
  const gzip = start[0] === 0x1f && start[1] === 0x8b ? await import("./gzip.ts") : undefined;
  const bytes = (pass?: PassOptions): AsyncIterable<Uint8Array> =>
    gzip === undefined ? origin.chunks(pass) : gzip.gunzipped(origin.chunks({ ...pass, isCopied: false }), name);
  const head = gzip === undefined ? start : await gather(bytes(), HEAD_BYTES);
  const given = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  // Servers name their default for any file, so a code page serves only for text that is not Unicode.
  const named = normalizeEncoding(options.like?.reading?.encoding ?? origin.charset ?? "");
  const codePage = named?.match(/^(?!utf-8$).*/)?.[0];
  // Decoded only on demand, since a binary format has no use for it.
  let decoded: { encoding: string; text: string } | undefined;
  const decodedHead = (): { encoding: string; text: string } => {
    if (decoded !== undefined) return decoded;
    const encoding =
      given ?? encodingOf(head.length < HEAD_BYTES ? head : head.subarray(0, wholeLength(head)), codePage);
    decoded = { encoding, text: decodeText(head, encoding) };
    return decoded;
  };
  const note = noteOnce(options.onNote, name);
  const { stem, extension } = splitName(origin.fileName);
  return {
    name,
    stem: stem || "data",
    extension,
    path,
    isDirectory,
    size: gzip === undefined ? origin.size : undefined,
    head: {
      bytes: head,
      get text(): string {
        return decodedHead().text;
      },
    },
    bytes,
    utf8(pass): AsyncIterable<Uint8Array> {
      // The start settles UTF-16. Between the others, the first byte past ASCII decides, wherever it comes.
      const { encoding } = decodedHead();
      const isSettled = given !== undefined || encoding.startsWith("utf-16");
      return asUtf8(bytes(pass), { file: name, encoding: isSettled ? encoding : undefined, codePage, note });
    },
    async whole(): Promise<Uint8Array> {
      const all = await gather(bytes(), LIMITS.wholeFileBytes);
      if (all.length < LIMITS.wholeFileBytes) return all;
      const problem = `this format is read in one piece, of less than ${inMebibytes(LIMITS.wholeFileBytes)}`;
      throw new MleeError("input", `${problem}; save the table as CSV or ARFF`, { file: name });
    },
    async sibling(extension): Promise<Input | undefined> {
      const other = await origin.sibling?.(extension);
      return other && inputOf(other, options);
    },
    close: async () => origin.close?.(),
  };
}

/** A file within an archive is named as in `data.zip#train.csv`. */
function splitSource(source: Source): [source: Source, member?: string] {
  const match = typeof source === "string" ? /^(.*\.zip(?:\?.*)?)#(.+)$/i.exec(source) : null;
  return match === null || existsSync(match[0]) ? [source] : [match[1], match[2]];
}

export async function openInput(source: Source, options: ReadOptions): Promise<Input> {
  const [outer, member] = splitSource(source);
  const origin = await originOf(outer, options.name);
  try {
    const input = await inputOf(origin, options);
    const isZip = input.extension !== ".xlsx" && startsWith(input.head, ZIP_SIGNATURE);
    const zipped = isZip ? await (await import("./zip.ts")).zippedOrigin(input, member) : undefined;
    return zipped === undefined ? input : await inputOf({ ...zipped, close: input.close }, options);
  } catch (error) {
    await origin.close?.();
    throw error;
  }
}
