// The parts of a workbook are XML files in a zip archive. They are read as streams, so a sheet is never held whole.

import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { MleeError } from "@mlee/core-data";
import { SaxesParser } from "saxes";
import type { Input } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { unreadable } from "../../source/file-names.ts";
import { Zip } from "../../source/zip.ts";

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

function damaged(error: unknown, file: string): MleeError {
  return unreadable("as an xlsx workbook", "save it again as .xlsx or CSV", file, error);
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
  private readonly zip: Zip;

  private constructor(file: string, zip: Zip) {
    this.file = file;
    this.zip = zip;
  }

  static async open(input: Input): Promise<Archive> {
    const file = input.name;
    if (input.head.bytes[0] === 0xd0 && input.head.bytes[1] === 0xcf)
      throw new MleeError("input", OLD_FORMAT, { file });
    try {
      return new Archive(file, await Zip.open(input));
    } catch (error) {
      throw damaged(error, file);
    }
  }

  /** A part's text, in pieces. */
  async *texts(part: string): AsyncGenerator<string> {
    try {
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const chunk of this.zip.chunks(part, MAX_EXPANSION)) {
        decoder ??= new TextDecoder(getBOMEncoding(chunk) ?? "utf-8", { fatal: true });
        yield decoder.decode(chunk, { stream: true });
      }
    } catch (error) {
      throw damaged(error, this.file);
    }
  }

  /** Tells the listener of a part's XML, and pauses after each piece of it. */
  async *pieces(part: string, listener: XmlListener): AsyncGenerator<void> {
    try {
      let bytesSinceTag = 0;
      const parser = parserFor(listener, () => {
        bytesSinceTag = 0;
      });
      for await (const text of this.texts(part)) {
        bytesSinceTag += text.length;
        if (bytesSinceTag > LIMITS.lineBytes) throw new Error(`a text is over ${inMebibytes(LIMITS.lineBytes)}`);
        parser.write(text);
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
}
