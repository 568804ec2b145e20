// The parts of a workbook are XML files in a zip archive. They are read as streams, so a sheet is never held whole.

import { promisify } from "node:util";
import { isMleeError, MleeError, messageOf } from "@mlee/core-data";
import { encodingByMark } from "@mlee/core-data/text";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import type { Input } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";

const MAX_DEPTH = 100;
/** Sheets pack to about a tenth, since every cell names its place. */
const MAX_EXPANSION = 100;
const OLD_FORMAT = "this is an .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: XmlAttributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function entriesOf(zip: yauzl.ZipFile): Promise<Map<string, yauzl.Entry>> {
  const entries = new Map<string, yauzl.Entry>();
  return new Promise((resolve, reject) => {
    zip.on("entry", (entry: yauzl.Entry) => entries.set(entry.fileName.toLowerCase(), entry));
    zip.on("end", () => resolve(entries));
    zip.on("error", reject);
  });
}

function damaged(error: unknown, file: string): unknown {
  if (isMleeError(error)) return error;
  const problem = `cannot read this as an xlsx workbook (${messageOf(error)})`;
  return new MleeError("input", `${problem}; save it again as .xlsx or CSV`, { file, cause: error });
}

function parserFor(listener: XmlListener, onTag: () => void): SaxesParser {
  const parser = new SaxesParser();
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw new Error(`its elements nest deeper than the limit of ${MAX_DEPTH}`);
    onTag();
    listener.open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.close?.(localName(name));
  });
  parser.on("text", (text) => listener.text?.(text));
  parser.on("cdata", (text) => listener.text?.(text));
  return parser;
}

export class Archive {
  readonly file: string;
  private readonly zip: yauzl.ZipFile;
  private readonly entries: Map<string, yauzl.Entry>;

  private constructor(file: string, zip: yauzl.ZipFile, entries: Map<string, yauzl.Entry>) {
    this.file = file;
    this.zip = zip;
    this.entries = entries;
  }

  static async open(input: Input): Promise<Archive> {
    const file = input.name;
    if (input.head.bytes[0] === 0xd0 && input.head.bytes[1] === 0xcf)
      throw new MleeError("input", OLD_FORMAT, { file });
    try {
      const { buffer, byteOffset, length } = await input.whole();
      const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(Buffer.from(buffer, byteOffset, length));
      return new Archive(file, zip, await entriesOf(zip));
    } catch (error) {
      throw damaged(error, file);
    }
  }

  /** Tells the listener of a part's XML, and pauses after each piece of it. */
  async *pieces(part: string, listener: XmlListener): AsyncGenerator<void> {
    try {
      let bytesSinceTag = 0;
      const parser = parserFor(listener, () => {
        bytesSinceTag = 0;
      });
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const chunk of await this.bytesOf(part)) {
        bytesSinceTag += chunk.length;
        if (bytesSinceTag > LIMITS.lineBytes) throw new Error(`a text is over ${inMebibytes(LIMITS.lineBytes)}`);
        decoder ??= new TextDecoder(encodingByMark(chunk));
        parser.write(decoder.decode(chunk, { stream: true }));
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(error, this.file);
    }
  }

  async read(part: string, listener: XmlListener): Promise<void> {
    for await (const _ of this.pieces(part, listener));
  }

  /** yauzl fails a part that is longer than its entry says, so checking the entry is enough. */
  private bytesOf(part: string): Promise<AsyncIterable<Buffer>> {
    const entry = this.entries.get(part.toLowerCase());
    if (entry === undefined) throw new Error(`it has no part ${part}`);
    if (entry.uncompressedSize > Math.max(LIMITS.freeExpansionBytes, MAX_EXPANSION * entry.compressedSize)) {
      throw new Error(
        `a part of ${inMebibytes(entry.uncompressedSize)} is over ${MAX_EXPANSION} times its packed size`,
      );
    }
    return new Promise((resolve, reject) => {
      this.zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(stream)));
    });
  }
}
