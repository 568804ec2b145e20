// Bytes become text. @exodus/bytes reads byte-order marks, and jschardet tells the encoding of what has none.
import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { NoteListener } from "../options.ts";
import { LF } from "../scan/bytes.ts";

/** Given all its code pages, the detector takes short Western tables for Polish, Hebrew or Korean. */
const CANDIDATES = ["utf-8", "utf-16le", "utf-16be", "windows-1252"];

/** The standard name of an encoding. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const examples = "utf-8, utf-16le, windows-1252, windows-1250, shift_jis or gbk";
    throw new MleeError("usage", `there is no encoding ${quote(label)}; expected one such as ${examples}`);
  }
}

/** Whether bytes need no decoding, and so say nothing of their encoding. */
function isPlain(bytes: Uint8Array): boolean {
  return isAscii(bytes) && !bytes.includes(0);
}

/** The Unicode form that the detector finds, or else `codePage`, which a server or the training file may have named. */
export function encodingOf(bytes: Uint8Array, codePage = "windows-1252"): string {
  if (isPlain(bytes)) return "utf-8";
  const { chardet }: typeof import("jschardet") = createRequire(import.meta.url)("jschardet");
  // The line ends keep a header such as "BMI" from being taken for the signature of an image.
  const sample = Buffer.concat([Buffer.from("\n\n"), bytes, Buffer.from("\n\n")]);
  const found =
    getBOMEncoding(bytes) ?? chardet.detect(sample, { includeEncodings: CANDIDATES, maxBytes: sample.length }).encoding;
  return encodingNamed(found?.match(/^utf.*/i)?.[0].replace("16-", "16") ?? codePage);
}

/** A small file's text, without a byte-order mark. */
export function decodeText(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  // Without `stream`, some releases of Node decode Windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** Where to cut bytes that go on: after the last line, or else before a UTF-8 character that may be unfinished. */
export function wholeLength(bytes: Uint8Array): number {
  const lineEnd = bytes.lastIndexOf(LF);
  if (lineEnd >= 0) return lineEnd + 1;
  const start = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return bytes[start] >= 0xc0 && start >= bytes.length - 3 ? start : bytes.length;
}

async function* wholeCharacters(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let carried: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
    const end = isAscii(bytes) ? bytes.length : wholeLength(bytes);
    carried = bytes.subarray(end);
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (carried.length > 0) yield carried;
}

export interface Decoding {
  readonly file: string;
  /** If absent, it is found where the text first needs decoding. */
  readonly encoding: string | undefined;
  readonly codePage?: string;
  readonly note: NoteListener;
}

/** The text as UTF-8, without a byte-order mark. Bytes that do not fit the encoding are refused, never replaced. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>, decoding: Decoding): AsyncIterable<Uint8Array> {
  const { file, codePage, note } = decoding;
  let { encoding } = decoding;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isStart = true;

  function converted(bytes: Uint8Array, stream: boolean): Uint8Array {
    decoder ??= new TextDecoder(encoding, { fatal: true });
    try {
      return Buffer.from(decoder.decode(bytes, { stream }));
    } catch {
      const place = decodeText(bytes, encoding).match(/.{0,30}\ufffd.{0,10}/)?.[0];
      const problem = `the text is not all ${encoding?.toUpperCase()}${place ? `, as in ${quote(place)}` : ""}`;
      throw new MleeError("input", `${problem}; save it as UTF-8, or name its encoding with --encoding`, { file });
    }
  }

  for await (let chunk of wholeCharacters(chunks)) {
    if (encoding === undefined && !isAscii(chunk)) {
      encoding = encodingOf(chunk, codePage);
      if (encoding === "windows-1252" && codePage === undefined) {
        const word = decodeText(chunk, encoding).match(/\w{0,30}[^\0-\x7f][^\s,;"']*/)?.[0] ?? "";
        note(`not UTF-8, so read as Windows-1252, which gives ${quote(word)}; --encoding names another`);
      }
    }
    if ((encoding ?? "utf-8") !== "utf-8" || !isUtf8(chunk)) chunk = converted(chunk, encoding !== "utf-8");
    while (isStart && getBOMEncoding(chunk) === "utf-8") chunk = chunk.subarray(3);
    isStart = false;
    yield chunk;
  }
  if (decoder !== undefined) yield converted(new Uint8Array(0), false);
}
