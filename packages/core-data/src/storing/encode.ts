import { CHECKSUM_BYTES, checksumOf, FORMAT_VERSION, SIGNATURE, TAG, TEXT } from "./layout.ts";
import type { StoredToken } from "./tokens.ts";
import { bytesOfArray, narrowed, TYPED_ARRAY_NAMES, type TypedArray } from "./typed-arrays.ts";

const LONE_SURROGATE = /\p{Surrogate}/u;

const MAX_LOOSE_BYTES = 4096;

const MIN_BLOCK_BYTES = 2 ** 20;

class ByteWriter {
  /** Of the parts, which are copied only once, when they are joined to a block. */
  size = 0;
  private checksum = 0;
  private readonly parts: Uint8Array[] = [];
  private readonly loose: number[] = [];
  private readonly texts = new Map<string, number>();
  private readonly encoder = new TextEncoder();
  private readonly number = new DataView(new ArrayBuffer(8));

  private flush(): void {
    this.size += this.loose.length;
    this.parts.push(new Uint8Array(this.loose.splice(0)));
  }

  byte(value: number): void {
    if (this.loose.push(value) === MAX_LOOSE_BYTES) this.flush();
  }

  raw(bytes: Uint8Array): void {
    this.flush();
    this.size += bytes.length;
    this.parts.push(bytes);
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. */
  count(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte((rest % 128) + 128);
    this.byte(rest);
  }

  float(value: number): void {
    if (Number.isNaN(value)) this.number.setBigUint64(0, 0x7ff8n << 48n, true);
    else this.number.setFloat64(0, value, true);
    for (let at = 0; at < 8; at++) this.byte(this.number.getUint8(at));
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

  /** What was written since the block before. The last one ends in the checksum of all. */
  block(isLast: boolean): Uint8Array {
    this.flush();
    const bytes = new Uint8Array(this.size + (isLast ? CHECKSUM_BYTES : 0));
    let end = 0;
    for (const part of this.parts.splice(0)) {
      bytes.set(part, end);
      end += part.length;
    }
    this.size = 0;
    this.checksum = checksumOf(bytes.subarray(0, end), this.checksum);
    if (isLast) new DataView(bytes.buffer).setUint32(end, this.checksum, true);
    return bytes;
  }
}

function tagOf(token: StoredToken): number {
  if (token.type !== "scalar") return TAG[token.type];
  const { value } = token;
  if (typeof value === "string") return TAG.text;
  if (typeof value === "number") return Object.is(value, value >>> 0) ? TAG.count : TAG.float;
  return TAG[`${value}`];
}

/** The binary model file that holds these tokens, in blocks of at least `minBytes` but for the last. */
export function* encodeBlocks(
  tokens: Iterable<StoredToken>,
  version = FORMAT_VERSION,
  minBytes = MIN_BLOCK_BYTES,
): Generator<Uint8Array> {
  const writer = new ByteWriter();
  writer.raw(SIGNATURE);
  writer.count(version);
  for (const token of tokens) {
    if (writer.size >= minBytes) yield writer.block(false);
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
  yield writer.block(true);
}

/** The binary model file that holds these tokens. Its last four bytes are its checksum. */
export function encodeTokens(tokens: Iterable<StoredToken>, version = FORMAT_VERSION): Uint8Array {
  return encodeBlocks(tokens, version, Infinity).next().value;
}
