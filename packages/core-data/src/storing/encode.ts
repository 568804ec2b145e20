import { CHECKSUM_BYTES, checksumOf, FORMAT_VERSION, SIGNATURE, TAG, TEXT } from "./layout.ts";
import type { StoredToken } from "./tokens.ts";
import { bytesOfArray, narrowed, TYPED_ARRAY_NAMES, type TypedArray } from "./typed-arrays.ts";

const LONE_SURROGATE = /\p{Surrogate}/u;

class ByteWriter {
  private bytes = new Uint8Array(4096);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private readonly texts = new Map<string, number>();
  private readonly encoder = new TextEncoder();

  /** Makes room for `count` bytes, which may replace `bytes` and `view`, and says where they start. */
  private reserve(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      const grown = new Uint8Array(Math.ceil(this.length * 1.5));
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return start;
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
  }

  raw(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  count(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte((rest % 128) + 128);
    this.byte(rest);
  }

  float(value: number): void {
    const at = this.reserve(8);
    if (Number.isNaN(value)) this.view.setUint16(at + 6, 0x7ff8, true);
    else this.view.setFloat64(at, value, true);
  }

  text(text: string): void {
    const known = this.texts.get(text);
    if (known !== undefined) {
      this.count(TEXT.firstKnown + known);
      return;
    }
    this.texts.set(text, this.texts.size);
    // UTF-8 has no way to write half of a surrogate pair.
    const isUnicode = !LONE_SURROGATE.test(text);
    const bytes = isUnicode
      ? this.encoder.encode(text)
      : bytesOfArray(Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)));
    this.count(isUnicode ? TEXT.utf8 : TEXT.utf16);
    this.count(isUnicode ? bytes.length : text.length);
    this.raw(bytes);
  }

  typedArray(array: TypedArray): void {
    const stored = narrowed(array);
    this.byte(TYPED_ARRAY_NAMES.indexOf(array[Symbol.toStringTag]));
    this.byte(TYPED_ARRAY_NAMES.indexOf(stored[Symbol.toStringTag]));
    this.count(array.length);
    this.raw(bytesOfArray(stored));
  }

  sealed(): Uint8Array {
    const at = this.reserve(CHECKSUM_BYTES);
    this.view.setUint32(at, checksumOf(this.bytes.subarray(0, at)), true);
    return this.bytes.slice(0, this.length);
  }
}

function tagOf(token: StoredToken): number {
  if (token.type !== "scalar") return TAG[token.type];
  const { value } = token;
  if (typeof value === "string") return TAG.text;
  if (typeof value === "number") return Object.is(value, value >>> 0) ? TAG.count : TAG.float;
  return TAG[`${value}`];
}

/** The binary model file that holds these tokens. Its last four bytes are its checksum. */
export function encodeTokens(tokens: Iterable<StoredToken>, version = FORMAT_VERSION): Uint8Array {
  const writer = new ByteWriter();
  writer.raw(SIGNATURE);
  writer.count(version);
  for (const token of tokens) {
    const tag = tagOf(token);
    writer.byte(tag);
    if (token.key !== undefined) writer.text(token.key);
    if (token.type === "typed") writer.typedArray(token.value);
    else if (token.type === "reference") writer.count(token.ordinal);
    else if (token.type !== "scalar") continue;
    else if (tag === TAG.text) writer.text(token.value as string);
    else if (tag === TAG.count) writer.count(token.value as number);
    else if (tag === TAG.float) writer.float(token.value as number);
  }
  return writer.sealed();
}
