import { type Attribute, type Dataset, labelsOf, MleeError } from "@mlee/core-data";
import { noteOnce } from "@mlee/core-data/text";
import type { Batches } from "./batches.ts";
import { BSI_ADVICE } from "./foreign.ts";
import type { Format } from "./format.ts";
import { FORMATS, formatNamed } from "./formats.ts";
import type { NoteListener, OutputStream, WriteOptions } from "./options.ts";
import { noteLosses } from "./output/losses.ts";
import { splitName } from "./source/file-names.ts";

/** A path, gzipped if it ends in `.gz`, or a stream, which is left open. */
export type Destination = string | OutputStream;

function formatFor(destination: Destination, name: string | undefined): Format {
  if (name !== undefined) return formatNamed(name);
  if (typeof destination !== "string") return formatNamed("arff");
  const { extension } = splitName(destination);
  if (extension === ".bsi") throw new MleeError("usage", BSI_ADVICE, { file: destination });
  const format = FORMATS.find(({ extensions, writer, saver }) => extensions.includes(extension) && (writer ?? saver));
  if (format !== undefined) return format;
  const problem =
    "cannot tell the format from this name; use an extension such as .arff or .csv, or name one with --to";
  throw new MleeError("usage", problem, { file: destination });
}

function isSame(a: Attribute, b: Attribute): boolean {
  if (a === b) return true;
  const labels = labelsOf(b);
  const sameLabels = labelsOf(a).length === labels.length && labelsOf(a).every((label, code) => label === labels[code]);
  return a.name === b.name && a.type === b.type && sameLabels;
}

async function* checked(batches: Batches, format: Format, note: NoteListener): AsyncIterable<Dataset> {
  let first: readonly Attribute[] | undefined;
  for await (const batch of batches) {
    first ??= batch.attributes;
    const { attributes } = batch;
    if (
      attributes.length !== first.length ||
      !first.every((attribute, index) => isSame(attribute, attributes[index]))
    ) {
      throw new MleeError("usage", "every batch must have the attributes and labels of the first");
    }
    noteLosses(batch, format, note);
    yield batch;
  }
  if (first === undefined) throw new MleeError("usage", "expected at least one batch, which may have no rows");
}

/** Writes batches as they come. There must be at least one, and all must have the same attributes. */
export async function writeBatches(
  batches: AsyncIterable<Dataset> | Iterable<Dataset>,
  destination: Destination,
  options: WriteOptions = {},
): Promise<void> {
  const format = formatFor(destination, options.format);
  const path = typeof destination === "string" ? destination : undefined;
  const context = { options, note: noteOnce(options.onNote, path) };
  const rows = checked(batches, format, context.note);
  if (format.saver !== undefined) {
    if (path === undefined) throw new MleeError("usage", `${format.name} is several files, so it needs a file name`);
    return (await format.saver())(rows, path, context);
  }
  if (format.writer === undefined) throw new MleeError("usage", `the format ${format.name} can only be read`);
  const { writeFiles, writeStream } = await import("./output/files.ts");
  const chunks = (await format.writer())(rows, context);
  return typeof destination === "string"
    ? writeFiles([{ path: destination, chunks }])
    : writeStream(chunks, destination);
}

/** Writes a table. A file appears whole or not at all. */
export function writeDataset(data: Dataset, destination: Destination, options: WriteOptions = {}): Promise<void> {
  return writeBatches([data], destination, options);
}
