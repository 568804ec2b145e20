// Zip archives: the parts of a workbook, or a table as data portals hand it out.

import { posix } from "node:path";
import { promisify } from "node:util";
import { MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import yauzl from "yauzl";
import type { Input } from "../format.ts";
import { FORMATS } from "../formats.ts";
import { inMebibytes, LIMITS } from "../limits.ts";
import { splitName, unreadable, withoutExtension } from "./file-names.ts";
import type { Origin } from "./origin.ts";

const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$|thumbs\.db$|desktop\.ini$)|\/$/i;
const DOCUMENT = /^(?:read.?me|licen[cs]e|copying|citation|index$|codebook|(?:meta|datapackage)(?:data)?(?:$|_))/i;
const LISTED_FILES = 10;

export class Zip {
  private readonly file: yauzl.ZipFile;
  /** By name in lower case. */
  private readonly entries = new Map<string, yauzl.Entry>();

  private constructor(file: yauzl.ZipFile) {
    this.file = file;
  }

  static async open(input: Input): Promise<Zip> {
    const { buffer, byteOffset, length } = await input.whole();
    const bytes = Buffer.from(buffer, byteOffset, length);
    const zip = new Zip(await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes));
    zip.file.on("entry", (entry: yauzl.Entry) => zip.entries.set(entry.fileName.toLowerCase(), entry));
    await new Promise((resolve, reject) => zip.file.on("end", resolve).on("error", reject));
    return zip;
  }

  get names(): string[] {
    return Array.from(this.entries.values(), ({ fileName }) => fileName);
  }

  sizeOf(name: string): number | undefined {
    return this.entries.get(name.toLowerCase())?.uncompressedSize;
  }

  /** yauzl fails a file that is longer than its entry says, so checking the entry is enough. */
  async *chunks(name: string, maxExpansion: number): AsyncIterable<Buffer> {
    const entry = this.entries.get(name.toLowerCase());
    if (entry === undefined) throw new Error(`it has no part ${name}`);
    if (entry.isEncrypted()) throw new Error("it has a password");
    if (entry.uncompressedSize > Math.max(LIMITS.freeExpansionBytes, maxExpansion * entry.compressedSize)) {
      throw new Error(`a part of ${inMebibytes(entry.uncompressedSize)} is over ${maxExpansion} times its packed size`);
    }
    yield* await promisify<yauzl.Entry, AsyncIterable<Buffer>>(this.file.openReadStream).call(this.file, entry);
  }
}

/** The files that may be the table: those named like one, or else those of plain text. A C4.5 database counts once. */
function tablesAmong(names: readonly string[]): string[] {
  const others = names.filter((name) => !DOCUMENT.test(splitName(name).stem));
  const files = (others.length > 0 ? others : names).filter(
    (name) => !/\.(?:names|test|prune|cases)$/i.test(name) || !names.includes(`${withoutExtension(name)}.data`),
  );
  const having = (extensions: readonly string[]): string[] =>
    files.filter((name) => extensions.includes(splitName(name).extension));
  const candidates = [having(FORMATS.flatMap(({ extensions }) => extensions)), having([".txt", ""]), files];
  return candidates.find((found) => found.length > 0) ?? [];
}

/** The `wanted` file in an archive, or else its only table; undefined if the archive is an office document. */
export async function zippedOrigin(input: Input, wanted: string | undefined): Promise<Origin | undefined> {
  const fail = (error: unknown): never => {
    throw unreadable("zip archive", "unpack it first", input.name, error);
  };
  const zip = await Zip.open(input).catch(fail);
  if (zip.names.some((name) => /^(?:\[content_types\]\.xml|mimetype)$/i.test(name))) return undefined;
  const names = zip.names.filter((name) => !CLUTTER.test(name));
  const exact = names.filter((name) => name === wanted);
  const named = exact.length > 0 ? exact : names.filter((name) => posix.basename(name) === wanted);
  const found = wanted === undefined ? tablesAmong(names) : named;
  if (found.length !== 1) {
    const choices = found.length > 0 ? found : names;
    const problem = found.length > 0 ? "several tables" : `no ${wanted === undefined ? "table" : quote(wanted)}`;
    const listed = choices.slice(0, LISTED_FILES).map((name) => quote(name));
    const advice = listed.length === 0 ? "" : `; choose among ${listOf(listed)}, as in ${input.name}#${choices[0]}`;
    throw new MleeError("input", `the archive holds ${problem}${advice}`, { file: input.name });
  }
  const originOf = (name: string): Origin => ({
    name: `${input.name}#${name}`,
    fileName: name,
    size: zip.sizeOf(name),
    async *chunks(): AsyncIterable<Uint8Array> {
      try {
        yield* zip.chunks(name, LIMITS.expansionRatio);
      } catch (error) {
        fail(error);
      }
    },
    async sibling(extension): Promise<Origin | undefined> {
      const other = withoutExtension(name) + extension;
      return zip.sizeOf(other) === undefined ? undefined : originOf(other);
    },
  });
  return originOf(found[0]);
}
