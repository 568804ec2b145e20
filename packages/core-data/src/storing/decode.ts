import { MleeError } from "../errors.ts";
import { CHECKSUM_BYTES, checksumOf, damaged, FORMAT_VERSION, SIGNATURE, TAG, TEXT } from "./layout.ts";
import type { StoredToken } from "./tokens.ts";
import {
  arrayOfBytes,
  convertArray,
  holdsBigInts,
  TYPED_ARRAY_NAMES,
  TYPED_ARRAYS,
  type TypedArray,
} from "./typed-arrays.ts";

const MAX_COUNT_BYTES = 7;

class ByteReader {
  private at = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly texts: string[] = [];
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Every length passes here before memory is taken for it. */
  private advance(count: number): number {
    if (count > this.left) throw damaged("it ends too soon");
    this.at += count;
    return this.at - count;
  }

  private raw(count: number): Uint8Array {
    return this.bytes.subarray(this.advance(count), this.at);
  }

  byte(): number {
    return this.bytes[this.advance(1)];
  }

  count(): number {
    let value = 0;
    for (let place = 0; place < MAX_COUNT_BYTES; place++) {
      const byte = this.byte();
      value += (byte % 128) * 2 ** (7 * place);
      if (byte < 128) return value;
    }
    throw damaged("it holds a count that is too large");
  }

  float(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  text(): string {
    const code = this.count();
    if (code === TEXT.utf8) this.texts.push(this.decoder.decode(this.raw(this.count())));
    else if (code === TEXT.utf16) {
      const units = arrayOfBytes(this.raw(2 * this.count()), "Uint16Array") as Uint16Array;
      this.texts.push(Array.from(units, (unit) => String.fromCharCode(unit)).join(""));
    }
    const text = this.texts.at(code < TEXT.firstKnown ? -1 : code - TEXT.firstKnown);
    if (text === undefined) throw damaged("it refers to a text that it does not hold");
    return text;
  }

  typedArray(): TypedArray {
    const name = TYPED_ARRAY_NAMES.at(this.byte());
    const storedAs = TYPED_ARRAY_NAMES.at(this.byte());
    if (name === undefined || storedAs === undefined || holdsBigInts(name) !== holdsBigInts(storedAs)) {
      throw damaged("it holds an array of an unknown type");
    }
    const bytes = this.raw(this.count() * TYPED_ARRAYS[storedAs].BYTES_PER_ELEMENT);
    return convertArray(arrayOfBytes(bytes, storedAs), name);
  }
}

function readToken(reader: ByteReader, isNamed: boolean): StoredToken {
  const tag = reader.byte();
  if (tag === TAG.end) return { type: "end" };
  const key = isNamed ? reader.text() : undefined;
  switch (tag) {
    case TAG.undefined:
      return { key, type: "scalar", value: undefined };
    case TAG.null:
      return { key, type: "scalar", value: null };
    case TAG.false:
    case TAG.true:
      return { key, type: "scalar", value: tag === TAG.true };
    case TAG.count:
      return { key, type: "scalar", value: reader.count() };
    case TAG.float:
      return { key, type: "scalar", value: reader.float() };
    case TAG.text:
      return { key, type: "scalar", value: reader.text() };
    case TAG.typed:
      return { key, type: "typed", value: reader.typedArray() };
    case TAG.object:
      return { key, type: "object" };
    case TAG.dictionary:
      return { key, type: "dictionary" };
    case TAG.array:
      return { key, type: "array" };
    case TAG.reference:
      return { key, type: "reference", ordinal: reader.count() };
    default:
      throw damaged(`it holds the unknown tag ${tag}`);
  }
}

/** A reader that stands at the first token of a file whose signature, version and checksum are right. */
function openFile(bytes: Uint8Array): ByteReader {
  if (!SIGNATURE.every((byte, at) => bytes[at] === byte)) {
    const found = bytes.length === 0 ? "it is empty" : "it does not start as one does";
    throw new MleeError("input", `this is not an mlee model file: ${found}; "mlee train -o FILE" makes one`);
  }
  const reader = new ByteReader(bytes.subarray(SIGNATURE.length));
  const version = reader.count();
  // Before the checksum, which a later format may compute in another way.
  if (version > FORMAT_VERSION) {
    const problem = `the model file has format ${version}, but this release reads up to ${FORMAT_VERSION}`;
    throw new MleeError("input", `${problem}; open it with a newer mlee`);
  }
  const end = bytes.length - CHECKSUM_BYTES;
  const recorded = new DataView(bytes.buffer, bytes.byteOffset).getUint32(end, true);
  if (recorded !== checksumOf(bytes.subarray(0, end))) throw damaged("its checksum does not match its content");
  if (version < 1) throw damaged("there is no format 0");
  return reader;
}

/** The format version of a binary model file. */
export function versionOf(bytes: Uint8Array): number {
  return new ByteReader(bytes.subarray(SIGNATURE.length)).count();
}

/** The tokens of a binary model file: one object, well nested. Refuses a damaged or newer file. */
export function* decodeTokens(bytes: Uint8Array): Generator<StoredToken> {
  const reader = openFile(bytes);
  if (reader.byte() !== TAG.object) throw damaged("it does not hold an object");
  yield { type: "object" };
  // For each open container, whether its members have names.
  const named = [true];
  while (named.length > 0) {
    const token = readToken(reader, named[named.length - 1]);
    if (token.type === "end") named.pop();
    else if (token.type === "array") named.push(false);
    else if (token.type === "object" || token.type === "dictionary") named.push(true);
    yield token;
  }
  if (reader.left !== CHECKSUM_BYTES) throw damaged("its content and its length do not agree");
}
